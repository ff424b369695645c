// Turns what the reader typed into terms of the index: the words themselves, their completions and their corrections.
import { MIN_TYPO_LENGTH, readPostings } from './format.js';
import { isUnspaced, termsOf, tokensOf } from './words.js';

const MAX_WORDS = 14;
/** For the completions of a word. Each further word of a query narrows the results more, and takes one of them away. */
const MAX_SHARDS = 8;
const MAX_CORRECTIONS = 4;
/** How well a term answers a word, where the word itself has 1. A completion gains with the share that was typed. */
const FIT = { inflection: 0.85, completion: 0.45, typedShare: 0.4, correction: 0.6 };
const ENGLISH_ENDING = /(?:ies|ied|ing|es|ed|[esy])$/;

/**
 * The words of a query. A `whole` such as `getdate` only raises a page's rank. So does a `link`, a pair in the middle
 * of an unspaced run, if the page has the pairs beside it: it may only bridge two words.
 */
export function wordsOf(query) {
  const words = tokensOf(query).flatMap((token) => {
    const { words: terms, whole } = termsOf(token);
    // Without its sign, C++ or C# would be the start of any word.
    if (terms.length === 1 && whole) return [{ text: whole, role: 'word' }];
    if (!isUnspaced(token)) {
      return [...terms.map((text) => ({ text, role: 'word' })), ...(whole ? [{ text: whole, role: 'whole' }] : [])];
    }
    const pairs = terms.length > 1 ? terms.slice(0, -1) : terms;
    return pairs.map((text, index) => ({ text, role: index > 0 && index < pairs.length - 1 ? 'link' : 'word' }));
  });
  return words.slice(0, MAX_WORDS);
}

/** Whether `term` starts with what one wrong, missing, added or swapped letter makes of `word`. */
function editFit(word, term) {
  let same = 0;
  while (same < word.length && word[same] === term[same]) same++;
  const [rest, other] = [word.slice(same), term.slice(same)];
  const meant = [
    other.slice(0, 1) + rest.slice(1),
    other.slice(0, 1) + rest,
    rest.slice(1),
    rest.slice(1, 2) + rest.slice(0, 1) + rest.slice(2),
  ];
  if (meant.includes(other)) return 1;
  // Three right letters start too many words.
  const isStart = word.length > MIN_TYPO_LENGTH && meant.some((start) => other.startsWith(start));
  return isStart ? 0.7 * Math.min(1, word.length / term.length) : 0;
}

async function corrections(word, index) {
  if (word.length < MIN_TYPO_LENGTH || /^\d/.test(word) || isUnspaced(word)) return [];
  const near = [...(await index.wordsLike(word))]
    .map((term) => [term, editFit(word, term)])
    .filter(([term, fit]) => fit > 0 && !term.startsWith(word))
    .sort(([, left], [, right]) => right - left);
  // Each may cost a shard, but all that are whole words are tried, since nothing tells which was meant.
  const tried = near.filter(([, fit], rank) => rank < (fit === 1 ? 3 : 1) * MAX_CORRECTIONS);
  return Promise.all(tried.map(async ([term, fit]) => [...(await index.termsFrom(term, 1))[0], fit * FIT.correction]));
}

async function inflections(word, index) {
  const stem = word.replace(ENGLISH_ENDING, '');
  if (!/^(?:en\b|$)/.test(index.language) || stem.length < 4) return [];
  const isForm = (term) => term === stem || term.replace(ENGLISH_ENDING, '') === stem;
  const found = await index.termsFrom(stem, 1);
  return found.filter(([term]) => isForm(term)).map((entry) => [...entry, FIT.inflection]);
}

/**
 * Each shard costs the reader bytes. So a word that is finished, or has only one or two letters, is completed from the
 * shard that it would be in.
 */
async function completions({ text }, index, shardsLeft) {
  const maxShards = isUnspaced(text) || text.length > 2 ? Math.max(1, shardsLeft) : 1;
  const found = await index.termsFrom(text, maxShards);
  const fitOf = (term) => (term === text ? 1 : FIT.completion + (FIT.typedShare * text.length) / term.length);
  return found.map(([term, postings]) => [term, postings, fitOf(term)]);
}

/**
 * Gives each word its `matches`, as `{ term, fit, hits }`. A word that matches nothing is taken for a typo, and with
 * `forgiving` every word is.
 */
export function lookUp(words, index, forgiving) {
  const last = words.findLast(({ role }) => role !== 'whole');
  return Promise.all(
    words.map(async (word) => {
      const isWord = word.role === 'word';
      const lookups = [
        completions(word, index, word === last ? MAX_SHARDS + 1 - words.length : 1),
        isWord ? inflections(word.text, index) : [],
      ];
      const found = (await Promise.all(lookups)).flat();
      if (isWord && (forgiving || found.length === 0)) found.push(...(await corrections(word.text, index)));
      // Of a term that was found in two ways, the better fit stays.
      const best = new Map(found.sort((left, right) => left[2] - right[2]).map((entry) => [entry[0], entry]));
      const matches = [...best.values()].map(([term, postings, fit]) => ({ term, fit, hits: readPostings(postings) }));
      return { ...word, matches };
    }),
  );
}
