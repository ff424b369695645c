import { type CodeTable, error, fatal, notice, warning } from './definition.js';

/** Codes that any format can raise. */
export const ENGINE_CODES = {
  'invalid-settings': fatal('A flag, an input or `pagekiln.jsonc` is wrong.'),
  'unsafe-output': fatal(
    'The output, the cache or a report would hide or overwrite a source, or a file is in its way.',
  ),
  'system-error': fatal('The machine refused something: a full disk, a missing permission, a missing program.'),
  'internal-error': fatal('A fault of Pagekiln itself.'),

  'syntax-error': fatal('A source file breaks the grammar of its format.'),
  'missing-file': fatal('A file that a source names does not exist.'),
  'unreadable-file': fatal('A source file exists but cannot be read, or is only a Git LFS pointer.'),
  'ambiguous-path': fatal('Several files match a name once letter case is ignored, and none matches exactly.'),
  'path-outside-project': fatal('A path is absolute, leaves the project or enters `.git`.'),
  'include-cycle': fatal('A file or element includes itself, or inclusions nest too deeply.'),
  'limit-exceeded': fatal('A file, a page or a template went past one of the `limits`.'),
  'output-conflict': fatal('Two sources produce the same output file.'),
  'invalid-output-path': fatal('An output name leaves the output folder or cannot be a file name.'),
  'empty-site': fatal('The build produced no files.'),
  'refused-by-safe': fatal('`--safe` forbids running project code or curl.'),
  'doubtful-encoding': warning(
    'A file is not UTF-8, and does not look like the encoding that it declares, or else like Windows-1252.',
  ),
  'lfs-pointer': error('A file of the site is only a Git LFS pointer, because the checkout did not download it.'),
  'missing-submodule': warning(
    'A submodule that the site uses was not checked out. An error if it holds templates or data.',
  ),
  'empty-submodule': notice('A submodule was not checked out, which may be why the build failed.'),
  'missing-index': warning('The site has no `index.html` at its top.'),

  'component-failed': fatal('A component exited with an error.'),
  'component-timeout': fatal('A component ran past its time limit.'),
  'component-cannot-start': fatal("A component's `#!` line is missing or broken, or its interpreter is not installed."),
  'component-not-executable': notice('A numbered file in `components/` is not executable, so it was skipped.'),
  'component-input-unmatched': warning("One of a component's `inputs` matches no file."),

  'markdown-fallback': notice('pandoc is not installed, so marked converted the Markdown.'),
  'markdown-failed': fatal('The Markdown converter failed on a file.'),
  'request-refused': fatal('A `.crl` file has no URL, or uses an option, host or variable that is not allowed.'),
  'request-failed': fatal('A request failed, went past a limit, or has no cached response under `--offline`.'),
  'shallow-clone': warning('Dates come from git, but the clone lacks the history that they need.'),
  'cannot-listen': fatal('`serve` cannot use the port or the host that it was given.'),
  'cache-unavailable': notice('The cache could not be saved; the build itself is unaffected.'),
} satisfies CodeTable;
