// Finds the languages of a site that has a folder (`de/guide.md`) or a suffix (`guide.de.md`) for each.
import type { Context } from '../../engine/contract/context.js';
import { baseName } from '../../system/files/paths.js';
import { Keys } from '../data/keys.js';
import { type Edition, type Page, stemOf, titleOfName } from '../model.js';

const setOf = (names: string): ReadonlySet<string> => new Set(names.split(/\s+/));

// The lists are written out, since what `Intl` knows differs from one machine to the next.
/** Codes that rarely name anything but a language. */
const CLEAR_CODES = setOf('ar bn cn da de en es fa fi fr hu ja jp ko nl pt ro ru sk sv th zh');
/** Codes that may also name a folder about something else, such as a department, a country or a program. */
const WORD_CODES = setOf(
  'af az be bg ca et eu ga gl he hi hr hy id is it ka kk lt lv mn ms my nb nn no sl sq sr sw ta te tr uk ur uz vi',
);
/** Codes that are also the extensions of source files, so that even a suffix may mean something else. */
const EXTENSION_CODES = setOf('cs el mk ml pl');
/** Countries that are often written in place of their languages. */
const COUNTRIES = new Map([
  ['cn', 'zh'],
  ['jp', 'ja'],
]);

const TAG = /^([a-z]{2})(?:[-_](?:hans|hant|latn|cyrl))?(?:[-_](?:[a-z]{2}|419))?$/i;
const ENGLISH_WORD = /\b(?:the|and|of|with|this|that|you|your|are|our|from)\b/gi;
/** A shorter text tells nothing of its language. */
const MIN_WORDS = 8;

/** A folder or suffix that may name a language, and its pages by their names without it. */
interface Candidate extends Edition {
  readonly pages: Map<string, Page>;
}

/** `pt_br` becomes `pt-BR`. */
function tagOf(name: string): string {
  const [first = '', ...rest] = name.toLowerCase().split(/[-_]/);
  const cased = rest.map((part) =>
    part.length === 4 ? part.replace(/./, (letter) => letter.toUpperCase()) : part.toUpperCase(),
  );
  return [COUNTRIES.get(first) ?? first, ...cased].join('-');
}

const codeOf = (name: string): string => TAG.exec(name)?.[1]?.toLowerCase() ?? '';

/** What a page is called in every language: `guide` for `de/guide.html` and for `guide.de.html`. */
export function commonName(path: string, edition: Edition | undefined): string {
  if (!edition) return stemOf(path);
  const { kind, name } = edition;
  if (kind === 'folder') return stemOf(path.slice(name.length + 1));
  return stemOf(path.replace(/\.[^./]+(\.html?)$/i, '$1').replace(/(?<=^|\/)_index\./, 'index.'));
}

function candidatesOf(pages: Iterable<Page>, isLanguage: (name: string) => boolean): Candidate[] {
  const candidates = new Map<string, Candidate>();
  for (const page of pages) {
    const folder = /^([^/]+)\//.exec(page.path)?.[1] ?? '';
    const suffix = /[^/]\.([^./]+)\.html?$/i.exec(page.path)?.[1] ?? '';
    const [kind, name] = isLanguage(folder) ? (['folder', folder] as const) : (['suffix', suffix] as const);
    if (!isLanguage(name)) continue;
    const candidate = candidates.get(`${kind} ${name}`) ?? { kind, name, language: tagOf(name), pages: new Map() };
    candidates.set(`${kind} ${name}`, candidate);
    candidate.pages.set(commonName(page.path, candidate), page);
  }
  return [...candidates.values()];
}

/** `de/` and `fr/` may be about two countries, in English. */
function isEnglishUnderOtherName({ name, pages }: Candidate): boolean {
  if (codeOf(name) === 'en') return false;
  const texts = [...pages.values()]
    .map(({ document }) => document?.summary ?? '')
    .filter((text) => text.split(' ').length >= MIN_WORDS || /[^\p{Script=Latin}\P{L}]/u.test(text));
  return texts.length > 0 && texts.every((text) => (text.match(ENGLISH_WORD)?.length ?? 0) >= 2);
}

/** A candidate must share page names with the rest of the site. One whose name is in doubt needs a clear one beside it. */
function detect(pages: readonly Page[], siteLanguage: string): Candidate[] {
  const isCode = (name: string): boolean =>
    [CLEAR_CODES, WORD_CODES, EXTENSION_CODES].some((codes) => codes.has(codeOf(name)));
  const candidates = candidatesOf(pages, isCode);
  if (candidates.length === 0) return [];
  const marked = new Set(candidates.flatMap((candidate) => [...candidate.pages.values()]));
  const unmarked = new Set(pages.filter((page) => !marked.has(page)).map(({ path }) => stemOf(path)));
  const sharedNames = (candidate: Candidate): string[] =>
    [...candidate.pages.keys()].filter(
      (name) => unmarked.has(name) || candidates.some((other) => other !== candidate && other.pages.has(name)),
    );
  const isClear = ({ kind, name, language }: Candidate): boolean =>
    CLEAR_CODES.has(codeOf(name)) ||
    language === siteLanguage ||
    /^[a-z]{2}[-_][A-Z]{2}$/.test(name) ||
    (kind === 'suffix' && WORD_CODES.has(codeOf(name)));
  const likely = candidates.filter((candidate) => {
    const shared = sharedNames(candidate);
    // Any folder may have an index, so that alone does not make a translation of one whose name is in doubt.
    const isAlike = isClear(candidate) ? shared.length > 0 : shared.some((name) => name !== '');
    return isAlike && !isEnglishUnderOtherName(candidate);
  });
  return likely.some(isClear) ? likely : [];
}

export function siteLanguageOf(context: Context): string {
  const { language, languages } = context.setting('site') ?? {};
  return language ?? tagOf(languages?.[0] ?? 'en');
}

/** Gives each written page its `language`, and its `edition` if it has a language's folder or suffix. */
export function assignLanguages(pages: ReadonlyMap<string, Page>, context: Context): void {
  const siteLanguage = siteLanguageOf(context);
  const listed = context.setting('site')?.languages?.map(tagOf);
  const all = [...pages.values()];
  const found = listed ? candidatesOf(all, (name) => listed.includes(tagOf(name))) : detect(all, siteLanguage);
  const hasUnmarkedHome = all.some(({ path }) => stemOf(path) === '');
  for (const { pages: own, ...edition } of found) {
    // `guide.en.md` stands among the pages without a suffix, unless its language has the only home page.
    const isShared =
      edition.kind === 'suffix' && edition.language === siteLanguage && (hasUnmarkedHome || !own.has(''));
    for (const [name, page] of own) {
      Object.assign(page, { edition: isShared ? undefined : edition, commonName: name });
      // A title that was made from the file's name would show the folder or the suffix.
      if (!page.isHeaded && !page.fields.has('title')) page.title = titleOfName(baseName(name));
    }
  }
  for (const page of all) {
    page.language = new Keys(page.fields, context).text('language') ?? page.edition?.language ?? siteLanguage;
  }
}

/** Links the pages that have one name in several languages. */
export function linkTranslations(pages: ReadonlyMap<string, Page>): void {
  // The later parts of a listing are no versions of each other, since each language has its own number of pages.
  const all = [...pages.values()].filter(
    (page) => !page.isHidden || page.body !== undefined || page.commonName !== undefined,
  );
  if (!all.some(({ edition }) => edition)) return;
  const byName = new Map<string, Map<string | undefined, Page>>();
  // Where `en/index.html` exists, it stands for English, and not the `index.html` above it.
  for (const page of [...all.filter(({ edition }) => !edition), ...all.filter(({ edition }) => edition)]) {
    const name = page.commonName ?? stemOf(page.path);
    byName.set(name, (byName.get(name) ?? new Map<string | undefined, Page>()).set(page.language, page));
  }
  for (const page of all) {
    const versions = byName.get(page.commonName ?? stemOf(page.path))?.values() ?? [];
    page.translations = [...versions].filter(({ language }) => language !== page.language);
  }
}
