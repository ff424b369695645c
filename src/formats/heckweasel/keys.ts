// The metadata keys that no `.meta` file needs to set: defaults, which one may replace, and computed keys.
import otherTypes from 'mime/types/other.js';
import standardTypes from 'mime/types/standard.js';
import { v3 as uuidVersion3 } from 'uuid';
import type { Context } from '../../engine/contract/context.js';
import type { KeySpellings } from '../../engine/sources/meta-files.js';
import { baseName, extensionOf, joinPath, parentPath } from '../../system/files/paths.js';
import { DEFAULT_TEMPLATES } from './detect.js';
import { fromRoot, type ProjectLayout, templateFolders } from './layout.js';
import type { SourceEntry } from './source-tree.js';
import { floatJson } from './stat.js';

/** Computes a key's value. A number is shown to templates as a float. */
type Key = (item: SourceEntry, layout: ProjectLayout, context: Context) => string | number;

export const SPELLINGS: KeySpellings = new Map(
  ['build-time', 'dir-template', 'uuid-oid-root', 'os-path', 'guessed-type', 'mime-type'].map((key) => [
    key.replaceAll('-', '_'),
    key,
  ]),
);

const OID_NAMESPACE = '6ba7b812-9dad-11d1-80b4-00c04fd430c8';
const DEFAULT_UUID_ROOT = 'pixywerk';
/** The extensions that have been looked up. Python knows `.py`, and the `mime` package does not. */
const mimeTypes = new Map([['py', 'text/x-python']]);

function guessedType({ path, isFolder }: SourceEntry): string {
  if (isFolder) return 'directory';
  const extension = extensionOf(path);
  let type = mimeTypes.get(extension);
  if (type === undefined) {
    const row = Object.entries<readonly string[]>({ ...standardTypes, ...otherTypes }).find(([, known]) =>
      known.includes(extension),
    );
    mimeTypes.set(extension, (type = row?.[0] ?? 'application/octet-stream'));
  }
  return type;
}

/** Feeds use it as an entry's id, so it must be the one that the original computes. */
function uuid({ path, meta }: SourceEntry, layout: ProjectLayout): string {
  const prefix: unknown = meta.get('uuid-oid-root')?.node.value;
  const name = `${typeof prefix === 'string' ? prefix : DEFAULT_UUID_ROOT}${layout.rootName}/${fromRoot(layout, path)}`;
  return uuidVersion3(Buffer.from(name), OID_NAMESPACE);
}

/** What `metadata.templates` holds when no `.meta` sets it. */
export function defaultTemplatesKey({ root, rootName, templates }: ProjectLayout): string {
  return root === '' ? `${rootName}/${templates}` : templates;
}

export function defaultTemplateIn(folders: readonly string[], context: Context): string {
  const exists = (name: string): boolean =>
    folders.some((folder) => context.find(joinPath(folder, name)).kind === 'file');
  return DEFAULT_TEMPLATES.find(exists) ?? DEFAULT_TEMPLATES[0];
}

function defaultTemplate({ meta }: SourceEntry, layout: ProjectLayout, context: Context): string {
  const written: unknown = meta.get('templates')?.node.value;
  return defaultTemplateIn(
    typeof written === 'string' ? templateFolders(layout, written) : [layout.templates],
    context,
  );
}

const folderOf = ({ path }: SourceEntry, layout: ProjectLayout): string => parentPath(fromRoot(layout, path));

const DEFAULTS = new Map<string, Key>([
  ['templates', (_item, layout) => defaultTemplatesKey(layout)],
  ['template', defaultTemplate],
  ['dir-template', () => 'default-dir.jinja2'],
  ['build-time', (_item, _layout, context) => context.now()],
  ['uuid-oid-root', () => DEFAULT_UUID_ROOT],
  ...['title', 'summary', 'description', 'author', 'author_email'].map((name): [string, Key] => [name, () => '']),
  ['mime-type', guessedType],
]);

const COMPUTED = new Map<string, Key>([
  ['dir', folderOf],
  ['file_name', ({ path }, layout) => baseName(fromRoot(layout, path))],
  ['file_path', ({ path }, layout) => fromRoot(layout, path)],
  ['relpath', (item, layout) => folderOf(item, layout).replace(/[^/]+/g, '..') || '.'],
  ['uuid', uuid],
  ['os-path', (item, layout) => [layout.rootName, folderOf(item, layout)].filter(Boolean).join('/')],
  ['guessed-type', guessedType],
]);

export function keysOf({ meta }: SourceEntry): string[] {
  const overridable = [...DEFAULTS.keys(), ...meta.keys()].filter((key) => !meta.has(key) || meta.get(key));
  return [...new Set([...overridable, ...COMPUTED.keys(), 'stat'])];
}

export function isBuiltInKey(key: string): boolean {
  return DEFAULTS.has(key) || COMPUTED.has(key) || key === 'stat' || key === 'content';
}

export function isComputed(key: string): boolean {
  return COMPUTED.has(key);
}

/** The value of any key but `stat`, as JSON. */
export function keyJson(key: string, item: SourceEntry, layout: ProjectLayout, context: Context): string | undefined {
  if (!COMPUTED.has(key) && item.meta.has(key)) return item.meta.get(key)?.json;
  const value = (COMPUTED.get(key) ?? DEFAULTS.get(key))?.(item, layout, context);
  return typeof value === 'number' ? floatJson(value) : value === undefined ? undefined : JSON.stringify(value);
}
