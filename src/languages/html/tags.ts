// The one reader of HTML tags. The link scanner, AWCM's page reader and Cull Front's attribute rows all listen to it.
import { QuoteType, Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import type { Attribute, Tag } from './attributes.js';

export interface TagListener {
  /** `end` is the offset after the tag. */
  onStartTag(tag: Tag, end: number): void;
  /** `start` is the offset of the tag. */
  onEndTag(name: string, start: number): void;
  onDoctype?(): void;
  /** Each attribute, repeats too, from its name to its closing quote. It comes before the `onStartTag` of its tag. */
  onAttribute?(name: string, start: number, end: number): void;
  /** Text as it is written, with its character references. */
  onText?(start: number, end: number): void;
  /** The inside of a CDATA section, which only SVG and MathML have. */
  onCdata?(start: number, end: number): void;
  /** The inside of a comment. */
  onComment?(start: number, end: number): void;
  /** Reads `<div/>` as an empty element, as libxml2 does. A browser does so only in SVG and MathML. */
  readonly allowsSelfClosing?: boolean;
}

const NO_ATTRIBUTES: ReadonlyMap<string, Attribute> = new Map();
/** Inside these elements of SVG and MathML, HTML's rules hold again. */
const HOLDS_HTML = /^(?:foreignobject|desc|title|m[ions]|mtext|annotation-xml)$/;
/** These cannot stand in SVG or MathML, and end it if it was left open. */
const ENDS_FOREIGN =
  /^(?:[bipsu]|big|blockquote|body|br|center|code|d[dlt]|div|em|embed|h[1-6r]|head|img|li|listing|menu|meta|nobr|[ou]l|pre|ruby|small|span|strike|strong|su[bp]|table|tt|var)$/;

function isForeignRoot(name: string | undefined): boolean {
  return name === 'svg' || name === 'math';
}

/**
 * Hands out the tags of a document. htmlparser2's tokenizer is used without its parser, whose stack of open elements
 * costs a third of the time, and more with depth. Of the nesting, only that of SVG and MathML changes how text is read.
 */
class TagReader implements TokenizerCallbacks {
  /** The open `svg` and `math` elements, and those in them that hold HTML. */
  readonly #contexts: string[] = [];
  #form: Tag | undefined;
  #name = '';
  #attributes: Map<string, Attribute> | undefined;
  #attributeName = '';
  #nameStart = 0;
  #valueStart = -1;
  #valueEnd = 0;

  constructor(
    readonly text: string,
    readonly listener: TagListener,
  ) {}

  isInForeignContext(): boolean {
    return this.#contexts.length > 0 && isForeignRoot(this.#contexts.at(-1));
  }

  onopentagname(start: number, end: number): void {
    this.#name = this.text.slice(start, end).toLowerCase();
    this.#attributes = undefined;
  }

  onattribname(start: number, end: number): void {
    this.#attributeName = this.text.slice(start, end).toLowerCase();
    this.#nameStart = start;
    this.#valueStart = -1;
  }

  onattribdata(start: number, end: number): void {
    if (this.#valueStart < 0) this.#valueStart = start;
    this.#valueEnd = end;
  }

  onattribend(quote: QuoteType, end: number): void {
    this.listener.onAttribute?.(this.#attributeName, this.#nameStart, end);
    this.#attributes ??= new Map();
    if (this.#attributes.has(this.#attributeName)) return;
    const hasValue = quote !== QuoteType.NoValue && this.#valueStart >= 0;
    const raw = hasValue ? this.text.slice(this.#valueStart, this.#valueEnd) : '';
    this.#attributes.set(this.#attributeName, { raw, offset: hasValue ? this.#valueStart : this.#nameStart });
  }

  onopentagend(end: number): void {
    this.#open(end + 1);
  }

  onselfclosingtag(end: number): void {
    const wasForeign = this.isInForeignContext();
    this.#open(end + 1);
    if (wasForeign || isForeignRoot(this.#name) || this.listener.allowsSelfClosing) this.#close(this.#name, end + 1);
  }

  onclosetag(start: number, end: number): void {
    this.#close(this.text.slice(start, end).toLowerCase(), start - '</'.length);
  }

  ondeclaration(): void {
    this.listener.onDoctype?.();
  }

  ontext(start: number, end: number): void {
    this.listener.onText?.(start, end);
  }

  oncdata(start: number, end: number, closingLength: number): void {
    if (this.isInForeignContext()) this.listener.onCdata?.(start, end - closingLength);
  }

  oncomment(start: number, end: number, closingLength: number): void {
    this.listener.onComment?.(start, end - closingLength);
  }

  #open(end: number): void {
    const contexts = this.#contexts;
    let name = this.#name;
    while (this.isInForeignContext() && ENDS_FOREIGN.test(name)) contexts.pop();
    const isForeign = this.isInForeignContext();
    const inSvg = name === 'svg' || (isForeign && contexts.at(-1) === 'svg');
    if (isForeignRoot(name) || (isForeign && HOLDS_HTML.test(name))) contexts.push(name);
    else if (name === 'image' && !isForeign) name = 'img';
    const tag = { name, attributes: this.#attributes ?? NO_ATTRIBUTES, inSvg, form: this.#form };
    if (name === 'form') this.#form ??= tag;
    this.listener.onStartTag(tag, end);
  }

  #close(name: string, start: number): void {
    const contexts = this.#contexts;
    if (contexts.length > 0) {
      if (contexts.at(-1) === name) contexts.pop();
      else if (contexts.at(-2) === name && isForeignRoot(name)) contexts.length -= 2;
    }
    if (name === 'form') this.#form = undefined;
    this.listener.onEndTag(name, start);
  }

  // Character references are left to the listener to decode.
  readonly ontextentity = ignore;
  readonly onattribentity = ignore;
  readonly onprocessinginstruction = ignore;
  readonly onend = ignore;
}

function ignore(): undefined {
  return undefined;
}

export function readTags(text: string, type: 'html' | 'svg', listener: TagListener): void {
  // Only attribute values need decoding, and skipping it for text is much of the speed.
  const options = { decodeEntities: false, xmlMode: type === 'svg', recognizeSelfClosing: listener.allowsSelfClosing };
  const tokenizer = new Tokenizer(options, new TagReader(text, listener));
  tokenizer.write(text);
  tokenizer.end();
}

/** Browsers nest no deeper. */
const MAX_DEPTH = 512;
const NEEDS_NO_END_TAG =
  /^(?:area|base|[bh]r|col|embed|img|input|link|meta|source|track|wbr|p|li|d[dt]|t[dhr]|option|optgroup|r[pt])$/;

/** Whether building the element tree of a page would take quadratic time. */
export function nestsTooDeeply(html: string): boolean {
  const open = new Map<string, number>();
  let [depth, deepest] = [0, 0];
  const count = (name: string, step: number): void => {
    const now = (open.get(name) ?? 0) + step;
    if (now < 0 || NEEDS_NO_END_TAG.test(name)) return;
    open.set(name, now);
    deepest = Math.max(deepest, (depth += step));
  };
  readTags(html, 'html', {
    onStartTag: ({ name }) => count(name, 1),
    onEndTag: (name) => count(name, -1),
  });
  return deepest > MAX_DEPTH;
}
