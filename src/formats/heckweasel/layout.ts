import { rethrowUnlessDiagnostic, fail } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import { joinPath, leavesFolder, normalizePath, parentPath, pathBelow } from '../../system/files/paths.js';
import { ROOT_NAMES, signIn, TEMPLATES_FOLDER } from './detect.js';

/** Where the parts of a project are. Paths count from the source folder. */
export interface ProjectLayout {
  readonly root: string;
  /** The root as the original's command line had it, without a final slash. */
  readonly rootName: string;
  readonly templates: string;
}

export function fromRoot({ root }: ProjectLayout, path: string): string {
  return pathBelow(root, path);
}

/** A path that a template gives to a function, counted from the source folder. */
export function inRoot({ root }: ProjectLayout, written: string): string {
  if (leavesFolder(normalizePath(written))) {
    const message = `${quote(written)} leads outside the site's root. Write a path from there, such as "posts/a.md".`;
    fail('path-outside-project', message, undefined, { subject: written });
  }
  return joinPath(root, normalizePath(written) || '.');
}

/** The folders that a `templates` key may mean: it counts from the root, or else from the root's parent. */
export function templateFolders({ root, rootName }: ProjectLayout, written: string): string[] {
  const normal = normalizePath(written);
  let fromParent = joinPath(parentPath(root), normal);
  // The parent of the source folder is no part of the project, but a path from there may lead back in.
  if (root === '' && normal.startsWith(`${rootName}/`)) fromParent = normal.slice(rootName.length + 1);
  return [...new Set([joinPath(root, normal), fromParent])].filter((folder) => !leavesFolder(folder));
}

function findRoot(context: Context): string {
  const candidates = ['', ...ROOT_NAMES].filter((root) => context.find(root).kind === 'folder');
  const hasMeta = (root: string): boolean => context.find(joinPath(root, '.meta')).kind === 'file';
  const marked = candidates.filter((root) => signIn(root, context));
  return marked.find(hasMeta) ?? candidates.find(hasMeta) ?? marked[0] ?? candidates[1] ?? '';
}

/** Building `src/` itself must give the same UUIDs as building the project around it. */
function nameOfSourceFolder(context: Context): string {
  try {
    return ROOT_NAMES.find((name) => context.find(`../${name}`, context.workspace || '..').path === '') ?? '.';
  } catch (thrown) {
    // The parent folder need not be readable.
    rethrowUnlessDiagnostic(thrown);
    return '.';
  }
}

function requireFolder(context: Context, setting: string, written: string): string {
  const { kind, path } = context.find(written);
  if (kind === 'folder') return path;
  const message = `heckweasel.${setting} names ${quote(written)}, which is no folder of the project. Correct the setting.`;
  return fail(kind === 'outside' ? 'path-outside-project' : 'missing-file', message);
}

export function findLayout(context: Context): ProjectLayout {
  const settings = context.setting('heckweasel') ?? {};
  const root = requireFolder(context, 'root', settings.root ?? findRoot(context));
  const hasTemplates = (folder: string): boolean => context.find(joinPath(folder, TEMPLATES_FOLDER)).kind === 'folder';
  // The templates may also stand beside `src/`, where the original's --template flag would have named them.
  const isBeside =
    ROOT_NAMES.includes(root) &&
    !signIn(root, context) &&
    (signIn('', context) !== undefined || (hasTemplates('') && !hasTemplates(root)));
  return {
    root,
    rootName: settings.rootName?.replace(/\/$/, '') ?? (root || nameOfSourceFolder(context)),
    templates:
      settings.templates === undefined
        ? context.find(joinPath(isBeside ? '' : root, TEMPLATES_FOLDER)).path
        : requireFolder(context, 'templates', settings.templates),
  };
}
