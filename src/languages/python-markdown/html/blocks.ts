// This folder finds block-level HTML before any Markdown is read. A raw block passes through as it is. A container,
// which is an element with a `markdown` attribute, becomes a tree whose text is read as Markdown later.
import type { Document } from '../document.js';
import { matchFrom } from '../text.js';
import { BLOCK_TAGS } from '../tree.js';
import { ContainerBuilder, contentMode } from './containers.js';
import { type Markup, readMarkup } from './markup.js';

const AT_MARGIN = /(?<=(?:^|\n) {0,3})/y;
const BLANK_LINE_FOLLOWS = / *\n *\n/y;
const RAW_TEXT_END: ReadonlyMap<string, RegExp> = new Map([
  ['script', /<\/script(?=[\s/>])/gi],
  ['style', /<\/style(?=[\s/>])/gi],
]);

class HtmlBlockReader {
  readonly #output: string[] = [];
  readonly #container = new ContainerBuilder();
  /** Markup that followed a block on its last line. The dialect puts it before the next raw block, or at the end. */
  #deferred = '';
  /** A block ended on this line, so another may begin away from the margin. */
  #afterBlock = false;

  constructor(
    readonly source: string,
    readonly document: Document,
  ) {}

  read(): string {
    const { source, document } = this;
    let at = 0;
    for (let start = source.indexOf('<'); start >= 0; start = source.indexOf('<', at)) {
      this.#text(source.slice(at, start));
      const mayBeginBlock = this.#afterBlock || this.#atMargin(start);
      const markup = readMarkup(source, start, mayBeginBlock, document.budget);
      if (!markup) this.#text('<');
      at = markup ? this.#markup(markup, start, mayBeginBlock) : start + 1;
    }
    this.#text(source.slice(at));
    if (this.#deferred) this.#output.push(document.rawHtml.put(this.#deferred));
    this.#endContainer(undefined, source.length);
    return this.#output.join('');
  }

  /** Handles one tag, comment or declaration. Returns the offset at which reading goes on. */
  #markup(markup: Markup, start: number, mayBeginBlock: boolean): number {
    const { kind, tag, end } = markup;
    const html = this.source.slice(start, end);
    if (kind === 'single' || (kind === 'start' && tag === 'hr' && mayBeginBlock)) {
      this.#single(html, this.#atMargin(start) && (!tag || BLOCK_TAGS.has(tag)), end);
    } else if (kind === 'start' && mayBeginBlock && BLOCK_TAGS.has(tag)) {
      const mode = contentMode(markup, this.#container.mode);
      if (mode === 'off' && !this.#container.isOpen) return this.#rawBlock(markup, start);
      if (this.#container.has('p')) this.#endContainer('p', start);
      this.#container.start(markup, mode);
    } else if (kind === 'end' && this.#container.has(tag)) this.#endContainer(tag, end);
    else this.#inlineMarkup(html);
    return end;
  }

  #rawBlock(opening: Markup, start: number): number {
    const end = this.#endOfElement(opening);
    this.#output.push('\n');
    this.#stash(this.#deferred + this.source.slice(start, end), end);
    this.#deferred = '';
    return end;
  }

  /** Where the element that `opening` starts is closed; the end of the text if it never is. */
  #endOfElement(opening: Markup): number {
    const { source } = this;
    const { budget } = this.document;
    const open: string[] = [];
    let markup: Markup | undefined = opening;
    let at = opening.end;
    while (true) {
      if (markup?.kind === 'start' && markup.tag !== 'hr') {
        open.push(markup.tag);
        const rawTextEnd = RAW_TEXT_END.get(markup.tag);
        if (rawTextEnd) at = budget.search(rawTextEnd, source, at)?.index ?? source.length;
      } else if (markup?.kind === 'end') {
        const index = open.lastIndexOf(markup.tag);
        budget.spend(open.length - index);
        if (index === 0) return at;
        if (index > 0) open.length = index;
      }
      const start = source.indexOf('<', at);
      if (start < 0) return source.length;
      markup = readMarkup(source, start, this.#atMargin(start), budget);
      at = markup?.end ?? start + 1;
    }
  }

  #single(html: string, isBlock: boolean, end: number): void {
    if (this.#container.isOpen) {
      if (isBlock) this.#text(`\n${this.document.rawHtml.put(html)}\n\n`);
      else this.#inlineMarkup(html);
    } else if (this.#afterBlock) this.#deferred += html;
    else if (isBlock) {
      this.#endParagraph();
      this.#stash(html, end);
    } else this.#output.push(html);
  }

  #endContainer(tag: string | undefined, end: number): void {
    const finished = this.#container.end(tag);
    if (!finished) return;
    this.#endParagraph();
    this.#output.push(this.document.containers.put(finished), '\n\n');
    this.#afterBlock = !matchFrom(BLANK_LINE_FOLLOWS, this.source, end);
  }

  #stash(html: string, end: number): void {
    const blankLineFollows = matchFrom(BLANK_LINE_FOLLOWS, this.source, end) !== null;
    this.#output.push(this.document.rawHtml.put(blankLineFollows ? `${html}\n` : html), '\n\n');
    this.#afterBlock = !blankLineFollows;
  }

  #endParagraph(): void {
    const last = this.#output.at(-1) ?? '';
    if (last.endsWith('\n') && !last.endsWith('\n\n')) this.#output.push('\n');
  }

  #inlineMarkup(html: string): void {
    this.#text(this.#container.mode === 'off' ? this.document.rawHtml.put(html) : html);
  }

  #text(text: string): void {
    if (text.includes('\n')) this.#afterBlock = false;
    if (this.#container.isOpen) this.#container.text(text);
    else if (text) this.#output.push(text);
  }

  #atMargin(index: number): boolean {
    return matchFrom(AT_MARGIN, this.source, index) !== null;
  }
}

/** Stashes block-level HTML, which runs from a block tag at the margin to its matching end tag. */
export function stashHtmlBlocks(text: string, document: Document): string {
  return new HtmlBlockReader(text, document).read();
}
