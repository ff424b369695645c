// Answers a query, and describes each result: where it leads, and its words with the matches marked.
import { lookUp, wordsOf } from './query.js';
import { rank } from './rank.js';
import { isUnspaced, placedTerms } from './words.js';

const EXCERPT_LENGTH = 170;
/** How much of an excerpt comes before the first match. It is little, so that a phone's two lines show the match. */
const LEAD_LENGTH = 30;
const SITE = new URL('..', import.meta.url);

/** The stretches of a text that match, as `{ start, end, word, fit }`, in order. */
function matchesIn(text, wanted) {
  const found = [];
  for (const [term, start, end] of placedTerms(text)) {
    for (const { word, fit, typed } of wanted.get(term) ?? []) {
      // One character of an unspaced script is found through the pair that it starts.
      const isHalf = isUnspaced(term) && typed.length < term.length;
      found.push({ start, end: isHalf ? start + typed.length : end, word, fit });
    }
  }
  return found.sort((left, right) => left.start - right.start);
}

/** How much of the query some matches cover. */
function coverage(matches) {
  const fits = new Map();
  for (const { word, fit } of matches) fits.set(word, Math.max(fit, fits.get(word) ?? 0));
  return [...fits.values()].reduce((sum, fit) => sum + fit, 0);
}

/** A stretch of a text in pieces, of which every second one is a match. */
function marked(text, matches, from = 0, to = text.length) {
  const pieces = [];
  let done = from;
  for (const { start, end } of matches) {
    if (start < from || start >= to || end <= done) continue;
    if (start <= done && pieces.length > 0) pieces[pieces.length - 1] += text.slice(done, end);
    else pieces.push(text.slice(done, start), text.slice(start, end));
    done = end;
  }
  pieces.push(text.slice(done, to) + (to < text.length ? '…' : ''));
  if (from > 0) pieces[0] = `…${pieces[0]}`;
  return pieces;
}

/** Where the most words of the query stand close together. */
function densest(matches) {
  let best = { start: 0, score: 0 };
  for (const [index, { start }] of matches.entries()) {
    const near = matches.slice(index, index + 30).filter(({ end }) => end <= start + EXCERPT_LENGTH - LEAD_LENGTH);
    const score = coverage(near);
    if (score > best.score) best = { start, score };
  }
  return best;
}

/** The first place from `offset` on that is between words, or else one that is between characters. */
function boundary(text, offset, reach) {
  const space = text.indexOf(' ', offset - 1);
  if (space >= 0 && space < offset + reach) return space + 1;
  return /[\uDC00-\uDFFF]/.test(text.charAt(offset)) ? offset + 1 : offset;
}

function excerptOf(text, matches) {
  const { start } = densest(matches);
  const from = start > LEAD_LENGTH ? boundary(text, start - LEAD_LENGTH, LEAD_LENGTH) : 0;
  return marked(text, matches, from, Math.min(text.length, boundary(text, from + EXCERPT_LENGTH, 20)));
}

async function describe({ page, passage, section }, wanted, index) {
  const { path, title, sections } = await index.passage(page, passage);
  const read = ([id, heading, text]) => {
    const [inHeading, inText] = [matchesIn(heading, wanted), matchesIn(text, wanted)];
    const score = coverage([...inHeading, ...inText]) + coverage(inHeading) / 2 + densest(inText).score;
    return { id, heading, text, inHeading, inText, score };
  };
  // A match in the title leads to the top of the page, and shows its first words.
  const isTop = section < 0;
  const opening = sections.find(([, , text]) => text)?.[2] ?? '';
  const candidates = isTop ? [['', '', opening]] : section === undefined ? sections : [sections[section]];
  const best = (candidates.length > 0 ? candidates : [['', '', '']])
    .map(read)
    .reduce((chosen, other) => (other.score > chosen.score ? other : chosen));
  return {
    url: new URL(`./${path}${best.id && `#${encodeURIComponent(best.id.toWellFormed?.() ?? best.id)}`}`, SITE).href,
    path,
    title: marked(title, matchesIn(title, wanted)),
    heading: best.heading ? marked(best.heading, best.inHeading) : undefined,
    excerpt: excerptOf(best.text, best.inText),
  };
}

/** Of neighbours with one title and heading, as in several versions of a manual, the nearest to the reader goes first. */
function nearestFirst(results, here) {
  const nameOf = ({ title, heading = [] }) => `${title.join('')}\n${heading.join('')}`;
  const folders = here.split('/').slice(0, -1);
  const nearness = ({ url }) => url.split('/').findIndex((name, depth) => name !== folders[depth]);
  const runs = [];
  for (const result of results) {
    if (runs.length > 0 && nameOf(runs.at(-1)[0]) === nameOf(result)) runs.at(-1).push(result);
    else runs.push([result]);
  }
  return runs.flatMap((run) => run.sort((left, right) => nearness(right) - nearness(left)));
}

/**
 * Undefined for a query without words. Else the number of pages found, and a way to describe some of them. `here` is the
 * address of the page that the reader is on.
 */
export async function search(query, index, here) {
  const typed = wordsOf(query);
  if (typed.length === 0) return undefined;
  let words = await lookUp(typed, index, false);
  let ranked = rank(words, index.catalogue.pageCount);
  // A typo may happen to spell another word of the site.
  if (ranked.length === 0 && typed.length > 1) {
    words = await lookUp(typed, index, true);
    ranked = rank(words, index.catalogue.pageCount);
  }
  const wanted = new Map();
  for (const [word, { text, matches }] of words.entries()) {
    for (const { term, fit } of matches) wanted.set(term, [...(wanted.get(term) ?? []), { word, fit, typed: text }]);
  }
  return {
    count: ranked.length,
    describe: async (from, to) =>
      nearestFirst(await Promise.all(ranked.slice(from, to).map((found) => describe(found, wanted, index))), here),
  };
}
