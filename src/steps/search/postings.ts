// Turns the hits of each page into the postings of each term. This runs after every edit, over a million hits on a
// site of 3,000 pages, so it works on bytes and typed arrays, and makes a string only once for each different term.
import { writeNumber } from './shared.js';

const SPACE = 0x20;
const LINE_FEED = 0x0a;
const ZERO = 0x30;
/** The shortest line is `a 0` with its line feed. */
const MIN_LINE_BYTES = 4;
/** Two numbers of 32 bits, at five bits to a character. */
const MAX_POSTING_BYTES = 14;

/** Numbers the different terms from 0. It is a hash table with open addressing. */
class TermTable {
  readonly terms: string[] = [];
  readonly #hashes: number[] = [];
  /** The terms' bytes end to end, and where each starts. */
  #bytes = Buffer.alloc(1 << 12);
  readonly #starts = [0];
  /** A term's number plus one, or 0 for a free slot. */
  #slots = new Int32Array(1 << 10);

  numberOf(source: Buffer, start: number, end: number, hash: number): number {
    const slots = this.#slots;
    const starts = this.#starts;
    const bytes = this.#bytes;
    const mask = slots.length - 1;
    for (let slot = hash & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const number = (slots[slot] as number) - 1;
      let own = starts[number] as number;
      if ((starts[number + 1] as number) - own !== end - start) continue;
      let index = start;
      while (index < end && source[index] === bytes[own++]) index++;
      if (index === end) return number;
    }
    return this.#add(source.subarray(start, end), hash);
  }

  #add(term: Buffer, hash: number): number {
    const used = this.#starts.at(-1) as number;
    if (used + term.length > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], 2 * (used + term.length));
    this.#starts.push(used + term.copy(this.#bytes, used));
    this.#hashes.push(hash);
    const number = this.terms.push(term.toString()) - 1;
    const isCrowded = this.terms.length * 2 > this.#slots.length;
    if (isCrowded) this.#slots = new Int32Array(this.#slots.length * 4);
    for (let placed = isCrowded ? 0 : number; placed <= number; placed++) {
      const mask = this.#slots.length - 1;
      let slot = (this.#hashes[placed] as number) & mask;
      while (this.#slots[slot] !== 0) slot = (slot + 1) & mask;
      this.#slots[slot] = placed + 1;
    }
    return number;
  }
}

/** Every hit as three numbers: its term, its page and its code. */
function readHits(pages: readonly Buffer[], table: TermTable): Int32Array {
  const hits = new Int32Array(3 * Math.ceil(pages.reduce((sum, { length }) => sum + length, 0) / MIN_LINE_BYTES));
  let used = 0;
  for (const [page, lines] of pages.entries()) {
    for (let index = 0; index < lines.length; index++) {
      const start = index;
      let hash = 0;
      for (; lines[index] !== SPACE; index++) hash = Math.imul(hash ^ (lines[index] as number), 0x01000193);
      hits[used++] = table.numberOf(lines, start, index, (hash ^ (hash >>> 15)) & 0x3fffffff);
      let code = 0;
      while (lines[++index] !== LINE_FEED) code = code * 10 + (lines[index] as number) - ZERO;
      hits[used++] = page;
      hits[used++] = code;
    }
  }
  return hits.subarray(0, used);
}

/** `pages` are the lines of `hitsOf`, in the order of the pages' numbers. The result is sorted by term. */
export function postingsOf(pages: readonly Buffer[]): [term: string, postings: string][] {
  const table = new TermTable();
  const hits = readHits(pages, table);
  const { terms } = table;

  /** Writes each hit at the offset of its term, and moves that on. Without `bytes`, it only measures. */
  const write = (offsets: Int32Array, bytes?: Buffer): void => {
    const scratch = Buffer.alloc(MAX_POSTING_BYTES);
    const lastPages = new Int32Array(terms.length);
    for (let index = 0; index < hits.length; index += 3) {
      const term = hits[index] as number;
      const page = hits[index + 1] as number;
      const offset = offsets[term] as number;
      const middle = writeNumber(bytes ?? scratch, bytes ? offset : 0, page - (lastPages[term] as number));
      offsets[term] = writeNumber(bytes ?? scratch, middle, hits[index + 2] as number) + (bytes ? 0 : offset);
      lastPages[term] = page;
    }
  };
  const sizes = new Int32Array(terms.length);
  write(sizes);
  let total = 0;
  const starts = sizes.map((size) => (total += size) - size);
  const ends = starts.slice();
  const bytes = Buffer.alloc(total);
  write(ends, bytes);

  const text = bytes.toString('latin1');
  return terms
    .map((term, number): [string, string] => [term, text.slice(starts[number], ends[number])])
    .sort(([left], [right]) => (left < right ? -1 : 1));
}
