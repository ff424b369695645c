import { lstatSync, readlinkSync, realpathSync, type Stats } from 'node:fs';
import path from 'node:path';

/** A leading slash or backslash (so also UNC), or a drive letter. */
export function isAbsolutePath(written: string): boolean {
  return /^(?:[\\/]|[A-Za-z]:(?:[\\/]|$))/.test(written);
}

const NEEDS_NORMALIZING = /\\|\/\/|(?:^|\/)\.\.?(?:\/|$)|\/$/;

/** Forward slashes, with `.`, `..` and doubled separators collapsed. The folder itself is the empty string. */
export function normalizePath(written: string): string {
  if (!NEEDS_NORMALIZING.test(written)) return written;
  const normal = path.posix.normalize(written.replaceAll('\\', '/')).replace(/(?<=.)\/$/, '');
  return normal === '.' ? '' : normal;
}

/** `written`, counted from `folder`. An absolute path stays absolute, so that whoever opens it refuses it. */
export function joinPath(folder: string, written: string): string {
  return normalizePath(folder === '' || isAbsolutePath(written) ? written : `${folder}/${written}`);
}

export function parentPath(file: string): string {
  return file.slice(0, Math.max(0, file.lastIndexOf('/')));
}

export function baseName(file: string): string {
  return file.slice(file.lastIndexOf('/') + 1);
}

/** In lower case and without its dot; empty when there is none. */
export function extensionOf(file: string): string {
  const dot = file.lastIndexOf('.');
  return dot > file.lastIndexOf('/') + 1 ? file.slice(dot + 1).toLowerCase() : '';
}

export function withExtension(file: string, extension: string): string {
  const dot = file.lastIndexOf('.');
  return `${dot > file.lastIndexOf('/') + 1 ? file.slice(0, dot) : file}.${extension}`;
}

/** A path whose leading slashes stand for the top of a site, counted from there. */
export function fromTop(written: string): string {
  return normalizePath(written.replace(/^[\\/]+/, ''));
}

/** For normal paths that count from one place. Everything is below the empty one. */
export function isBelow(folder: string, file: string): boolean {
  return folder === '' || file.startsWith(`${folder}/`);
}

/** The path from `folder` to a file that is below it. */
export function pathBelow(folder: string, file: string): string {
  return folder === '' ? file : file.slice(folder.length + 1);
}

export function leavesFolder(normal: string): boolean {
  return normal === '..' || normal.startsWith('../') || isAbsolutePath(normal);
}

/** A key that is the same for two names which Windows or macOS would take for one file. */
export function foldName(name: string): string {
  return (/[^ -~]/.test(name) ? name.normalize('NFC') : name).toLowerCase();
}

/** By code unit, so that no locale changes a build. */
export function compareText(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}

/** Whether the absolute path `inner` is `outer` or lies below it. */
export function contains(outer: string, inner: string): boolean {
  return inner === outer || inner.startsWith(outer.endsWith(path.sep) ? outer : outer + path.sep);
}

/** From one absolute path to another, with forward slashes. */
export function relativePath(from: string, to: string): string {
  return path.relative(from, to).split(path.sep).join('/');
}

/** As many as Linux follows. More are taken for a circle. */
const MAX_LINKS = 40;

/** The absolute path at which a file is, or would be made, once links are followed. It need not exist. */
export function realPath(file: string): string {
  let links = 0;
  const resolve = (absolute: string): string => {
    try {
      return realpathSync.native(absolute);
    } catch {
      const parent = path.dirname(absolute);
      if (parent === absolute) return absolute;
      const place = path.join(resolve(parent), path.basename(absolute));
      // The links in /proc, such as the one behind /dev/stdout, name pipes and not paths.
      if (!statsOf(place)?.isSymbolicLink() || /^\/(?:dev\/(?:std|fd\/)|proc\/)/.test(place) || ++links > MAX_LINKS) {
        return place;
      }
      // A link to nothing still decides where a write would go.
      // Its target is not normalised, because `..` after a link means the parent of that link's target.
      const target = readlinkSync(place);
      return resolve(path.isAbsolute(target) ? target : path.dirname(place) + path.sep + target);
    }
  };
  return resolve(path.resolve(file));
}

/** `lstat`, which does not follow a link. Undefined if nothing is at the path, or it cannot be looked at. */
export function statsOf(absolute: string): Stats | undefined {
  try {
    return lstatSync(absolute);
  } catch {
    return undefined;
  }
}
