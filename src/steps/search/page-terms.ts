// Cuts one page's text into passages, and lists the terms in them. assets/search/format.js says what the codes mean.
import type { Section } from './page-text.js';
import { headingCode, MAX_WEIGHT, SECTIONS_PER_PASSAGE, termsOf, textCode, tokensOf } from './shared.js';

/** A result's excerpt costs the reader one passage, however long the page is. In bytes of UTF-8. */
const PASSAGE_BYTES = 10_000;
/** BM25's constants. The usual length is fixed, and not the site's mean, so that no page's weights depend on another. */
const [SATURATION, LENGTH_EFFECT, USUAL_TOKENS] = [1.6, 0.6, 500];
/** A word in a heading counts as this many in the text. */
const HEADING_COUNT = 2;
const MAX_KNOWN_TOKENS = 100_000;

interface KnownToken {
  readonly terms: readonly string[];
  /** Those of its terms that a heading is found by, and how many words they make. */
  readonly headingTerms: readonly string[];
  readonly length: number;
}

/** Pages share most of their tokens, so each thread analyses a token once. */
const knownTokens = new Map<string, KnownToken>();

function analyse(token: string): KnownToken {
  let known = knownTokens.get(token);
  if (!known) {
    if (knownTokens.size >= MAX_KNOWN_TOKENS) knownTokens.clear();
    // V8 keeps a whole page alive for any slice of it, so what is remembered is made from a copy.
    const copy = Buffer.from(token).toString();
    const { words, whole, parts } = termsOf(copy);
    const headingTerms = whole === undefined ? words : [...words, whole];
    knownTokens.set(copy, (known = { terms: [...headingTerms, ...parts], headingTerms, length: words.length }));
  }
  return known;
}

/** A section that is too long for one passage goes on under the same heading. */
function* piecesOf([id, heading, text]: Section): Generator<Section> {
  const length = Math.floor((PASSAGE_BYTES * text.length) / Math.max(1, Buffer.byteLength(text)));
  let start = 0;
  while (text.length - start > length) {
    const stretch = text.slice(start, start + length);
    const gap = Math.max(stretch.lastIndexOf(' '), stretch.lastIndexOf('。'));
    const end = gap > length / 2 ? gap + 1 : stretch.replace(/[\uD800-\uDBFF]$/, '').length;
    yield [id, heading, stretch.slice(0, end)];
    start += end;
  }
  yield [id, heading, text.slice(start)];
}

/** There is always at least one. */
export function passagesOf(sections: readonly Section[]): Section[][] {
  let passage: Section[] = [];
  const passages = [passage];
  let size = 0;
  for (const piece of sections.flatMap((section) => [...piecesOf(section)])) {
    const bytes = Buffer.byteLength(piece[2]) + piece[0].length + piece[1].length;
    if (passage.length === SECTIONS_PER_PASSAGE || (passage.length > 0 && size + bytes > PASSAGE_BYTES)) {
      passages.push((passage = []));
      size = 0;
    }
    passage.push(piece);
    size += bytes;
  }
  return passages;
}

/** One line for each hit: the term, a space and the code. */
export function hitsOf(title: string, passages: readonly (readonly Section[])[]): string {
  let lines = '';
  for (const [passage, sections] of passages.entries()) {
    const counts = new Map<string, number>();
    let tokenCount = 0;
    const count = (text: string, times: number): KnownToken[] => {
      const tokens = tokensOf(text).map(analyse);
      tokenCount += tokens.length;
      for (const { terms } of tokens) for (const term of terms) counts.set(term, (counts.get(term) ?? 0) + times);
      return tokens;
    };
    const addHeading = (heading: string, section: number): void => {
      const tokens = count(heading, HEADING_COUNT);
      const length = tokens.reduce((sum, token) => sum + token.length, 0);
      const code = headingCode(passage, section, length);
      for (const term of new Set(tokens.flatMap(({ headingTerms }) => headingTerms))) lines += `${term} ${code}\n`;
    };
    if (passage === 0) addHeading(title, -1);
    for (const [section, [, heading, text]] of sections.entries()) {
      addHeading(heading, section);
      count(text, 1);
    }
    const damping = SATURATION * (1 - LENGTH_EFFECT + (LENGTH_EFFECT * tokenCount) / USUAL_TOKENS);
    for (const [term, times] of counts) {
      lines += `${term} ${textCode(passage, Math.ceil((MAX_WEIGHT * times) / (times + damping)))}\n`;
    }
  }
  return lines;
}
