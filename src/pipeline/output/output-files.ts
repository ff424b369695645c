// The site in memory, between the phases: its files by path, each with its content, its facts and a way back to its sources.
import { type Diagnostic, diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import { outputConflict } from '../../engine/jobs/output-conflict.js';
import { foldName, isAbsolutePath, parentPath } from '../../system/files/paths.js';
import { inFolder } from '../run.js';
import type { OutputFile } from './output-file.js';

/** Why a path cannot be a file of the site, if it cannot. */
function outputPathProblem(path: string, at: Location): Diagnostic | undefined {
  const refuse = (reason: string): Diagnostic =>
    diagnostic('invalid-output-path', `The output ${quote(path)} ${reason}. Choose another name.`, at);
  if (isAbsolutePath(path) || /(?:^|[\\/])\.\.(?:[\\/]|$)/.test(path)) return refuse('leaves the output folder');
  if (/\p{Cc}/u.test(path)) return refuse('holds a control character; a backslash in a string may need doubling');
  if (/^$|\/$|\/\/|(?:^|\/)\.(?:\/|$)/.test(path)) return refuse('is not a file name');
  if (/(?:^|\/)\.(?:git|pagekiln[^/]*)(?:\/|$)/i.test(path)) return refuse('uses a name that is reserved');
  const isLong = path.length > 63 && path.split('/').some((name) => Buffer.byteLength(name) > 255);
  return isLong ? refuse('has a part of over 255 bytes') : undefined;
}

/** The files of the site, by path. It lets in only what can be written, and only one source for each path. */
export class OutputFiles {
  readonly files = new Map<string, OutputFile>();
  readonly #pagesByFoldedPath = new Map<string, OutputFile>();
  readonly #folders = new Map<string, OutputFile>();

  constructor(readonly report: (problem: Diagnostic) => void) {}

  add(file: OutputFile): void {
    const origin = inFolder(file.origin, file.folder);
    const problem = outputPathProblem(file.path, origin);
    if (problem) {
      this.report(problem);
      return;
    }
    const clash = this.#clash(file);
    if (clash) {
      const [other, how] = clash;
      const isRepeat = !file.isPage && !other.isPage && !how && file.content?.hash === other.content?.hash;
      if (!isRepeat) this.report(outputConflict(file.path, inFolder(other.origin, other.folder), origin, how));
      // The build fails anyway, and links to this file are not at fault.
      if (how) this.files.set(file.path, { ...file, content: undefined });
      return;
    }
    this.files.set(file.path, file);
    if (file.isPage) this.#pagesByFoldedPath.set(foldName(file.path), file);
    for (let folder = parentPath(file.path); folder && !this.#folders.has(folder); folder = parentPath(folder)) {
      this.#folders.set(folder, file);
    }
  }

  #clash({ path, isPage }: OutputFile): [other: OutputFile, how: string] | undefined {
    const same = this.files.get(path);
    if (same) return [same, ''];
    const alike = isPage ? this.#pagesByFoldedPath.get(foldName(path)) : undefined;
    if (alike) return [alike, ', if letter case is ignored'];
    let blocking = this.#folders.get(path);
    for (let folder = parentPath(path); folder && !blocking; folder = parentPath(folder)) {
      blocking = this.files.get(folder);
    }
    return blocking && [blocking, ' or a folder of it, one as a file and one as a folder'];
  }
}
