import { type Code, type Diagnostic, diagnostic } from '../../diagnostics/diagnostic.js';
import { nearest, quote } from '../../diagnostics/suggest.js';
import { baseName, isAbsolutePath, isBelow, joinPath, parentPath, pathBelow } from '../../system/files/paths.js';
import type { Found } from '../../system/files/project-tree.js';
import type { Context, ReadOptions } from '../contract/context.js';

type Lookup = Pick<Context, 'find' | 'list'>;

/** Anything longer is no slip for a real path, and each of its folders would be searched. */
const LONGEST_PATH = 1024;

/** The existing path that a missing one is a slip for, in its name or in one of its folders. */
function nearestPath(missing: string, lookup: Lookup, within?: string): string | undefined {
  if (missing === '' || baseName(missing) === '..') return undefined;
  const written = parentPath(missing);
  const parent = lookup.find(written, within).kind === 'missing' ? nearestPath(written, lookup, within) : written;
  if (parent === undefined) return undefined;
  const names = lookup.list(parent, within).map((entry) => baseName(entry.path));
  const name = names.includes(baseName(missing)) ? baseName(missing) : nearest(baseName(missing), names);
  return name === undefined ? undefined : joinPath(parent, name);
}

function spelled(path: string, base = ''): string {
  if (base === '' || isAbsolutePath(path)) return quote(path || '.');
  return quote(isBelow(base, path) ? pathBelow(base, path) : path);
}

const CONTROL_CHARACTER = /\p{Cc}/u;

/** Like `didYouMean`, for a path at which nothing stands. */
export function didYouMeanPath(path: string, lookup: Lookup, { within, base }: ReadOptions): string {
  if (path.length > LONGEST_PATH || CONTROL_CHARACTER.test(path)) return '';
  const near = nearestPath(path, lookup, within);
  return near === undefined ? '' : ` Did you mean ${spelled(near, base)}?`;
}

function adviceForMissing(path: string, lookup: Lookup, options: ReadOptions): string {
  if (CONTROL_CHARACTER.test(path)) {
    return ' The path holds a control character: double each backslash, or write forward slashes.';
  }
  return didYouMeanPath(path, lookup, options) || ' Create it, or correct the path.';
}

/** Why what was found is not a file that can be read. */
export function fileProblem(found: Found, lookup: Lookup, options: ReadOptions = {}): Diagnostic {
  const { base, at, chain } = options;
  const name = spelled(found.path, base);
  const say = (code: Code, message: string): Diagnostic => diagnostic(code, message, at, { chain });
  switch (found.kind) {
    case 'ambiguous':
      return say(
        'ambiguous-path',
        `${name} could be ${found.candidates.map((candidate) => spelled(candidate, base)).join(' or ')}. Spell it exactly.`,
      );
    case 'outside':
      return isAbsolutePath(found.path)
        ? say('path-outside-project', `${name} is an absolute path. Write one relative to the project.`)
        : say(
            'path-outside-project',
            `${name} leads outside the project, or into .git. Move the file into the project.`,
          );
    case 'output':
      return say(
        'unsafe-output',
        `${name} is a source, but lies in the output or cache folder. Choose another folder for those.`,
      );
    case 'dangling':
      return say('missing-file', `${name} is a symbolic link to nothing. Mend or remove it.`);
    case 'misnamed':
      return say(
        'unreadable-file',
        found.path.includes('\\')
          ? `The name ${name} holds a backslash, which Windows and browsers take for a slash. Rename it.`
          : `The name ${name} is not in UTF-8, so no URL can name it. Rename it.`,
      );
    case 'folder':
      return say('missing-file', `${name} is a folder. Name a file.`);
    default:
      return say('missing-file', `${name} does not exist.${adviceForMissing(found.path, lookup, options)}`);
  }
}
