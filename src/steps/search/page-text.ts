// Reads what a visitor would call the text of a page: its sections, without menus, scripts and the like.
import { decodeHTML } from 'entities/decode';
import { type Tag, valueOf } from '../../languages/html/attributes.js';
import { shorten } from '../../languages/html/plain-text.js';
import { readTags, type TagListener } from '../../languages/html/tags.js';

/** `id` leads to the section or, if it has none, to the nearest one above. The opening words have no heading. */
export type Section = [id: string, heading: string, text: string];

export interface PageText {
  readonly title: string;
  readonly sections: readonly Section[];
  /** It leads elsewhere through `<meta http-equiv="refresh">`. */
  readonly redirects: boolean;
}

const names = (list: string): ReadonlySet<string> => new Set(list.split(' '));
const NOT_TEXT = names(
  'script style template noscript nav svg button select textarea dialog iframe object audio video annotation rt rp',
);
const NOT_TEXT_ROLE = /^(?:navigation|banner|contentinfo|search|doc-noteref|doc-backlink)$/;
const NOT_TEXT_CLASS = /(?:^|\s)(?:pk-(?:date|terms|listing|skip|anchor)|headerlink)(?:\s|$)/;
/** These do not part words: `<b>k</b>iln` is one. */
const INLINE = names(
  'a abbr b bdi bdo cite code del dfn em font i ins kbd mark q ruby s samp small span strong tt u var wbr',
);
const VOID = names('area base br col embed hr img input link meta source track wbr');
const END_TAG_OPTIONAL = names('p li dt dd tr td th rt rp');
const MAX_HEADING_LENGTH = 300;
const HEADING = /^h[1-6]$/;
/** The built-in theme has a page's own text in here. Starting at it saves reading the navigation on every page. */
const THEME_ARTICLE = '<article class="pk-prose"';
/** A page that waits longer before it leads elsewhere is there to be read. */
const MAX_REDIRECT_SECONDS = 30;

function tidy(html: string): string {
  return (html.includes('&') ? decodeHTML(html) : html).replace(/\s{2,}|[^\S ]/g, ' ').trim();
}

/** A heading whose end tag is missing takes in all that follows. That counts as text. */
function withShortHeading(id: string, heading: string, text: string): Section {
  if (heading.length <= MAX_HEADING_LENGTH) return [id, heading, text];
  return [id, shorten(heading, MAX_HEADING_LENGTH), `${heading} ${text}`];
}

/** An element whose end is awaited. */
class OpenElement {
  readonly #inner = new Map<string, number>();

  constructor(readonly name: string) {}

  /** Whether a start tag ends the element, as one `<li>` ends another. */
  endsAtStart(name: string): boolean {
    const isOutermost = (): boolean => [...this.#inner.values()].every((count) => count === 0);
    if (name === this.name && END_TAG_OPTIONAL.has(name) && isOutermost()) return true;
    if (!VOID.has(name)) this.#inner.set(name, (this.#inner.get(name) ?? 0) + 1);
    return false;
  }

  endsAtEnd(name: string): boolean {
    const count = this.#inner.get(name) ?? 0;
    if (count > 0) this.#inner.set(name, count - 1);
    return count === 0 && (name === this.name || END_TAG_OPTIONAL.has(this.name));
  }
}

class TextReader implements TagListener {
  /** As they are written, with their character references. */
  sections: Section[] = [];
  title = '';
  redirects = false;
  #section: Section = ['', '', ''];
  #target: 'text' | 'heading' | 'title' = 'text';
  /** The last id since any text. Many generators put it before the heading, or on an element round it. */
  #pendingId = '';
  #skipped: OpenElement | undefined;
  #main: OpenElement | undefined;
  #articles = 0;
  #hasLeftMain = false;

  constructor(
    readonly html: string,
    readonly startsInMain: boolean,
  ) {
    this.sections.push(this.#section);
  }

  onStartTag(tag: Tag): void {
    const { name, attributes } = tag;
    if (this.#hasLeftMain) return;
    this.#main?.endsAtStart(name);
    if (this.#skipped?.endsAtStart(name)) this.#skipped = undefined;
    if (this.#skipped) return;
    if (!INLINE.has(name)) this.#add(' ');
    if (!this.#main && (this.startsInMain || name === 'main' || valueOf(tag, 'role') === 'main')) {
      this.#main = new OpenElement(name);
      this.sections = [(this.#section = ['', '', ''])];
      return;
    }
    if (this.#isNotText(tag)) {
      if (!VOID.has(name)) this.#skipped = new OpenElement(name);
      return;
    }
    const id = attributes.size > 0 ? (valueOf(tag, 'id') ?? (name === 'a' ? valueOf(tag, 'name') : '')) : '';
    if (HEADING.test(name)) {
      this.sections.push((this.#section = [id || this.#pendingId, '', '']));
      this.#target = 'heading';
    } else if (id && this.#target === 'heading') this.#section[0] ||= id;
    else if (id) this.#pendingId = id;

    if (name === 'title') this.#target = 'title';
    else if (name === 'article') this.#articles++;
    else if (name === 'img') this.#add(`${attributes.get('alt')?.raw ?? ''} `);
    else if (name === 'meta' && valueOf(tag, 'http-equiv')?.toLowerCase() === 'refresh') {
      const [, seconds] = /^\s*([\d.]*)\s*[;,\s]\s*\S/.exec(valueOf(tag, 'content') ?? '') ?? [];
      this.redirects ||= Number(seconds) <= MAX_REDIRECT_SECONDS;
    }
  }

  onEndTag(name: string): void {
    if (this.#main?.endsAtEnd(name)) this.#hasLeftMain = true;
    if (this.#skipped) {
      if (this.#skipped.endsAtEnd(name)) this.#skipped = undefined;
      return;
    }
    if (name === 'article') this.#articles--;
    if (name === 'title' || HEADING.test(name)) this.#target = 'text';
    else if (!INLINE.has(name)) this.#add(' ');
  }

  onText(start: number, end: number): void {
    if (this.#skipped || this.#hasLeftMain) return;
    const text = this.html.slice(start, end);
    if (this.#pendingId && /\S/.test(text)) this.#pendingId = '';
    this.#add(text);
  }

  #add(text: string): void {
    if (this.#target === 'text') this.#section[2] += text;
    else if (this.#target === 'heading') this.#section[1] += text;
    else this.title += text;
  }

  #isNotText(tag: Tag): boolean {
    const { name, attributes } = tag;
    if (NOT_TEXT.has(name)) return true;
    // Outside the main text, these belong to the site and not to the page.
    if (name === 'header' || name === 'footer' || name === 'aside') {
      if (!this.#main && this.#articles <= 0) return true;
    }
    if (attributes.size === 0) return false;
    const role = valueOf(tag, 'role') ?? '';
    const isHidden = attributes.has('hidden') && valueOf(tag, 'hidden') !== 'until-found' && role !== 'tabpanel';
    return (
      isHidden ||
      attributes.has('data-pk-search-ignore') ||
      valueOf(tag, 'aria-hidden') === 'true' ||
      NOT_TEXT_ROLE.test(role) ||
      NOT_TEXT_CLASS.test(attributes.get('class')?.raw ?? '')
    );
  }
}

/** `givenTitle` is the title that the format knows, if it knows one. */
export function textOfPage(html: string, givenTitle: string | undefined): PageText {
  const start = givenTitle === undefined ? -1 : html.indexOf(THEME_ARTICLE);
  const reader = new TextReader(html.slice(Math.max(0, start)), start >= 0);
  readTags(reader.html, 'html', reader);

  let above = '';
  const sections = reader.sections
    .map(([id, heading, text]): Section => withShortHeading((above = id || above), tidy(heading), tidy(text)))
    .filter(([, heading, text]) => heading || text);
  const first = sections.find(([, heading]) => heading);
  const title = givenTitle || tidy(reader.title) || (first?.[1] ?? '');
  // The heading that repeats the title stands for the top of the page.
  if (first?.[1] === title) first.splice(0, 2, '', '');
  return { title, sections, redirects: reader.redirects };
}
