// Walks a project's folder, and sorts its files into those that may be published and those that may not.
import { fail } from '../../diagnostics/diagnostic.js';
import { COMPONENT_NAME, COMPONENTS_FOLDER } from '../../engine/contract/components.js';
import type { Copy, PlanContext } from '../../engine/contract/format.js';
import { isLitter, isPagekilnFile } from '../../engine/sources/publishable.js';
import type { GitIgnore } from '../../site/sources/gitignore.js';
import { DATA_FOLDER, isAtOrBelow, LAYOUT_FOLDER } from '../../site/sources/names.js';
import type { Privacy, SourceEntry } from '../../site/sources/privacy.js';
import { isHidden } from '../../system/files/hidden-files.js';
import { baseName, joinPath } from '../../system/files/paths.js';
import type { Found } from '../../system/files/project-tree.js';
import { Exclusions } from './exclusions.js';

const META_FILE = /\.meta$/i;
/** Links to folders that hold links to folders can multiply a few files into millions. */
const MAX_LINKED_FOLDERS = 20_000;

export interface SiteFiles {
  /** All that may be published, pages included. */
  readonly files: Copy[];
  /** Dot-files and private files, for a dry run to list. */
  readonly leftOut: string[];
  readonly privateFiles: Set<string>;
  readonly metaFiles: string[];
  /** What git ignores. It is in no other checkout, so nothing may depend on it. */
  readonly ignored: Set<string>;
  readonly symlinks: Map<string, string>;
}

interface Folder {
  readonly path: string;
  /** From the top of the repository. */
  readonly realPath: string;
  /** The folder that confines reads here: the whole repository, once a symbolic link has left the source folder. */
  readonly within: string;
  readonly parent?: Folder;
}

/** Whether a link to this real path leads back to a folder that is being walked, or to one above it. */
function isLoop(realPath: string, folder: Folder | undefined): boolean {
  return folder !== undefined && (isAtOrBelow(realPath, folder.realPath) || isLoop(realPath, folder.parent));
}

class FileWalk {
  readonly found: SiteFiles = {
    files: [],
    leftOut: [],
    privateFiles: new Set(),
    metaFiles: [],
    ignored: new Set(),
    symlinks: new Map(),
  };
  readonly #hasComponents: boolean;
  #linkedFolders = 0;

  constructor(
    private readonly context: PlanContext,
    private readonly gitIgnore: GitIgnore,
    private readonly privacy: Privacy,
    private readonly exclusions: Exclusions,
  ) {
    this.#hasComponents = context
      .list(COMPONENTS_FOLDER)
      .some(({ kind, path }) => kind === 'file' && COMPONENT_NAME.test(baseName(path)));
  }

  visit(folder: Folder): void {
    const { context } = this;
    const isLinked = folder.realPath !== joinPath(context.checkout.prefix, folder.path);
    if (isLinked && ++this.#linkedFolders > MAX_LINKED_FOLDERS) {
      const message = `Symbolic links lead to more than ${MAX_LINKED_FOLDERS} folders. Remove some, or add them to site.exclude.`;
      fail('limit-exceeded', message, { file: folder.path });
    }
    const entries = context.list(folder.path, folder.within);
    const symlinks = context.checkout.symlinksIn(folder.realPath);
    for (const entry of entries) this.#add(entry, symlinks.has(baseName(entry.path)), folder);
  }

  #add(listed: Found, isLink: boolean, folder: Folder): void {
    const { context, found, privacy } = this;
    const { path } = listed;
    const within = listed.kind === 'outside' ? context.workspace : folder.within;
    const { kind } = within === folder.within ? listed : context.find(path, within);
    const isFolder = kind === 'folder';
    // What is neither is handed on as a file, and the attempt to read it reports why it cannot be read.
    const exists = isFolder || kind === 'file';
    if (META_FILE.test(path)) found.metaFiles.push(path.replace(META_FILE, '.meta'));
    if (this.#isNoContent(path) || this.exclusions.excludes(path, isFolder)) return;

    const ownPlace = joinPath(folder.realPath, baseName(path));
    const realPath = isLink && exists ? context.checkout.realPath(ownPlace) : ownPlace;
    const entry: SourceEntry = { path, realPath, isFolder };
    // A link into an ignored folder that site.include lets pass would be useless if each file in it were then ignored.
    const isIncludedByLink = (): boolean =>
      ownPlace !== joinPath(context.checkout.prefix, path) && privacy.isIncluded(entry);
    if (this.gitIgnore.ignores(ownPlace, isFolder) && !isIncludedByLink()) found.ignored.add(path);
    else if ((isHidden(path) || /\.crl$/i.test(path)) && !privacy.isIncluded(entry)) {
      if (isHidden(path) && !isLitter(path)) found.leftOut.push(path);
    } else if (isLink && isFolder && isLoop(realPath, folder)) return;
    else if (exists && privacy.withholds(entry)) {
      found.leftOut.push(path);
      found.privateFiles.add(path);
    } else {
      if (isLink && exists) found.symlinks.set(joinPath(context.checkout.prefix, path), realPath);
      if (isFolder) this.visit({ path, realPath, within, parent: folder });
      else found.files.push({ path, source: path, within });
    }
  }

  /** Whether it steers the build, or belongs to other programs. */
  #isNoContent(path: string): boolean {
    if (path === COMPONENTS_FOLDER) return this.#hasComponents;
    if (isPagekilnFile(path) || path === LAYOUT_FOLDER || path === DATA_FOLDER) return true;
    return baseName(path) === 'node_modules' || META_FILE.test(path);
  }
}

export function findFiles(context: PlanContext, gitIgnore: GitIgnore, privacy: Privacy): SiteFiles {
  const exclusions = new Exclusions(context);
  const walk = new FileWalk(context, gitIgnore, privacy, exclusions);
  walk.visit({ path: '', realPath: context.checkout.prefix, within: '' });
  exclusions.reportSlips(walk.found.files.map(({ path }) => path));
  return walk.found;
}
