import { rethrowUnlessDiagnostic, type Diagnostic, fail, type Location } from '../../diagnostics/diagnostic.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import type { DetectContext } from '../../engine/contract/detection.js';
import type { FormatDefinition } from '../../engine/contract/format.js';
import type { ProjectFiles } from '../../system/files/project-files.js';

export function detectContext(files: ProjectFiles): DetectContext {
  return {
    find: (path) => files.find(path),
    list: (folder) => files.list(folder),
    text(path) {
      const found = files.find(path);
      try {
        return found.kind === 'file' ? files.text(found.path).source.text : '';
      } catch (thrown) {
        rethrowUnlessDiagnostic(thrown);
        return '';
      }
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

export function detectFormat(
  files: ProjectFiles,
  projectFile: string | undefined,
  formats: readonly FormatDefinition[],
  { folder }: DetectOptions,
): FormatDefinition {
  const label = folder === '' ? 'The source folder' : quote(folder);
  if (projectFile !== undefined) {
    return (
      formats.find((format) => format.claims?.(projectFile)) ??
      fail('unknown-format', `The name ${quote(projectFile)} does not tell its format. Add --format, or name a folder.`)
    );
  }
  const context = detectContext(files);
  const matches = formats
    .filter((format) => !format.fallback)
    .flatMap((format) => {
      const sign = format.detect(context);
      return sign === undefined ? [] : [{ format, sign }];
    });
  if (matches.length > 1) {
    fail(
      'unknown-format',
      `${label} looks like ${matches.map(({ format, sign }) => `${format.name} (${sign})`).join(' and ')}. ` +
        `Choose one with --format ${matches[0]?.format.name ?? ''}, or build both into one site with "sources" in pagekiln.jsonc.`,
    );
  }
  return (
    matches[0]?.format ??
    formats.find((format) => format.fallback && format.detect(context) !== undefined) ??
    fail(
      'unknown-format',
      `${label} holds no project. Name the folder that does; Pagekiln looks for:\n` +
        formats.map(({ name, sign }) => `  ${name}: ${sign}`).join('\n'),
    )
  );
}
