// Guards for the settings that name a place to write to. Whether the output or cache folder holds sources depends on
// the format, and is judged in pipeline/publish/.
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { type Diagnostic, diagnostic, type Location } from '../diagnostics/diagnostic.js';
import { contains, realPath, statsOf } from '../system/files/paths.js';
import { decodeText } from '../system/text/encoding.js';
import type { Settings } from './settings.js';

export const PATH_SETTINGS = ['out', 'cacheDir', 'baseline', 'sarif'] as const;

export type PathSetting = (typeof PATH_SETTINGS)[number];

/** How the name or the text of a file shows that it is an earlier report, however damaged it is. */
const REPORTS = {
  sarif: { what: 'SARIF', name: /\.sarif(?:\.json)?$/i, text: /^\s*\{[^]*"runs"\s*:/ },
  baseline: { what: 'a baseline', name: /baseline.*\.json$/i, text: /^\s*\{[^]*"findings"\s*:/ },
};

/** Whether a report may be written at a path: nothing is there, or only an earlier report of its kind. */
export function mayWriteReport(kind: keyof typeof REPORTS, file: string): boolean {
  const real = realPath(file);
  if (real.split(path.sep).includes('.git')) return false;
  if (!statsOf(real)?.isFile() || statSync(real).size === 0) return true;
  const { name, text } = REPORTS[kind];
  return name.test(path.basename(real)) || text.test(decodeText(readFileSync(real)));
}

/**
 * `given` says whether the caller chose a path. Under `--safe` all others must lie in `project`, the defaults too,
 * since a project can make `_site` a symbolic link.
 */
export function problemsOfPaths(
  settings: Settings,
  project: string,
  given: (key: PathSetting) => boolean,
  placeOf: (key: PathSetting) => Location | undefined,
): Diagnostic[] {
  return PATH_SETTINGS.flatMap((key) => {
    const file = settings[key];
    if (file === undefined) return [];
    if (settings.safe && !given(key) && !contains(project, realPath(file))) {
      const cause = `Under --safe a project may not reach outside its own folder, but its "${key}" leads to ${realPath(file)}.`;
      return diagnostic(
        'invalid-settings',
        `${cause} Choose a place in the project, or give the path as a flag.`,
        placeOf(key),
      );
    }
    const isWritten = key === 'sarif' || (key === 'baseline' && settings.updateBaseline);
    if (!isWritten || mayWriteReport(key, file)) return [];
    const message = `Writing ${REPORTS[key].what} to ${file} would destroy a file of another kind, or change git's own folder.`;
    return diagnostic('unsafe-output', `${message} Choose another file with --${key}.`, placeOf(key));
  });
}

/** Under `--safe`, naming a folder in `sources` must not get anything changed there, if it is outside the source folder. */
export function mayChange(folder: string, { safe, source }: Settings): boolean {
  return !safe || contains(source, realPath(folder));
}
