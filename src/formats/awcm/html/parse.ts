// Reads a page into its title, its `<meta>` values and the tokens of its body.
import { decodeHTML } from 'entities/decode';
import { type SourceText, withUnixLineEndings } from '../../../diagnostics/source-text.js';
import { decoded, type Tag, valueOf } from '../../../languages/html/attributes.js';
import { readTags, type TagListener } from '../../../languages/html/tags.js';
import { HEAD_ELEMENTS, isClosedBy, rankOf, RAW_TEXT_ELEMENTS, VOID_ELEMENTS } from './rules.js';

export type Token =
  | ({ readonly kind: 'open' } & Tag)
  | { readonly kind: 'close'; readonly name: string }
  | { readonly kind: 'text' | 'comment'; readonly text: string }
  | { readonly kind: 'raw'; readonly name: string; readonly text: string; readonly offset: number };

export interface Meta {
  readonly name: string;
  readonly value: string;
  /** It has both a `name` and a `content` attribute. */
  readonly isComplete: boolean;
  /** Of the value. */
  readonly offset: number;
  readonly nameOffset: number;
}

/** The ways in which a part of a page fails to reach the site. */
type Loss = 'afterBody' | 'openComment' | 'openElement' | 'openQuote' | 'inHead';

export interface Page {
  /** The text that offsets count in. */
  readonly source: SourceText;
  readonly title: string | undefined;
  readonly metas: readonly Meta[];
  /** The inside of the body. Every element is closed. */
  readonly body: readonly Token[];
  /** The offset of the first loss of each kind. */
  readonly lost: ReadonlyMap<Loss, number>;
}

/** These never hold markup, so markup in one shows that its closing quote was forgotten. */
const PLAIN_ATTRIBUTES = ['class', 'id', 'href', 'src', 'name'];
const NOT_SPACE = /[^\t\n\f\r ]/;
/** How far back an end tag looks for its element, so that thousands of stray ones take no time. */
const END_TAG_REACH = 512;

export function isSpace(token: Token | undefined): boolean {
  return token?.kind === 'text' && !NOT_SPACE.test(token.text);
}

/** Nests tags as libxml2 does, which AWCM sites were written against. An HTML5 tree builder gives other trees. */
class PageReader implements TagListener {
  readonly allowsSelfClosing = true;
  title: string | undefined;
  readonly metas: Meta[] = [];
  readonly body: Token[] = [];
  readonly lost = new Map<Loss, number>();
  readonly #open: string[] = [];
  readonly #openCounts = new Map<string, number>();
  #place: 'start' | 'head' | 'body' | 'end' = 'start';
  #inTitle = false;
  #lastTagStart = 0;
  /** The end of the last start tag, text or comment. */
  #readUpTo = 0;

  constructor(readonly html: string) {}

  read(): void {
    readTags(this.html, 'html', this);
    // The scanner drops a tag that the file ends in, and takes all that follows an open script for its text.
    const unread = this.html.slice(this.#readUpTo);
    const tag = unread.search(/<[a-z]/i);
    if (tag >= 0 && /["']/.test(unread)) this.#lose('openQuote', this.#readUpTo + tag);
    if (/^(?:script|style|textarea|title)$/.test(this.#open.at(-1) ?? '')) {
      this.#lose('openElement', this.#lastTagStart);
    }
    this.#closeDownTo(0);
  }

  onStartTag(tag: Tag, end: number): void {
    const { name } = tag;
    this.#lastTagStart = this.html.lastIndexOf('<', end - 1);
    this.#readUpTo = end;
    this.#start(name, tag.attributes);
    for (const attribute of PLAIN_ATTRIBUTES.map((plain) => tag.attributes.get(plain))) {
      if (attribute && /^(?!data:|javascript:)[^<>]*>[^<]*<\/?[a-z]/i.test(attribute.raw)) {
        this.#lose('openQuote', attribute.offset);
      }
    }
    const isStyleOrScript =
      name === 'style' || name === 'script' || (name === 'link' && /stylesheet/i.test(valueOf(tag, 'rel') ?? ''));
    if (this.#place === 'end' && (isStyleOrScript || name === 'img')) this.#lose('afterBody', this.#lastTagStart);
    else if (this.#place !== 'body' && isStyleOrScript) this.#lose('inHead', this.#lastTagStart);
  }

  onEndTag(name: string, start: number): void {
    // Only a real end tag ends the page, and `<body/>` does not.
    if ((name === 'body' || name === 'html') && this.#place === 'body' && this.html.startsWith('</', start)) {
      this.#closeDownTo(0);
      this.#place = 'end';
    }
    const nearest = this.#isIn(name) ? this.#open.slice(-END_TAG_REACH).reverse() : [];
    const index = nearest.findIndex((open) => open === name || rankOf(open) > rankOf(name));
    if (nearest[index] === name) this.#closeDownTo(this.#open.length - 1 - index);
  }

  onText(start: number, end: number): void {
    const written = this.html.slice(start, end);
    this.#readUpTo = end;
    const name = this.#open.at(-1) ?? '';
    if (RAW_TEXT_ELEMENTS.has(name)) {
      this.#add({ kind: 'raw', name, text: written, offset: start });
      return;
    }
    let text = decodeHTML(written);
    if (this.#inTitle) this.title = (this.title ?? '') + text;
    if (!NOT_SPACE.test(text)) {
      if (!this.#isIn('pre') && !this.#isIn('textarea')) text = text.includes('\n') ? '\n' : ' ';
    } else if (this.#isBeforeBody()) this.#start('p', new Map());
    else if (this.#place === 'end' && !this.#inTitle) {
      this.#lose('afterBody', start + Math.max(0, written.search(NOT_SPACE)));
    }
    this.#add({ kind: 'text', text });
  }

  onComment(start: number, end: number): void {
    this.#readUpTo = end;
    if (end >= this.html.length && this.html.endsWith('<!--', start)) this.#lose('openComment', start - '<!--'.length);
    this.#add({ kind: 'comment', text: this.html.slice(start, end) });
  }

  onCdata(start: number, end: number): void {
    this.#readUpTo = end;
    this.#add({ kind: 'text', text: this.html.slice(start, end) });
  }

  #lose(loss: Loss, offset: number): void {
    if (!this.lost.has(loss)) this.lost.set(loss, offset);
  }

  #isIn(name: string): boolean {
    return Boolean(this.#openCounts.get(name));
  }

  #isBeforeBody(): boolean {
    return this.#open.length === 0 && (this.#place === 'start' || this.#place === 'head');
  }

  #add(token: Token): void {
    if (this.#place === 'body') this.body.push(token);
  }

  #start(name: string, attributes: Tag['attributes']): void {
    if (name === 'html' || name === 'head' || name === 'body') {
      if (name === 'html' || this.#place === 'body' || this.#place === 'end') return;
      this.#closeDownTo(0);
      this.#place = name;
      return;
    }
    const staysInHead = HEAD_ELEMENTS.has(name) || (name === 'noscript' && this.#place === 'head');
    if (this.#isBeforeBody() && !staysInHead) this.#place = 'body';
    while (isClosedBy(this.#open.at(-1) ?? '', name)) this.#closeDownTo(this.#open.length - 1);

    const tag = { kind: 'open', name, attributes, inSvg: name === 'svg' || this.#isIn('svg') } as const;
    this.#add(tag);
    if (name === 'meta') this.#addMeta(tag);
    if (name === 'title' && this.title === undefined) [this.title, this.#inTitle] = ['', true];
    if (VOID_ELEMENTS.has(name)) return;
    this.#open.push(name);
    this.#openCounts.set(name, (this.#openCounts.get(name) ?? 0) + 1);
  }

  #addMeta(tag: Tag): void {
    const content = tag.attributes.get('content');
    // One whose name stands in another attribute, such as `property`, has no effect, and is kept only to be reported.
    const named = tag.attributes.get('name') ?? [...tag.attributes.values()].find((other) => other !== content);
    if (!named) return;
    this.metas.push({
      name: decoded(named),
      value: content ? decoded(content) : '',
      isComplete: content !== undefined && tag.attributes.has('name'),
      offset: (content ?? named).offset,
      nameOffset: named.offset,
    });
  }

  #closeDownTo(depth: number): void {
    for (const name of this.#open.splice(depth).reverse()) {
      this.#openCounts.set(name, (this.#openCounts.get(name) ?? 0) - 1);
      if (name === 'title') this.#inTitle = false;
      this.#add({ kind: 'close', name });
    }
  }
}

const pages = new WeakMap<SourceText, Page>();

/** Each text is parsed once, however many listings show it. */
export function parsePage(file: SourceText): Page {
  let page = pages.get(file);
  if (!page) {
    const source = withUnixLineEndings(file);
    const reader = new PageReader(source.text);
    reader.read();
    const { title, metas, body, lost } = reader;
    pages.set(file, (page = { source, title, metas, body, lost }));
  }
  return page;
}
