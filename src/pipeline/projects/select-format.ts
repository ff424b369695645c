// Chooses a project's format: the one that the user named, or else the one whose signs the folder shows.
import {
  type Diagnostic,
  diagnostic,
  fail,
  type Location,
  rethrowUnlessDiagnostic,
} from '../../diagnostics/diagnostic.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import type { DetectContext } from '../../engine/contract/detection.js';
import type { FormatDefinition } from '../../engine/contract/format.js';
import { hasSitePages } from '../../engine/sources/survey.js';
import { joinPath } from '../../system/files/paths.js';
import type { ProjectFiles } from '../../system/files/project-files.js';
import type { Found } from '../../system/files/project-tree.js';
import { findNestedProject } from './nested-project.js';
import { findOtherGenerator } from './other-generators.js';

/** A file or subfolder that cannot be read counts as empty. If the site needs it, the chosen format reports that. */
export function detectContext(files: ProjectFiles): DetectContext {
  const orElse = <Value>(absent: Value, read: () => Value): Value => {
    try {
      return read();
    } catch (thrown) {
      rethrowUnlessDiagnostic(thrown);
      return absent;
    }
  };
  const find = (path: string): Found =>
    path.includes('/') ? orElse<Found>({ kind: 'missing', path }, () => files.find(path)) : files.find(path);
  return {
    find,
    list: (folder) => (folder === '' ? files.list(folder) : orElse([], () => files.list(folder))),
    text(path) {
      const found = find(path);
      return found.kind === 'file' ? orElse('', () => files.text(found.path).source.text) : '';
    },
  };
}

export function formatNamed(name: string, formats: readonly FormatDefinition[], at?: Location): FormatDefinition {
  const names = formats.map((format) => format.name);
  return (
    formats.find((format) => format.name === name) ??
    fail(
      'invalid-settings',
      `There is no format ${quote(name)}.${didYouMean(name, names)} Known: ${names.join(', ')}.`,
      at,
    )
  );
}

export interface DetectOptions {
  /** The project's folder, from the source folder of the build. */
  readonly folder: string;
  /** Only the Markdown format reads that section, so it shows that the user means Markdown. */
  readonly hasSiteSection: boolean;
  readonly report: (diagnostics: Diagnostic[]) => void;
}

const AS_MARKDOWN = '--format markdown (or "format": "markdown" in pagekiln.jsonc)';

function labelOf(folder: string): string {
  return folder === '' ? 'The source folder' : quote(folder);
}

/** The one format for which `signOf` finds a sign, if there is any. */
function onlyMatch(
  formats: readonly FormatDefinition[],
  signOf: (format: FormatDefinition) => string | undefined,
  folder: string,
): FormatDefinition | undefined {
  const matches = formats.flatMap((format) => {
    const sign = signOf(format);
    return sign === undefined ? [] : [{ format, sign }];
  });
  if (matches.length > 1) {
    fail(
      'unknown-format',
      `${labelOf(folder)} looks like ${matches.map(({ format, sign }) => `${format.name} (${sign})`).join(' and ')}. ` +
        `Choose one with --format ${matches[0]?.format.name ?? ''}, or build both into one site with "sources" in pagekiln.jsonc.`,
    );
  }
  return matches[0]?.format;
}

/** Stops the build if the folder was meant for another format, since Markdown would publish its sources as they are. */
function refuseNearMiss(context: DetectContext, formats: readonly FormatDefinition[], options: DetectOptions): void {
  const { folder, report } = options;
  const refuse = (message: string, file: string): never =>
    fail('incomplete-project', `${message} To publish these files as they are, use ${AS_MARKDOWN}.`, {
      file: joinPath(folder, file),
    });
  for (const format of formats) {
    const miss = format.nearMiss?.(context);
    if (miss) refuse(`${labelOf(folder)} is nearly a project of the format ${format.name}. ${miss.problem}`, miss.file);
  }

  // A format that cannot tell a near miss may match on any file, such as a format that a program has registered.
  const nested = findNestedProject(
    context,
    formats.filter((format) => format.nearMiss !== undefined),
  );
  if (!nested) return;
  const inner = joinPath(folder, nested.folder);
  const found = `${quote(inner)} holds a project of the format ${nested.format}`;
  if (!hasSitePages(context, nested.folder)) {
    const way = `Name that folder, as in "pagekiln build ${inner}", or list it under "sources" in pagekiln.jsonc.`;
    refuse(`${found}, but the folder above it is being built. ${way}`, nested.file);
  }
  const way = 'To build it, list both folders under "sources" in pagekiln.jsonc; to leave it out, use site.exclude.';
  const message = `${found}, whose sources are published here as plain files. ${way}`;
  report([diagnostic('nested-project', message, { file: joinPath(folder, nested.file) })]);
}

/** Chooses the format of a folder, or of the project file in it that the user named. */
export function detectFormat(
  files: ProjectFiles,
  projectFile: string | undefined,
  formats: readonly FormatDefinition[],
  options: DetectOptions,
): FormatDefinition {
  if (projectFile !== undefined) {
    return (
      formats.find((format) => format.claims?.(projectFile)) ??
      fail('unknown-format', `The name ${quote(projectFile)} does not tell its format. Add --format, or name a folder.`)
    );
  }
  const { folder, hasSiteSection, report } = options;
  const context = detectContext(files);
  const specific = formats.filter((format) => !format.fallback);
  const match =
    onlyMatch(specific, (format) => format.detect(context), folder) ??
    (hasSiteSection ? undefined : onlyMatch(specific, (format) => format.detectUnlessMarkdown?.(context), folder));
  if (match) return match;

  if (!hasSiteSection) refuseNearMiss(context, specific, options);
  const fallback = formats.find((format) => format.fallback && format.detect(context) !== undefined);
  const other = hasSiteSection ? undefined : findOtherGenerator(context);
  if (other) {
    const outcome = fallback
      ? ` Its pages are built as plain Markdown, without its settings, theme and own syntax. If that is what you want, say so with ${AS_MARKDOWN}.`
      : '';
    const message = `This belongs to ${other.generator}, whose projects Pagekiln does not read.${outcome} To check the site that ${other.generator} makes, run "pagekiln check" on its output folder.`;
    report([
      diagnostic('other-generator', message, { file: joinPath(folder, other.file) }, { subject: other.generator }),
    ]);
  }
  return (
    fallback ??
    fail(
      'unknown-format',
      `${labelOf(folder)} holds no project. Name the folder that does; Pagekiln looks for:\n` +
        formats.map(({ name, sign }) => `  ${name}: ${sign}`).join('\n'),
    )
  );
}
