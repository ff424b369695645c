// Fetches the files of the index as a query needs them. format.js describes them.
import { PAGES_PER_FILE, spellingFiles } from './format.js';

/** An index of no more shards is cheap to search in full. */
const FEW_SHARDS = 40;

async function fetchJson(path, options) {
  const response = await fetch(new URL(path, import.meta.url), options);
  if (!response.ok) throw new Error(`${response.url} gave status ${response.status}.`);
  return response.json();
}

export class IndexReader {
  #files = new Map();

  constructor(language, catalogue) {
    this.language = language;
    this.catalogue = catalogue;
    this.isSmall = catalogue.shards.length <= FEW_SHARDS;
  }

  /** The index of a language, or else of its nearest relative, or else the largest. */
  static async open(tag) {
    // This is the one file whose name stays when the site changes.
    const indexes = await fetchJson('index.json', { cache: 'no-cache' });
    const wanted = tag.trim().toLowerCase().replaceAll('_', '-');
    const [language, name] =
      indexes.find(([other]) => other === wanted) ??
      indexes.find(([other]) => other.split('-')[0] === wanted.split('-')[0]) ??
      indexes[0];
    return new IndexReader(language, await fetchJson(`data/${name}.json`));
  }

  #file(name) {
    if (!this.#files.has(name)) this.#files.set(name, fetchJson(`data/${name}.json`));
    return this.#files.get(name);
  }

  /** The terms that start with `prefix`, each with its postings, in a large index from at most `maxShards` shards. */
  async termsFrom(prefix, maxShards) {
    const { shards } = this.catalogue;
    const first = Math.max(
      0,
      shards.findLastIndex(([term]) => term <= prefix),
    );
    const spanned = shards.slice(first).filter(([term], index) => index === 0 || term.startsWith(prefix));
    const load = async (wanted) =>
      (await Promise.all(wanted.map(([, name]) => this.#file(name))))
        .flat()
        .filter(([term]) => term.startsWith(prefix));
    const found = await load(spanned.slice(0, this.isSmall ? undefined : maxShards));
    // The prefix may fall in the gap between two shards.
    return found.length > 0 ? found : load(spanned.slice(1, 2));
  }

  /** Some words of the site, and among them all that are one edit away from `word` or start so. */
  async wordsLike(word) {
    const { spellings } = this.catalogue;
    const files = [...spellingFiles(word, spellings.length)].map((number) => this.#file(spellings[number]));
    return new Set((await Promise.all(files)).flatMap((words) => words.split(' ')));
  }

  /** A page's path and title, and the sections of one of its passages. */
  async passage(page, number) {
    const rows = await this.#file(this.catalogue.pages[Math.floor(page / PAGES_PER_FILE)]);
    const [path, title, ...passages] = rows[page % PAGES_PER_FILE];
    return { path, title, sections: await this.#file(passages[number]) };
  }
}
