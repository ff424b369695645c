// The files that `get_file_list` finds, and their order.
import { misspeltFrom } from '../../diagnostics/misspelling.js';
import type { Context, Derivation } from '../../engine/contract/context.js';
import { isPagekilnFile } from '../../engine/sources/publishable.js';
import { baseName, isBelow, joinPath, pathBelow } from '../../system/files/paths.js';
import type { Found } from '../../system/files/project-tree.js';
import { hasWildcards, shellMatcher } from '../../system/text/wildcards.js';
import { fromRoot, type ProjectLayout } from './layout.js';
import type { SourceTree } from './source-tree.js';
import { isStatField, STAT_FIELDS } from './stat.js';

export const ENTRY_FIELDS = ['file_path', 'file_name', 'mtime', 'ctime', 'size', 'ext'] as const;
export type EntryField = (typeof ENTRY_FIELDS)[number];

/** A call of `get_file_list`. The pattern counts from the root; a limit of 0 is none. */
export type ListQuery = [pattern: string, order: EntryField, reverse: boolean, limit: number];

/** Metadata and editors' backups, which are neither published nor listed. */
export function isMetaOrBackup(path: string): boolean {
  return /\.meta$|~$/i.test(path);
}

/** The fields of a listed file that its path alone decides. */
export function nameField(field: string, path: string, layout: ProjectLayout): string | undefined {
  if (field === 'file_path') return fromRoot(layout, path);
  if (field === 'file_name') return baseName(path);
  return field === 'ext' ? (/\.[^.]*$/.exec(baseName(path).replace(/^\.+/, ''))?.[0] ?? '') : undefined;
}

function matchesIn(folders: readonly Found[], pattern: string, context: Context): Found[] {
  if (!hasWildcards(pattern)) return folders.map(({ path }) => context.find(joinPath(path, pattern)));
  const fits = shellMatcher(pattern);
  return folders.flatMap((folder) => context.list(folder.path)).filter(({ path }) => fits(baseName(path)));
}

function filesMatching(pattern: string, { root }: ProjectLayout, context: Context): string[] {
  let found = [context.find(root)];
  for (const part of pattern.split('/')) {
    const folders = found.filter(({ kind }) => kind === 'folder');
    found = matchesIn(folders, part, context).filter(({ path }) => !isPagekilnFile(path));
  }
  return found.filter(({ kind, path }) => kind === 'file' && !isMetaOrBackup(path)).map(({ path }) => path);
}

/** The paths that a query gives, in order. A page depends on these alone, and not on the values that sorted them. */
export const listing: Derivation<SourceTree, ListQuery, string[]> = {
  name: 'file list',
  compute({ layout }, context, pattern, order, reverse, limit) {
    // Python sorts strings by code point, which is also the order of their bytes in UTF-8.
    const rows = filesMatching(pattern, layout, context).map((path) => ({
      path,
      number: isStatField(order) ? STAT_FIELDS[order]({ path, isFolder: false }, context) : 0,
      text: Buffer.from(nameField(order, path, layout) ?? ''),
      tie: Buffer.from(path),
    }));
    const sign = reverse ? -1 : 1;
    rows.sort((a, b) => sign * (a.number - b.number || a.text.compare(b.text)) || a.tie.compare(b.tie));
    return rows.slice(0, limit || undefined).map(({ path }) => path);
  },
  describe: (pattern, order) => `the list of files that match "${pattern}", by ${order}`,
};

/** For a pattern that matches nothing: one that differs by a likely slip and matches something. */
export const intendedPattern: Derivation<SourceTree, [pattern: string], string | undefined> = {
  name: 'intended pattern',
  compute({ layout }, context, pattern) {
    const namesIn = (folder: string): string[] =>
      context.list(joinPath(layout.root, folder)).map(({ path }) => baseName(path));
    const respelt = pattern.split('/').reduce((folder, name) => {
      const isMissing =
        !hasWildcards(name) && context.find(joinPath(layout.root, joinPath(folder, name))).kind === 'missing';
      return joinPath(folder, (isMissing && misspeltFrom(name, namesIn(folder))) || name);
    }, '');
    const candidates = [
      respelt,
      isBelow(layout.rootName, pattern) ? pathBelow(layout.rootName, pattern) : pattern,
      ...['.md', '.thtml'].map((extension) => pattern.replace(/\.(?:html|markdown)$/, extension)),
      // The pattern names the folder itself, or expects `**` to match no folder too.
      `${pattern}/*`,
      pattern.replace(/(?<=^|\/)\*+\//, ''),
      pattern.toLowerCase(),
    ];
    return candidates.find((other) => other !== pattern && filesMatching(other, layout, context).length > 0);
  },
};
