import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import { type SourceText, withUnixLineEndings } from '../../../diagnostics/source-text.js';
import { type Attribute, type Tag, valueOf, valueOffset } from '../../../languages/html/attributes.js';
import { HEAD_ELEMENTS, isClosedBy, rankOf, RAW_TEXT_ELEMENTS, VOID_ELEMENTS } from './rules.js';

export type Token =
  | ({ readonly kind: 'open' } & Tag)
  | { readonly kind: 'close'; readonly name: string }
  | { readonly kind: 'text' | 'comment'; readonly text: string }
  | { readonly kind: 'raw'; readonly name: string; readonly text: string; readonly offset: number };

export interface Meta {
  readonly name: string;
  readonly value: string;
  readonly offset: number;
}

export interface Page {
  /** The text that offsets count in. */
  readonly source: SourceText;
  readonly title: string | undefined;
  readonly metas: readonly Meta[];
  /** The inside of the body. Every element is closed. */
  readonly body: readonly Token[];
}

const NOT_SPACE = /[^\t\n\f\r ]/;
/** How far back an end tag looks for its element, so that thousands of stray ones take no time. */
const END_TAG_REACH = 512;

export function isSpace(token: Token | undefined): boolean {
  return token?.kind === 'text' && !NOT_SPACE.test(token.text);
}

/** Nests tags as libxml2 does, which AWCM sites were written against. An HTML5 tree builder gives other trees. */
class PageReader implements TokenizerCallbacks {
  title: string | undefined;
  readonly metas: Meta[] = [];
  readonly body: Token[] = [];
  readonly #open: string[] = [];
  readonly #openCounts = new Map<string, number>();
  #place: 'start' | 'head' | 'body' | 'end' = 'start';
  #inTitle = false;
  #name = '';
  #attributes = new Map<string, Attribute>();
  #attribute = { name: '', raw: '', offset: 0 };

  constructor(readonly html: string) {}

  isInForeignContext(): boolean {
    return this.#isIn('svg') && !this.#isIn('foreignobject');
  }

  onopentagname(start: number, end: number): void {
    this.#name = this.html.slice(start, end).toLowerCase();
    this.#attributes = new Map();
  }

  onattribname(start: number, end: number): void {
    const name = this.html.slice(start, end);
    this.#attribute = { name: name.toLowerCase(), raw: '', offset: valueOffset(this.html, start, name) };
  }

  onattribdata(start: number, end: number): void {
    this.#attribute.raw += this.html.slice(start, end);
  }

  onattribend(): void {
    const { name, raw, offset } = this.#attribute;
    if (!this.#attributes.has(name)) this.#attributes.set(name, { raw, offset });
  }

  onopentagend(): void {
    this.#start(this.#name, this.#attributes);
  }

  onselfclosingtag(): void {
    this.onopentagend();
    if (this.#open.at(-1) === this.#name) this.#closeDownTo(this.#open.length - 1);
  }

  onclosetag(start: number, end: number): void {
    const name = this.html.slice(start, end).toLowerCase();
    if ((name === 'body' || name === 'html') && this.#place === 'body') {
      this.#closeDownTo(0);
      this.#place = 'end';
    }
    const nearest = this.#isIn(name) ? this.#open.slice(-END_TAG_REACH).reverse() : [];
    const index = nearest.findIndex((open) => open === name || rankOf(open) > rankOf(name));
    if (nearest[index] === name) this.#closeDownTo(this.#open.length - 1 - index);
  }

  ontext(start: number, end: number): void {
    const written = this.html.slice(start, end);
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
    this.#add({ kind: 'text', text });
  }

  oncomment(start: number, end: number, closing: number): void {
    this.#add({ kind: 'comment', text: this.html.slice(start, end - closing) });
  }

  oncdata(start: number, end: number, closing: number): void {
    const text = this.html.slice(start, end - closing);
    if (this.isInForeignContext()) this.#add({ kind: 'text', text });
  }

  onend(): void {
    this.#closeDownTo(0);
  }

  // References are decoded above, and declarations are no part of a body.
  readonly onattribentity = (): void => undefined;
  readonly ontextentity = (): void => undefined;
  readonly ondeclaration = (): void => undefined;
  readonly onprocessinginstruction = (): void => undefined;

  #isIn(name: string): boolean {
    return Boolean(this.#openCounts.get(name));
  }

  #isBeforeBody(): boolean {
    return this.#open.length === 0 && (this.#place === 'start' || this.#place === 'head');
  }

  #add(token: Token): void {
    if (this.#place === 'body') this.body.push(token);
  }

  #start(name: string, attributes: ReadonlyMap<string, Attribute>): void {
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
    const name = valueOf(tag, 'name');
    const content = tag.attributes.get('content');
    if (name === undefined || !content) return;
    const value = decodeHTMLAttribute(content.raw);
    this.metas.push({ name: name === 'category' ? 'categories' : name, value, offset: content.offset });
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
    const tokenizer = new Tokenizer({ decodeEntities: false, recognizeSelfClosing: true }, reader);
    tokenizer.write(source.text);
    tokenizer.end();
    pages.set(file, (page = { source, title: reader.title, metas: reader.metas, body: reader.body }));
  }
  return page;
}
