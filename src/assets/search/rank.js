// Orders the pages that have all the words of a query: first those with them in the title, then in one heading, then
// in the text. Rare words count for more than common ones.
import { MAX_WEIGHT } from './format.js';

/** What all the words in one place are worth, and how much more if that place has no other words. */
const TITLE = { all: 7, only: 5 };
const HEADING = { all: 2, only: 3 };
const TEXT = 1.5;
/** For a name such as `max_size`, where the page has it in one piece. */
const WHOLE = 1.5;

/** The places of a page that have hits. Each has `fits`: for each word of the query, how well it is matched there. */
function placesByPage(words) {
  const pages = new Map();
  for (const [number, { matches }] of words.entries()) {
    for (const { fit, hits } of matches) {
      for (const hit of hits) {
        if (!pages.has(hit.page)) pages.set(hit.page, { has: [], headings: new Map(), passages: new Map() });
        const { has, headings, passages } = pages.get(hit.page);
        const isText = hit.heading === undefined;
        const [places, key] = isText ? [passages, hit.passage] : [headings, hit.heading];
        if (!places.has(key)) places.set(key, { ...hit, fits: words.map(() => 0) });
        const { fits } = places.get(key);
        fits[number] = Math.max(fits[number], isText ? fit * (0.4 + (0.6 * hit.weight) / MAX_WEIGHT) : fit);
        has[number] = true;
      }
    }
  }
  return pages;
}

/** Each word's share of the query, by how few pages have it. A `whole` has none, since its words are counted. */
function sharesOf(words, pages, pageCount) {
  const rarities = words.map(({ role }, number) => {
    const count = pages.filter(({ has }) => has[number]).length;
    return role === 'whole' || count === 0 ? 0 : 0.5 + Math.log(1 + pageCount / count);
  });
  const total = rarities.reduce((sum, rarity) => sum + rarity, 0);
  return rarities.map((rarity) => rarity / total);
}

/** The pages as `{ page, passage, section }`, the best first. `section` is set where a title or heading decided. */
export function rank(words, pageCount) {
  const pages = placesByPage(words);
  const shares = sharesOf(words, [...pages.values()], pageCount);
  const wholes = [...words.keys()].filter((number) => words[number].role === 'whole');

  const measure = ({ fits }) => ({
    fit: fits.reduce((sum, fit, number) => sum + fit * shares[number], 0),
    share: fits.reduce((sum, fit, number) => sum + (fit > 0 ? shares[number] : 0), 0),
    count: fits.filter((fit, number) => fit > 0 && shares[number] > 0).length,
    whole: wholes.reduce((sum, number) => sum + fits[number] / wholes.length, 0),
  });
  const headingScore = (place) => {
    const { fit, share, count, whole } = measure(place);
    const { all, only } = place.section < 0 ? TITLE : HEADING;
    // A heading with only some of the words says little.
    const completeness = share > 0.999 ? 1 : 0.4 * share;
    return completeness * (fit * (all + only * Math.min(1, count / place.length)) + WHOLE * whole);
  };
  const textScore = (place) => {
    const { fit, share, whole } = measure(place);
    return TEXT * fit * share + WHOLE * whole;
  };
  const bestOf = (places, scoreOf) =>
    [...places.values()].reduce(
      (best, place) => (scoreOf(place) > best.score ? { score: scoreOf(place), place } : best),
      { score: 0 },
    );
  const hasAll = (has) =>
    words.every(({ role }, number) => has[number] || role === 'whole' || (role === 'link' && has[number + 1]));

  const ranked = [];
  for (const [page, { has, headings, passages }] of pages) {
    if (!hasAll(has)) continue;
    const heading = bestOf(headings, headingScore);
    const text = bestOf(passages, textScore);
    const { passage, section } = heading.place && measure(heading.place).share > 0.999 ? heading.place : text.place;
    ranked.push({ page, passage, section, score: heading.score + text.score });
  }
  return ranked.sort((left, right) => right.score - left.score || left.page - right.page);
}
