import { type Dirent, existsSync, lstatSync, readdirSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { fail } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import { repositoryOf } from './git.js';
import { Listings } from './listings.js';
import { holdsOutput, readManifests, stateFolderName } from './output-manifest.js';
import {
  baseName,
  compareText,
  contains,
  isAbsolutePath,
  joinPath,
  leavesFolder,
  normalizePath,
  parentPath,
  realPath,
  relativePath,
} from './paths.js';
import { hasErrorCode, reasonOf } from '../system-error.js';

/** What stands at a path. For a file or folder, `path` is spelled as on the disk. */
export type Found =
  | {
      readonly kind: 'file' | 'folder' | 'missing' | 'dangling' | 'outside' | 'output' | 'misnamed';
      readonly path: string;
    }
  | { readonly kind: 'ambiguous'; readonly path: string; readonly candidates: readonly string[] };

export interface FileStat {
  /** In bytes; 0 for a folder. */
  readonly size: number;
  readonly isExecutable: boolean;
  readonly isLink: boolean;
}

export interface ProjectFilesOptions {
  /** The source folder: absolute, links resolved. */
  readonly root: string;
  /** The output and cache folders, likewise. They are never sources. */
  readonly ownFolders: readonly string[];
  /** Folders that listings leave out, because they are projects of their own. */
  readonly unlisted?: readonly string[];
  /** An absolute folder that listings show even if it holds the output of an earlier build. */
  readonly alwaysListed?: string;
  readonly maxFileBytes: number;
}

/** Git's folder holds the checkout's token; the others are Pagekiln's own. */
const NEVER_A_SOURCE = /^\.(?:git|pagekiln|pagekiln-.*)$/i;

/**
 * What stands where in a project, remembered once seen. Paths are relative to the source folder. Each call is
 * confined to the folder `within`, after links are resolved. Names are matched here and not by the file system,
 * so that a project builds alike on Linux, macOS and Windows.
 */
export class ProjectTree {
  readonly root: string;
  /** The repository around the source folder, relative to it; the source folder itself where there is none. */
  readonly workspace: string;
  readonly #outermost: string;
  readonly #listings = new Listings((folder) => {
    this.onRead?.(folder);
    return this.open(relativePath(this.root, folder), () => readdirSync(folder, { withFileTypes: true }));
  });
  readonly #found = new Map<string, Found>();
  readonly #lists = new Map<string, readonly Found[]>();
  /** Reached through a link, so that a change is reported under another name. */
  readonly #linked = new Set<string>();

  constructor(
    readonly options: ProjectFilesOptions,
    /** Called with each real folder before it is read. A caller that reports changes there to `forget` may reuse this reader. */
    readonly onRead?: (folder: string) => void,
  ) {
    this.root = options.root;
    const repository = repositoryOf(this.root);
    this.workspace = relativePath(this.root, repository ?? this.root);
    this.#outermost = repository === undefined ? '..' : this.workspace;
  }

  absolute(file: string): string {
    // path.join is slow enough to show in a profile, and a path that `find` returned seldom needs it.
    return path.sep === '/' && /^\w/.test(file) && !file.includes('..') && this.root !== '/'
      ? `${this.root}/${file}`
      : path.join(this.root, file);
  }

  find(written: string, within = ''): Found {
    const key = `${within}\0${written}`;
    let found = this.#found.get(key);
    if (!found) {
      this.#found.set(key, (found = this.#misnamed(written, within) ?? this.#search(normalizePath(written), within)));
    }
    return found;
  }

  /** What a folder holds, sorted by name; nothing if it is no folder. */
  list(folder: string, within = ''): Found[] {
    const key = `${within}\0${folder}`;
    let entries = this.#lists.get(key);
    if (!entries) this.#lists.set(key, (entries = this.#list(folder, within)));
    return [...entries];
  }

  #list(folder: string, within: string): Found[] {
    const found = this.find(folder, within);
    if (found.kind !== 'folder') return [];
    const real = realpathSync.native(this.absolute(found.path));
    const exact = this.#listings.entries(real);
    return [...exact.keys()]
      .filter((name) => !NEVER_A_SOURCE.test(name) && !(exact.has(stateFolderName(name)) && this.#isOutput(real, name)))
      .sort(compareText)
      .map((name) => this.find(found.path === '' ? name : `${found.path}/${name}`, within))
      .filter((entry) => entry.kind !== 'output' && !this.options.unlisted?.includes(entry.path));
  }

  /** Whether a folder is the output of this build, or of an earlier one that had another output folder. */
  #isOutput(parent: string, name: string): boolean {
    const folder = path.join(parent, name);
    if (folder === this.options.alwaysListed) return false;
    return (
      this.options.ownFolders.includes(folder) ||
      holdsOutput(folder, readManifests(path.join(parent, stateFolderName(name))))
    );
  }

  /** Everything below a folder but the folders, sorted. Links that dangle or lead outside are listed as such. */
  walk(folder: string, within = '', enter: (folder: string) => boolean = () => true): Found[] {
    const files: Found[] = [];
    const visit = (current: string, ancestors: readonly string[]): void => {
      const real = realpathSync.native(this.absolute(current));
      if (ancestors.includes(real)) return;
      for (const entry of this.list(current, within)) {
        if (entry.kind !== 'folder') files.push(entry);
        else if (enter(entry.path)) visit(entry.path, [...ancestors, real]);
      }
    };
    const top = this.find(folder, within);
    if (top.kind === 'folder') visit(top.path, []);
    return files.sort((left, right) => compareText(left.path, right.path));
  }

  /** Whether anything was ever sought in a folder, which is absolute and has its links resolved. */
  hasListed(folder: string): boolean {
    return this.#listings.hasListed(folder);
  }

  stat(written: string, within = ''): FileStat {
    const found = this.find(written, within);
    if (found.kind !== 'file' && found.kind !== 'folder') return { size: 0, isExecutable: false, isLink: false };
    return this.open(found.path, (absolute) => {
      const own = lstatSync(absolute);
      const { size, mode } = own.isSymbolicLink() ? statSync(absolute) : own;
      const isFile = found.kind === 'file';
      return { size: isFile ? size : 0, isExecutable: isFile && (mode & 0o100) !== 0, isLink: own.isSymbolicLink() };
    });
  }

  /**
   * Drops what is known of these absolute paths and of all below them. Returns the paths whose content may have changed,
   * and the folders below which any may have.
   */
  protected forgetPlaces(paths: readonly string[]): { changed: Set<string>; folders: string[] } {
    const changed = new Set(this.#linked);
    const folders: string[] = [];
    let isReshaped = changed.size > 0;
    this.#linked.clear();
    for (const absolute of paths) {
      const file = relativePath(this.root, absolute);
      changed.add(file);
      if (this.#listings.stillHold(absolute)) continue;
      isReshaped = true;
      if (this.#listings.forget(absolute)) folders.push(file);
    }
    if (isReshaped) for (const table of [this.#found, this.#lists]) table.clear();
    return { changed, folders };
  }

  protected open<Result>(file: string, read: (absolute: string) => Result): Result {
    try {
      return read(this.absolute(file));
    } catch (thrown) {
      if (!hasErrorCode(thrown, 'EACCES', 'EPERM', 'ENOENT', 'EISDIR', 'EIO')) throw thrown;
      return fail('unreadable-file', `${quote(file || '.')} cannot be read: ${reasonOf(thrown)}.`);
    }
  }

  #findBoundary(within: string): Found {
    return this.find(within, leavesFolder(within) ? this.#outermost : '');
  }

  /** The real path of a folder that confines reads, if it may serve as one. */
  #boundary(within: string): string | undefined {
    if (within === '') return this.root;
    if (within === this.#outermost) return this.absolute(within);
    const found = this.#findBoundary(within);
    return found.kind === 'folder' ? realpathSync.native(this.absolute(found.path)) : undefined;
  }

  /** An entry that cannot be named: a backslash in a path is a separator, and U+FFFD stands for bytes that are not UTF-8. */
  #misnamed(written: string, within: string): Found | undefined {
    const name = baseName(written);
    if (!/[\\\uFFFD]/.test(name)) return undefined;
    const folder = this.find(parentPath(written), within);
    if (folder.kind !== 'folder') return undefined;
    const real = realpathSync.native(this.absolute(folder.path));
    const isMisnamed =
      this.#listings.entries(real).has(name) && (name.includes('\\') || !existsSync(path.join(real, name)));
    return isMisnamed ? { kind: 'misnamed', path: written } : undefined;
  }

  #search(wanted: string, within: string): Found {
    const boundary = this.#boundary(within);
    if (boundary === undefined || isAbsolutePath(wanted)) return { kind: 'outside', path: wanted };
    // The disk may spell the folder in another letter case, and `wanted` may have either spelling.
    const top = within === '' || within === this.#outermost ? within : this.#findBoundary(within).path;
    const below = (folder: string): string =>
      folder === '' ? wanted : relativePath(this.absolute(folder), this.absolute(wanted));
    const inner = top === within ? below(within) : [below(within), below(top)].find((rest) => !leavesFolder(rest));
    if (inner === undefined || leavesFolder(inner)) return { kind: 'outside', path: wanted };

    const names = inner === '' ? [] : inner.split('/');
    if (names.some((name) => NEVER_A_SOURCE.test(name))) return { kind: 'outside', path: wanted };
    let real = boundary;
    let spelled = top;
    let isFolder = true;
    for (const name of names) {
      const matches = isFolder ? this.#listings.matches(real, name) : [];
      const [entry] = matches;
      if (!entry) return { kind: 'missing', path: wanted };
      if (matches.length > 1) {
        const candidates = matches.map((match) => joinPath(spelled, match.name)).sort(compareText);
        return { kind: 'ambiguous', path: wanted, candidates };
      }
      spelled = spelled === '' ? entry.name : `${spelled}/${entry.name}`;
      real = real === path.sep ? real + entry.name : real + path.sep + entry.name;
      let type: Pick<Dirent, 'isFile' | 'isDirectory'> = entry;
      if (entry.isSymbolicLink()) {
        this.#linked.add(spelled);
        try {
          this.onRead?.(realPath(path.resolve(real, '..', readlinkSync(real), '..')));
          real = realpathSync.native(real);
          type = statSync(real);
        } catch {
          return { kind: 'dangling', path: spelled };
        }
        const target = relativePath(boundary, real);
        if (leavesFolder(target) || target.split('/').some((part) => NEVER_A_SOURCE.test(part))) {
          return { kind: 'outside', path: spelled };
        }
        this.onRead?.(path.dirname(real));
      }
      if (this.options.ownFolders.some((own) => contains(own, real))) return { kind: 'output', path: wanted };
      isFolder = type.isDirectory();
      // Reading a pipe or a device could block for ever.
      if (!isFolder && !type.isFile()) return { kind: 'missing', path: wanted };
    }
    const canonical = leavesFolder(spelled) ? relativePath(this.root, this.absolute(spelled)) : spelled;
    if (this.onRead && real !== this.absolute(canonical)) this.#linked.add(canonical);
    return { kind: isFolder ? 'folder' : 'file', path: canonical };
  }
}
