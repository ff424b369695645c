// Writes the index of one language, in files small enough that a query fetches little. assets/search/format.js
// describes them. Nothing is compressed, because zlib's output differs between machines; servers do that anyway.
import type { CombineContext } from '../../engine/contract/step.js';
import { encodePath } from '../../languages/html/text.js';
import { hashOf } from '../../system/text/hash.js';
import { postingsOf } from './postings.js';
import { hashOfText, isUnspaced, MIN_TYPO_LENGTH, PAGES_PER_FILE, spellingFiles } from './shared.js';

/** A page of the index. `hits` and `passages` are the hashes of stored texts. */
export interface IndexedPage {
  readonly title: string;
  readonly hits: string;
  readonly passages: readonly string[];
}

const [MIN_SHARD_BYTES, USUAL_EXTRA_BYTES, MAX_SHARD_BYTES] = [4000, 3000, 9000];
const WORDS_PER_SPELLING_FILE = 300;

/** The files of `data/`, by name. */
export class DataFiles {
  readonly contents = new Map<string, Buffer>();

  /** Returns the name. It is hexadecimal, since some disks ignore case and some hosts hide names that start with `_`. */
  add(content: Buffer, hash = hashOf(content)): string {
    const name = Buffer.from(hash, 'base64url').toString('hex', 0, 7);
    this.contents.set(name, content);
    return name;
  }

  addJson(value: unknown): string {
    return this.add(Buffer.from(JSON.stringify(value)));
  }
}

/** The terms' own hashes choose where a shard ends. So an edit leaves most shards as they were, for caches to keep. */
function shardsOf(postings: readonly [string, string][]): [string, string][][] {
  const shards: [string, string][][] = [];
  let size = Infinity;
  for (const entry of postings) {
    const bytes = entry[0].length + entry[1].length + '["",""],'.length;
    const isBoundary = size >= MIN_SHARD_BYTES && hashOfText(entry[0]) % USUAL_EXTRA_BYTES < bytes;
    if (isBoundary || size + bytes > MAX_SHARD_BYTES) {
      shards.push([]);
      size = 0;
    }
    shards.at(-1)?.push(entry);
    size += bytes;
  }
  return shards;
}

function spellingsOf(terms: readonly string[]): string[] {
  const words = terms.filter((term) => term.length >= MIN_TYPO_LENGTH - 1 && !/^\d/.test(term) && !isUnspaced(term));
  // A power of two seldom changes, and with it the file of every word.
  let count = 1;
  while (count * WORDS_PER_SPELLING_FILE < words.length) count *= 2;
  const lists = Array.from({ length: count }, (): string[] => []);
  for (const word of words) for (const file of spellingFiles(word, count)) lists[file]?.push(word);
  return lists.map((list) => list.join(' '));
}

/** Adds the files of an index to `data`, and returns the name of its catalogue. */
export function writeIndex(
  pages: readonly (readonly [path: string, page: IndexedPage])[],
  data: DataFiles,
  context: CombineContext,
): string {
  const postings = postingsOf(pages.map(([, { hits }]) => context.stored(hits)));
  const rows = pages.map(([path, { title, passages }]) => [
    encodePath(path).replace(/(?<=^|\/)index\.html$/, ''),
    title,
    ...passages.map((hash) => data.add(context.stored(hash), hash)),
  ]);
  return data.addJson({
    pageCount: pages.length,
    shards: shardsOf(postings).map((shard) => [shard[0]?.[0], data.addJson(shard)]),
    pages: Array.from({ length: Math.ceil(rows.length / PAGES_PER_FILE) }, (_, file) =>
      data.addJson(rows.slice(file * PAGES_PER_FILE, (file + 1) * PAGES_PER_FILE)),
    ),
    spellings: spellingsOf(postings.map(([term]) => term)).map((words) => data.addJson(words)),
  });
}
