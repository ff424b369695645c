// Finds and reads the files that rows name, in the working folder and the program folder.
import { DiagnosticError, fail } from '../../diagnostics/diagnostic.js';
import { type SourceText, withUnixLineEndings } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Context, ReadOptions } from '../../engine/contract/context.js';
import { didYouMeanPath, fileProblem } from '../../engine/sources/file-problem.js';
import { joinPath, leavesFolder } from '../../system/files/paths.js';

/** In a path each run of backslashes is one separator, so `ui\tree.txt` holds no tab. */
export function pathFrom(raw: string): string {
  return raw.trim().replace(/\\+/g, '/');
}

/** Reads stay in the repository, or in a program folder that the settings place beside the project. */
function boundaryFor(folder: string, context: Context): string {
  return leavesFolder(folder) && context.workspace === '' ? folder.replace(/\/templates$/, '') : context.workspace;
}

export interface FoundFile {
  readonly path: string;
  readonly within: string;
}

/** The file of that name in the first of `folders` that has one. `advice` ends the message if none has. */
export function findIn(
  folders: readonly string[],
  name: string,
  context: Context,
  options: ReadOptions,
  advice = '',
): FoundFile {
  const tries = [...new Set(folders)].map((folder) => {
    const within = boundaryFor(folder, context);
    return { within, found: context.find(joinPath(folder, name), within) };
  });
  const hit = tries.find(({ found }) => found.kind === 'file') ?? tries.find(({ found }) => found.kind !== 'missing');
  if (hit?.found.kind === 'file') return { path: hit.found.path, within: hit.within };
  if (hit) throw new DiagnosticError(fileProblem(hit.found, context, { ...options, within: hit.within }));

  const suggestion = tries.map(({ found, within }) => didYouMeanPath(found.path, context, { within })).find(Boolean);
  const places = tries.map(({ found }) => found.path).join(', ');
  const message = `${quote(name)} does not exist. Searched: ${places}.${suggestion ?? ' Create it, or correct the name.'}${advice}`;
  return fail('missing-file', message, options.at, { chain: options.chain });
}

export function readText({ path, within }: FoundFile, context: Context): SourceText {
  return context.memo(`text ${within} ${path}`, (inner) => withUnixLineEndings(inner.read(path, { within })));
}

export function readIfPresent(folder: string, name: string, context: Context): SourceText | undefined {
  const [path, within] = [joinPath(folder, name), boundaryFor(folder, context)];
  return context.find(path, within).kind === 'missing' ? undefined : readText({ path, within }, context);
}
