// Unless it is told otherwise, actions/checkout leaves a pointer for each file in Git LFS, and an empty folder for each
// submodule. A site builds from such a checkout, and is wrong. These findings are made anew on every build, for any
// format. A pointer that a format tries to read is refused earlier, by `ProjectFiles`.
import { type Diagnostic, diagnostic, type Severity } from '../diagnostics/diagnostic.js';
import { quote } from '../diagnostics/suggest.js';
import { repositoryOf } from '../system/files/git.js';
import { isLfsPointer, isLfsPointerFile, lfsProblem } from '../system/files/lfs.js';
import { relativePath } from '../system/files/paths.js';
import { emptySubmodules, type Submodule } from '../system/files/submodules.js';
import type { BuiltSite } from './environment.js';
import { filesReadByCode, type OutputFile } from './output/output-file.js';
import { inFolder, type Run } from './run.js';

/** Pages do without what is missing from such a folder, and say nothing. */
const SHAPES_PAGES = /(?:^|\/)(?:_layouts|_includes|_data|templates|themes?)(?:\/|$)/;

export function submodulesMissingAround(source: string): Submodule[] {
  return emptySubmodules(repositoryOf(source) ?? source);
}

export function submoduleProblem(
  { folder, declaredIn, line }: Submodule,
  source: string,
  severity: Severity,
): Diagnostic {
  const subject = relativePath(source, folder) || '.';
  const effect = severity === 'notice' ? 'which may be the cause of other findings' : 'so the site lacks its files';
  const way = 'Give actions/checkout "submodules: recursive", or run "git submodule update --init --recursive".';
  const message = `The submodule ${quote(subject)} was not checked out, ${effect}. ${way}`;
  const code = severity === 'notice' ? 'empty-submodule' : 'missing-submodule';
  return { ...diagnostic(code, message, { file: relativePath(source, declaredIn), line }, { subject }), severity };
}

/** The pointers behind a file of the site, from the source folder. */
function pointersBehind(file: OutputFile, source: string, isPointer: (absolute: string) => boolean): string[] {
  const readByCode = filesReadByCode(file).filter(isPointer);
  if (readByCode.length > 0) return readByCode.map((absolute) => relativePath(source, absolute));
  const body = file.content?.body;
  if (!body) return [];
  const isCopyOfOne = Buffer.isBuffer(body) ? isLfsPointer(body) : file.project?.files.isLfsPointer(file.origin.file);
  if (!isCopyOfOne) return [];
  return [file.made ? file.path : inFolder(file.origin, file.folder).file];
}

function pointerProblems({ files, settings }: BuiltSite): Diagnostic[] {
  const known = new Map<string, boolean>();
  const isPointer = (absolute: string): boolean => {
    if (!known.has(absolute)) known.set(absolute, isLfsPointerFile(absolute));
    return known.get(absolute) === true;
  };
  const pointers = new Set([...files.values()].flatMap((file) => pointersBehind(file, settings.source, isPointer)));
  return [...pointers].map((file) => lfsProblem('lfs-pointer', file, { file }));
}

/** A submodule matters only if the build looked into it. Many repositories have one that is no part of their site. */
function submoduleProblems({ files, settings: { source } }: BuiltSite, run: Run): Diagnostic[] {
  const submodules = submodulesMissingAround(source);
  if (submodules.length === 0) return [];
  // A page may have come from another thread. Checking its reads repeats them here, as a warm build has done already.
  for (const { made } of files.values()) made?.resolver.firstChange(made.result.record.reads);
  const readers = [...new Set([...files.values()].flatMap(({ project }) => project?.files ?? []))];
  const hasErrors = run.result.diagnostics.some(({ severity }) => severity === 'error');
  return submodules.flatMap((submodule) => {
    const reader = readers.find((candidate) => candidate.hasListed(submodule.folder));
    if (!reader) return hasErrors ? submoduleProblem(submodule, source, 'notice') : [];
    return submoduleProblem(
      submodule,
      source,
      SHAPES_PAGES.test(relativePath(reader.root, submodule.folder)) ? 'error' : 'warning',
    );
  });
}

/** Call it also after a failure, of which it may name the cause. */
export function reportIncompleteCheckout(site: BuiltSite, run: Run): void {
  run.report([...submoduleProblems(site, run), ...pointerProblems(site)]);
}
