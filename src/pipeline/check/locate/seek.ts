import { decodeHTMLAttribute } from 'entities/decode';
import { percentDecode } from '../../../languages/html/text.js';
import { idKey, type IdPlace, idPlaces } from '../../../engine/jobs/definitions.js';

/** What is looked for in a source, when the output does not map to it letter for letter. */
export interface Sought {
  readonly value: string;
  /** The value is an id where it is defined, and so may come from a heading. */
  readonly isDefinition: boolean;
}

/** A way to look for a value: its matches in a text, in order. */
export type Search = (text: string) => number[];

const LOOK_BEHIND = 400;
const OPENS_MARKDOWN_LINK = /(?:(?<!\\)\]\(\s*<?|\]:\s*<?|<)$/;
const WRITTEN_URL = /(?:\]\(|\]:|=)\s*["'<]?((?:\\.|[^\s"'<>()\]\\]){1,2000})/g;
const OPENS_VALUE = /(?:["'=(]|: |- |, ?)$/;

export function isInsideTag(text: string, offset: number): boolean {
  return /<[A-Za-z][^<>]*$/.test(text.slice(Math.max(0, offset - LOOK_BEHIND), offset));
}

/** The offsets at which `value` stands whole, and not as part of a longer name or URL. */
export function occurrences(text: string, value: string, from = 0, to = text.length): number[] {
  const found: number[] = [];
  for (let at = value ? text.indexOf(value, from) : -1; at >= 0 && at < to; at = text.indexOf(value, at + 1)) {
    const before = text.charAt(at - 1);
    const after = text.slice(at + value.length, at + value.length + 2);
    if (!/[\w./#%-]/.test(before) && !/^(?:[\w/#?%-]|\.\w)/.test(after)) found.push(at);
  }
  return found;
}

function searchFor(spellings: readonly string[], fits: (text: string, offset: number) => boolean): Search {
  return (text) =>
    [...new Set(spellings)]
      .flatMap((spelling) => occurrences(text, spelling))
      .filter((offset) => fits(text, offset))
      .sort((left, right) => left - right);
}

function follows(pattern: RegExp): (text: string, offset: number) => boolean {
  return (text, offset) => pattern.test(text.slice(Math.max(0, offset - 40), offset));
}

function matchesOf(pattern: RegExp): Search {
  return (text) => [...text.matchAll(pattern)].map((match) => match.index);
}

let last: { text: string; places: IdPlace[] } | undefined;

/** The findings of one page ask about one text again and again. */
function placesIn(text: string): IdPlace[] {
  if (last?.text !== text) last = { text, places: idPlaces(text, true) };
  return last.places;
}

/** A URL in any mixture of backslash escapes, character references and percent-encoding. */
function escapedUrl(url: string): Search {
  const wanted = percentDecode(url);
  const plain = (written: string): string =>
    percentDecode(decodeHTMLAttribute(written.replace(/\\(?=[^a-z\d])/gi, '')));
  return (text) =>
    [...text.matchAll(WRITTEN_URL)].flatMap(({ 0: all, 1: written = '', index }) =>
      plain(written) === wanted ? [index + all.length - written.length] : [],
    );
}

function definitionSearches(id: string): Search[] {
  const named =
    (wanted: string): Search =>
    (text) => {
      const key = idKey(wanted);
      return placesIn(text)
        .filter((place) => (place.id === undefined ? place.key === key : place.id === wanted))
        .map((place) => place.offset);
    };
  if (id === '') return [matchesOf(/(?<=\bid\s*=\s*(["']))\1/g)];
  const searches = [named(id), searchFor([id], isInsideTag), named(id.replace(/[-_]\d+$/, ''))];
  if (/^(?:fn|footnote)/.test(id)) searches.push(matchesOf(/\[\^|\^\[/g));
  if (/^cb\d/.test(id)) searches.push(matchesOf(/^[ \t>]*(?:```|~~~)/gm));
  return searches;
}

/** The ways to find a value, the most trustworthy first. */
export function searchesFor({ value, isDefinition }: Sought): Search[] {
  const written = [value, percentDecode(value), value.replaceAll('&', '&amp;'), value.replace(/[()_*]/g, '\\$&')];
  const asValue = searchFor(written, follows(OPENS_VALUE));
  if (isDefinition) return [...definitionSearches(value), asValue];
  const asLink = (text: string, offset: number): boolean =>
    follows(OPENS_MARKDOWN_LINK)(text, offset) || isInsideTag(text, offset);
  // Formats turn links to sources into links to pages, and [[Wiki Links]] into folders.
  const asSource = written.flatMap((spelling) => [
    spelling.replace(/\.html(?=[?#]|$)/, '.md'),
    spelling.replace(/index\.html(?=[?#]|$)/, 'README.md'),
  ]);
  const wikiName = percentDecode(value)
    .replace(/^\/|\/$/g, '')
    .replaceAll('_', ' ');
  return [
    searchFor([...written, ...asSource], asLink),
    asValue,
    searchFor([wikiName], follows(/\[\[$/)),
    escapedUrl(value),
  ];
}

/** The last resort inside a text that is known to hold the value. */
export function anywhere({ value }: Sought): Search {
  return searchFor([value, percentDecode(value)], () => true);
}
