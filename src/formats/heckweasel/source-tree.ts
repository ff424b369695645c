import { DiagnosticError } from '../../diagnostics/diagnostic.js';
import type { Context } from '../../engine/contract/context.js';
import { fileProblem } from '../../engine/sources/file-problem.js';
import type { Meta, MetaFiles } from '../../engine/sources/meta-files.js';
import type { FileTypes } from './file-types.js';
import type { ProjectLayout } from './layout.js';

/** What the plan shares with the derivations. */
export interface SourceTree {
  readonly layout: ProjectLayout;
  readonly types: FileTypes;
  readonly metaFiles: MetaFiles;
  /** The metadata of each file of the site, by path. */
  readonly planned: ReadonlyMap<string, Meta>;
}

export interface PageJob {
  readonly source: string;
  readonly layout: ProjectLayout;
}

/** What one page's templates asked of any file's metadata. */
export interface KeysRead {
  readonly keys: readonly string[];
  /** They also went through all the keys of a file. */
  readonly hasListed: boolean;
}

/** A file or folder with its metadata. Its path counts from the source folder. */
export interface SourceEntry {
  readonly path: string;
  readonly isFolder: boolean;
  readonly meta: Meta;
}

export function entryAt(tree: SourceTree, context: Context, written: string): SourceEntry {
  const planned = tree.planned.get(written);
  if (planned) return { path: written, isFolder: false, meta: planned };
  const found = context.find(written);
  if (found.kind !== 'file' && found.kind !== 'folder') {
    throw new DiagnosticError(fileProblem(found, context, { base: tree.layout.root }));
  }
  const { path, kind } = found;
  return { path, isFolder: kind === 'folder', meta: tree.metaFiles.of(context, path, kind) };
}
