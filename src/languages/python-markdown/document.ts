import { Budget } from './budget.js';
import type { Element } from './tree.js';

const OPEN = '\u0002';
const CLOSE = '\u0003';

/** Markers are made of two control characters, which the input must therefore lose. */
export function withoutMarkerCharacters(text: string): string {
  return text.replaceAll(OPEN, '').replaceAll(CLOSE, '');
}

const ANY_MARKER = new RegExp(`${OPEN}\\w+${CLOSE}`, 'g');

export function withoutMarkers(text: string): string {
  return text.replace(ANY_MARKER, '');
}

/** Keeps finished pieces out of the reach of later rules: each leaves an inert marker in the text. */
class Stash<Item> {
  /** Matches one marker and captures its number. */
  readonly markerSource: string;
  readonly #markers: RegExp;
  readonly #items: Item[] = [];

  constructor(readonly name: string) {
    this.markerSource = `${OPEN}${name}(\\d+)${CLOSE}`;
    this.#markers = new RegExp(this.markerSource, 'g');
  }

  put(item: Item): string {
    return `${OPEN}${this.name}${this.#items.push(item) - 1}${CLOSE}`;
  }

  get(number: string | undefined): Item {
    return this.#items[Number(number)] as Item;
  }

  replace(text: string, restore: (item: Item) => string): string {
    return text.includes(OPEN) ? text.replace(this.#markers, (_, number: string) => restore(this.get(number))) : text;
  }

  /** Splits `text` at its markers, and gives each marker's item in its place. */
  split(text: string): (string | Item)[] {
    return text.split(this.#markers).map((part, index) => (index % 2 ? this.get(part) : part));
  }

  /** The item whose marker `text` starts with, and the length of that marker. */
  leading(text: string): { item: Item; length: number } | undefined {
    if (!text.startsWith(OPEN + this.name)) return undefined;
    const end = text.indexOf(CLOSE);
    return { item: this.get(text.slice(OPEN.length + this.name.length, end)), length: end + CLOSE.length };
  }
}

export interface LinkTarget {
  readonly url: string;
  readonly title: string | undefined;
}

export interface Footnote {
  readonly number: number;
  text: string;
  citations: number;
}

/** The state of one conversion: its stashes, the definitions found so far, and its budget of work. */
export class Document {
  readonly budget: Budget;
  /** HTML that goes to the output as it is. */
  readonly rawHtml = new Stash<string>('rawhtml');
  /** HTML elements with a `markdown` attribute, whose content is yet to be parsed. */
  readonly containers = new Stash<Element>('container');
  /** Inline elements, and text that no further inline rule may match. */
  readonly spans = new Stash<Element | string>('inlinespan');
  /** Characters that stood behind a backslash. */
  readonly escapes = new Stash<string>('backslashed');
  readonly links = new Map<string, LinkTarget>();
  readonly footnotes = new Map<string, Footnote>();
  readonly abbreviations = new Map<string, string>();

  constructor(inputLength: number) {
    this.budget = new Budget(inputLength);
  }
}
