// What GitHub does to a document after converting it: it gives the headings ids. This works on HTML, so it also sees
// headings that are written in HTML, and serves pandoc's output and `.html` pages as well as the Markdown reader.
import GithubSlugger from 'github-slugger';
import type { Edit } from '../../diagnostics/edits.js';
import { decoded, type Tag } from './attributes.js';
import type { Link } from './facts.js';
import { readableText, shorten, textContent } from './plain-text.js';
import { scanMarkup } from './scanner.js';
import type { TagListener } from './tags.js';
import { escapeHtml } from './text.js';

/** GitHub puts this before every id, and authors copy it from there. */
export const GITHUB_PREFIX = 'user-content-';

const MAX_TITLE_LENGTH = 1000;
const HEADING = /^h[1-6]$/;
/** `## Title {#id}` chooses the heading's id. */
const CHOSEN_ID = /\s?\{#([\p{L}\p{N}_:.-]+)\}$/u;

export interface Heading {
  readonly level: number;
  readonly id: string;
  readonly title: string;
}

/** The structure of a page's own text. It is plain JSON, and its offsets count in the HTML before the edits. */
export interface Outline {
  /** The heading that names the text, or nothing. */
  readonly title: string;
  readonly headings: readonly Heading[];
  /** Every id, with the offset that defines it. */
  readonly ids: readonly [id: string, offset: number][];
  /** Of `<a name>`. */
  readonly names: readonly string[];
  readonly links: readonly Link[];
  /** They add the headings' ids, take GitHub's prefix off ids, and let a keyboard scroll each table. */
  readonly edits: readonly Edit[];
}

interface HeadingElement {
  readonly tag: Tag;
  /** The offsets of its start tag, and of what it holds. */
  readonly start: number;
  readonly contentStart: number;
  readonly contentEnd: number;
}

function withoutPrefix(id: string): string {
  return id.startsWith(GITHUB_PREFIX) ? id.slice(GITHUB_PREFIX.length) : id;
}

class OutlineListener implements TagListener {
  readonly headings: HeadingElement[] = [];
  readonly ids = new Map<string, number>();
  readonly edits: Edit[] = [];
  #open: Omit<HeadingElement, 'contentEnd'> | undefined;
  #templates = 0;

  constructor(readonly html: string) {}

  onStartTag(tag: Tag, end: number): void {
    if (tag.name === 'template') this.#templates++;
    if (this.#templates > 0) return;
    for (const name of tag.attributes.size > 0 ? ['id', 'name'] : []) {
      const attribute = tag.attributes.get(name);
      if (!attribute) continue;
      const { raw, offset } = attribute;
      if (raw.startsWith(GITHUB_PREFIX)) this.edits.push({ from: offset, to: offset + GITHUB_PREFIX.length, text: '' });
      const id = withoutPrefix(decoded(attribute));
      if (name === 'id' && !this.ids.has(id)) this.ids.set(id, offset);
    }
    if (HEADING.test(tag.name)) this.#open = { tag, start: this.#startOf(tag, end), contentStart: end };
    if (tag.name === 'table' && !tag.attributes.has('tabindex')) {
      const at = this.#startOf(tag, end) + '<table'.length;
      this.edits.push({ from: at, to: at, text: ' tabindex="0"' });
    }
  }

  onEndTag(name: string, start: number): void {
    if (name === 'template' && this.#templates > 0) this.#templates--;
    if (!this.#open || !HEADING.test(name)) return;
    this.headings.push({ ...this.#open, contentEnd: start });
    this.#open = undefined;
  }

  onDoctype(): void {
    // A page's own text has none.
  }

  /** An attribute's value may hold a `<`, so the search starts before the first. */
  #startOf({ attributes }: Tag, end: number): number {
    const [first] = attributes.values();
    return this.html.lastIndexOf('<', (first?.offset ?? end) - 1);
  }
}

/** Gives the headings GitHub's ids, and adds those to `ids`. A heading never repeats an id that the page spells out. */
function nameHeadings({ html, headings, ids, edits }: OutlineListener): Heading[] {
  const slugger = new GithubSlugger();
  const written = new Set(ids.keys());
  const contents = headings.map(({ contentStart, contentEnd }) => html.slice(contentStart, contentEnd));
  const choices = contents.map((content) => CHOSEN_ID.exec(content));
  const chosenIds = new Set(choices.map((choice) => choice?.[1]));

  return headings.map(({ tag, start, contentStart, contentEnd }, index): Heading => {
    const choice = choices[index];
    const content = (contents[index] ?? '').slice(0, choice?.index);
    const text = textContent(content, (_, { 'data-emoji': code }) => code && `:${code}:`);
    let slug = choice?.[1] ?? slugger.slug(text);
    while (!choice && chosenIds.has(slug)) slug = slugger.slug(text);
    if (choice) edits.push({ from: contentEnd - choice[0].length, to: contentEnd, text: '' });

    const attribute = tag.attributes.get('id');
    const own = attribute && withoutPrefix(decoded(attribute));
    if (slug && !written.has(slug)) {
      const at = own === undefined ? start + '<h1'.length : contentStart;
      const id = `id="${escapeHtml(slug)}"`;
      edits.push({ from: at, to: at, text: own === undefined ? ` ${id}` : `<span ${id}></span>` });
      if (!ids.has(slug)) ids.set(slug, start);
    }
    return { level: Number(tag.name.charAt(1)), id: own ?? slug, title: readableText(content) };
  });
}

/** The first heading names the text, unless it is a subheading that follows the opening words and so names a section. */
function titleOf(html: string, first: HeadingElement | undefined, heading: Heading | undefined): string {
  if (!first || !heading) return '';
  // Badges, a link back and a block of code are not opening words.
  const before = (): string => readableText(html.slice(0, first.start), (name) => name === 'a' || name === 'pre');
  return heading.level === 1 || !/\p{L}/u.test(before()) ? shorten(heading.title, MAX_TITLE_LENGTH) : '';
}

export function outlineOf(html: string): Outline {
  const listener = new OutlineListener(html);
  const { links, names = [] } = scanMarkup(html, 'html', Infinity, listener);
  const headings = nameHeadings(listener);
  return {
    title: titleOf(html, listener.headings[0], headings[0]),
    headings,
    ids: [...listener.ids],
    names: names.map(withoutPrefix),
    links,
    edits: listener.edits,
  };
}
