// `.meta` files, which give metadata to the files beside and below them, in Heckweasel and Markdown projects.
import type { Node } from 'jsonc-parser';
import { diagnostic, fail, type Location, rethrowUnlessDiagnostic } from '../../diagnostics/diagnostic.js';
import { copied, generated, type MappedText } from '../../diagnostics/mapped-text.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { nearest, quote } from '../../diagnostics/suggest.js';
import { parseJson } from '../../languages/jinja/index.js';
import { parseJsonc } from '../../system/text/jsonc.js';
import { baseName, joinPath, parentPath, withExtension } from '../../system/files/paths.js';
import { wildcardMatcher } from '../../system/text/wildcards.js';
import type { Context } from '../contract/context.js';

/** One value of a `.meta` file. */
export interface MetaEntry {
  /** As it is written. `parseJson` makes a fresh template value of it. */
  readonly json: string;
  readonly source: SourceText;
  readonly node: Node;
  /** The rules, if the key is `wildcard_metadata`. */
  readonly wildcards?: readonly Wildcard[];
}

/** Keys in the order of their first use. A key that the bare word `undefined` cancels is present without an entry. */
export type Meta = ReadonlyMap<string, MetaEntry | undefined>;

interface Wildcard {
  readonly pattern: Node;
  readonly matches: (name: string) => boolean;
  readonly meta: Meta;
}

/** Chooses one spelling for a key that has several. In one object, the chosen spelling beats the others. */
export type KeySpellings = ReadonlyMap<string, string>;

const SUFFIX = '.meta';
const WILDCARDS = 'wildcard_metadata';
const CANCEL = 'undefined';
const STRING_COMMENT_OR_CANCEL = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)|\bundefined\b/g;

export function placeOfEntry({ source, node }: Pick<MetaEntry, 'source' | 'node'>): Location {
  return locationAt(source, node.offset);
}

export function placeOfKey({ source, node }: Pick<MetaEntry, 'source' | 'node'>): Location {
  return placeOfEntry({ source, node: node.parent ?? node });
}

/** Every string in a value, mapped to its place, for the `origins` of a render. */
export function stringsOfEntry({ source, node }: Pick<MetaEntry, 'source' | 'node'>): MappedText[] {
  if (node.type !== 'string') return (node.children ?? []).flatMap((child) => stringsOfEntry({ source, node: child }));
  const text = node.value as string;
  const written = copied(source, node.offset + 1, node.offset + node.length - 1);
  return [written.text === text ? written : generated(text, source, node.offset + 1)];
}

function parseMeta(source: SourceText, spellings: KeySpellings, context: Context): Meta {
  // JSON has no `undefined`. It becomes a `null` of the same length, so that offsets hold in both texts.
  const text = source.text.replace(STRING_COMMENT_OR_CANCEL, (token) =>
    token === CANCEL ? 'null'.padEnd(CANCEL.length) : token,
  );
  const refuse = (node: Node, message: string): never =>
    fail('invalid-metadata', message, placeOfEntry({ source, node }));

  function wildcardsOf(node: Node): Wildcard[] {
    const shape = `Write ${WILDCARDS} as {"*.svg": {"key": "value"}} or as [["*.svg", {"key": "value"}]].`;
    if (node.type === 'null') return [];
    return (node.children ?? refuse(node, `This holds no patterns. ${shape}`)).map((rule) => {
      const [pattern, values, ...rest] = rule.type === 'object' ? [] : (rule.children ?? []);
      if (pattern?.type !== 'string' || values?.type !== 'object' || rest.length > 0) {
        return refuse(rule, `This is not a pattern with an object. ${shape}`);
      }
      const written = pattern.value as string;
      if (written.includes('/')) {
        const message = `A pattern is matched against a file's name alone, so ${quote(written)} matches nothing. Put the rule, without the folder, in that folder's .meta.`;
        context.report(
          diagnostic('unmatched-metadata', message, placeOfEntry({ source, node: pattern }), { subject: written }),
        );
      }
      return { pattern, matches: wildcardMatcher(written), meta: entriesOf(values) };
    });
  }

  function entriesOf(object: Node): Meta {
    const pairs = (object.children ?? []).map(({ children }) => children as [key: Node, value: Node]);
    const written = new Set(pairs.map(([key]) => key.value as string));
    const meta = new Map<string, MetaEntry | undefined>();
    for (const [{ value }, node] of pairs) {
      const key = spellings.get(value as string) ?? (value as string);
      if (key !== value && written.has(key)) continue;
      const earlier = meta.get(key);
      if (earlier) {
        const message = `${quote(key)} is set again further down, so this value is never used. Rename or remove one.`;
        context.report(diagnostic('ignored-metadata', message, placeOfKey(earlier), { subject: key }));
      }
      const json = text.slice(node.offset, node.offset + node.length);
      const wildcards = key === WILDCARDS ? wildcardsOf(node) : undefined;
      meta.set(key, source.text.startsWith(CANCEL, node.offset) ? undefined : { json, source, node, wildcards });
    }
    return meta;
  }

  const { tree } = parseJsonc({ path: source.path, text }, 'syntax-error');
  if (!tree) return new Map();
  if (tree.type !== 'object') refuse(tree, 'A .meta file must hold an object, such as {"title": "Home"}.');
  // A value that templates could not take, such as one that nests too deeply, is refused here, where it has a place.
  parseJson({ path: source.path, text });
  return entriesOf(tree);
}

/** The `.meta` files of one folder tree. Each method throws for a file on the way that is malformed. */
export class MetaFiles {
  constructor(
    private readonly root: string,
    private readonly spellings: KeySpellings = new Map(),
    /** The folder that confines the files, for a tree whose links may lead out of the source folder. */
    private readonly within = '',
  ) {}

  /** Later wins: each folder's `.meta` from the root down, the wildcards that match the name, the path's own. */
  of(context: Context, path: string, kind: 'file' | 'folder' = 'file'): Meta {
    const inherited = path === this.root ? undefined : this.#ofFolder(context, parentPath(path));
    const matching = (inherited?.get(WILDCARDS)?.wildcards ?? []).filter(({ matches }) => matches(baseName(path)));
    const own = this.#read(context, kind === 'folder' ? joinPath(path, '.meta') : `${path}.meta`);
    return merged([inherited, ...matching.map(({ meta }) => meta), own]);
  }

  #ofFolder(context: Context, folder: string): Meta {
    return context.memo(JSON.stringify(['inherited meta', this.root, this.within, folder]), (inner) =>
      merged([
        folder === this.root || folder === '' ? undefined : this.#ofFolder(inner, parentPath(folder)),
        this.#read(inner, joinPath(folder, '.meta')),
      ]),
    );
  }

  #read(context: Context, file: string): Meta | undefined {
    const { kind } = context.find(file, this.within);
    if (kind === 'missing' || kind === 'folder') return undefined;
    return parseMeta(context.read(file, { at: { file }, within: this.within }), this.spellings, context);
  }
}

function merged(layers: readonly (Meta | undefined)[]): Meta {
  const meta = new Map<string, MetaEntry | undefined>();
  for (const layer of layers) for (const [key, entry] of layer ?? []) meta.set(key, entry);
  return meta;
}

/** The place of the first key. There is none in an empty file, or in another program's, such as Unity's YAML. */
function placeOfFirstKey(file: string, context: Context, within: string): Location | undefined {
  try {
    const source = context.read(file, { within });
    const withoutComments = source.text.replace(STRING_COMMENT_OR_CANCEL, (token) =>
      token.startsWith('/') ? ' '.repeat(token.length) : token,
    );
    const opening = /^\s*\{\s*(?=")/.exec(withoutComments);
    return opening ? locationAt(source, opening[0].length) : undefined;
  } catch (thrown) {
    rethrowUnlessDiagnostic(thrown);
    return undefined;
  }
}

/** The file that a `.meta` file was probably written for: `index.md`, for `index.meta` or `index.html.meta`. */
function intendedFile(missing: string, context: Context, within: string): string | undefined {
  const names = context
    .list(parentPath(missing), within)
    .filter(({ kind, path }) => kind === 'file' && !path.endsWith(SUFFIX))
    .map(({ path }) => baseName(path));
  const name = baseName(missing);
  const stems = [`${name}.`, withExtension(name, '')];
  return names.find((other) => stems.includes(withExtension(other, ''))) ?? nearest(name, names);
}

/**
 * Warns of each `NAME.meta` among `paths` that has no file `NAME` beside it, since its keys reach no page.
 * Other paths are passed over, so a format may hand in all that it has found.
 */
export function reportUnmatchedMetaFiles(paths: Iterable<string>, context: Context, within = ''): void {
  for (const file of paths) {
    if (!file.endsWith(SUFFIX) || baseName(file) === SUFFIX) continue;
    const target = file.slice(0, -SUFFIX.length);
    const { kind } = context.find(target, within);
    const at = kind === 'missing' || kind === 'folder' ? placeOfFirstKey(file, context, within) : undefined;
    if (!at) continue;
    const name = baseName(target);
    const intended = kind === 'folder' ? `${name}/` : intendedFile(target, context, within);
    const cause = kind === 'folder' ? `${quote(name)} is a folder` : `There is no file ${quote(name)} in this folder`;
    const way =
      intended === undefined
        ? `Name this file after the one that it describes, followed by ${SUFFIX}, or remove it.`
        : `If they are for ${quote(intended)}, they belong in ${quote(intended + SUFFIX)}.`;
    const message = `${cause}, so these keys apply to nothing. ${way}`;
    context.report(diagnostic('unmatched-metadata', message, at, { subject: file }));
  }
}
