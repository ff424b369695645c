// What a page learns of other files. Each fact is a derivation, so the page is rebuilt only when that very fact changes.
import { caught, type Location } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Context, Derivation } from '../../engine/contract/context.js';
import { type MetaEntry, placeOfEntry } from '../../engine/sources/meta-files.js';
import { hashOfJson } from '../../system/text/hash.js';
import { outputName, type ProcessingStep } from './file-types.js';
import { isComputed, keyJson, keysOf } from './keys.js';
import { fromRoot } from './layout.js';
import { intendedPattern, listing, type ListQuery } from './listing.js';
import { entryAt, type SourceTree } from './source-tree.js';
import { type StatField, statJson } from './stat.js';

/** One thing that a template can learn of a file, short of its text. */
export type Fact = 'path' | 'handling' | 'keys' | `metadata.${string}` | `stat.${StatField}`;

/** The name of a file's output, and the steps that make it. */
export interface Handling {
  readonly page: string;
  readonly steps: readonly ProcessingStep[];
}

function factJson(tree: SourceTree, context: Context, path: string, name: Fact): string | undefined {
  if (name.startsWith('stat.')) {
    const isFolder = context.find(path).kind === 'folder';
    return statJson(name.slice('stat.'.length) as StatField, { path, isFolder }, context);
  }
  const item = entryAt(tree, context, path);
  if (name === 'path') return JSON.stringify(item.path);
  if (name === 'keys') return JSON.stringify(keysOf(item));
  if (name !== 'handling') return keyJson(name.slice('metadata.'.length), item, tree.layout, context);
  const steps = item.isFolder ? [] : tree.types.stepsFor(item.path, item.meta);
  return JSON.stringify({ page: outputName(fromRoot(tree.layout, item.path), steps), steps } satisfies Handling);
}

function describeFact(name: Fact): string {
  if (name.includes('.')) return `the ${quote(name.slice(name.indexOf('.') + 1))}`;
  return name === 'keys' ? 'the metadata keys' : `the ${name === 'handling' ? 'file type' : name}`;
}

/** The `.meta` files that decide a fact. */
function metaFilesOf(tree: SourceTree, context: Context, path: string, name: Fact): string[] {
  if (name === 'path' || name.startsWith('stat.')) return [];
  const { meta } = entryAt(tree, context, path);
  let keys = [name.slice('metadata.'.length)];
  if (name === 'handling') keys = ['type', 'pragma'];
  if (name === 'keys') keys = [...meta.keys()];
  return keys.flatMap((key) => meta.get(key)?.source.path ?? []);
}

/** As JSON text, which keeps floats and key order, and from which each page makes a copy of its own. */
export const fact: Derivation<SourceTree, [path: string, name: Fact], string | undefined> = {
  name: 'file fact',
  compute: factJson,
  describe: (path, name) => `${describeFact(name)} of ${path}`,
  sources: metaFilesOf,
};

/** Pairs of a first index and the index after the last. */
export type Ranges = [start: number, end: number][];

/** A hash of one fact of many listed files, which stands in the cache for as many single reads. */
export const listedFacts: Derivation<SourceTree, [query: ListQuery, name: Fact, ranges: Ranges], string> = {
  name: 'fact of listed files',
  compute(_tree, context, query, name, ranges) {
    const paths = context.peek(listing, ...query);
    const answerFor = (path: string): unknown => {
      try {
        return context.derive(fact, path, name);
      } catch (thrown) {
        return caught(thrown);
      }
    };
    return hashOfJson(ranges.flatMap(([start, end]) => paths.slice(start, end).map(answerFor)));
  },
  describe: ([pattern], name) => `${describeFact(name)} of the files that match ${quote(pattern)}`,
  sources(tree, context, query, name, ranges) {
    const paths = context.peek(listing, ...query);
    return ranges.flatMap((range) => paths.slice(...range).flatMap((path) => metaFilesOf(tree, context, path, name)));
  },
};

/** Where a key is set. It is only peeked at while tracing, so that moving a line rebuilds nothing. */
export const metaEntry: Derivation<SourceTree, [path: string, key: string], MetaEntry | undefined> = {
  name: 'metadata entry',
  compute: (tree, context, path, key) => (isComputed(key) ? undefined : entryAt(tree, context, path).meta.get(key)),
};

/** The place of a key and its plain value, for an error. */
export const keyPlace: Derivation<
  SourceTree,
  [path: string, key: string],
  { at: Location; value: unknown } | undefined
> = {
  name: 'place of key',
  compute(_tree, context, path, key) {
    const found = context.peek(metaEntry, path, key);
    return found && { at: placeOfEntry(found), value: found.node.value as unknown };
  },
};

export const DERIVATIONS = [fact, listedFacts, listing, intendedPattern, keyPlace];
