// Writes a syntax tree as HTML, laid out as in the examples of the CommonMark specification. satteri can write HTML
// itself, but it cannot say where each link came from, and it gives no tree beside it.
import type * as Md from 'mdast';
import { fail } from '../../../diagnostics/diagnostic.js';
import { normalizeLineBreaks } from '../../../diagnostics/source-text.js';
import { openTags } from '../../html/open-tags.js';
import { escapeHtml } from '../../html/text.js';
import type { Syntax } from '../syntax.js';
import { markup, startOf, walk } from '../tree/nodes.js';
import { codeOf, languageOf, withLines } from './code.js';
import { type Footnote, Footnotes, type FootnoteStyle } from './footnotes.js';
import { addressRange, type Position, rawLines } from './positions.js';

/** A stretch of the HTML that holds escaped text, until the extension of that name completes it. */
export type DeferredRange = [start: number, end: number, syntax: string, argument: string];

/** Short rows are filled up, so the HTML of a table can grow with the square of its text. */
const MAX_CELLS = 1_000_000;

const NONE: readonly Syntax[] = [];
const INLINE_TAGS = { emphasis: 'em', strong: 'strong', delete: 'del' };
const DONE = '<input type="checkbox" disabled checked aria-label="Done"> ';
const NOT_DONE = '<input type="checkbox" disabled aria-label="Not done"> ';

/** Percent signs stay, since the author may have encoded part of the address already. */
function encodeAddress(url: string): string {
  return /[^\w./#:?=-]/.test(url) ? escapeHtml(encodeURI(url).replaceAll('%25', '%')) : url;
}

export class HtmlWriter {
  html = '';
  readonly positions: Position[] = [];
  readonly deferred: DeferredRange[] = [];
  readonly definitions = new Map<string, Md.Definition>();
  readonly footnotes: Footnotes;
  /** For each element that raw HTML closes, the offset of the last node that does. */
  readonly #lastClosed = new Map<string, number>();
  #cells = 0;

  constructor(
    readonly text: string,
    root: Md.Root,
    readonly syntax: readonly Syntax[],
    footnoteStyle: FootnoteStyle,
  ) {
    this.footnotes = new Footnotes(footnoteStyle);
    walk(root, (node) => {
      if (node.type === 'footnoteDefinition') this.footnotes.define(node);
      if (node.type === 'definition' && !this.definitions.has(node.identifier)) {
        this.definitions.set(node.identifier, node);
      }
      if (node.type !== 'html' || !node.value.includes('</')) return;
      for (const [line, offset] of rawLines(node, text)) {
        for (const { 1: name = '', index } of line.matchAll(/<\/([a-z]+)/gi)) {
          this.#lastClosed.set(name.toLowerCase(), offset + index);
        }
      }
    });
  }

  /** Writes one of a document's blocks. */
  writeBlock(node: Md.RootContent): void {
    this.#write(node, true);
  }

  /** Ends the text with the notes that it has referred to. */
  writeFootnotes(): void {
    const { used, style } = this.footnotes;
    if (used.size === 0) return;
    this.html += style.sectionStart;
    const uses = this.footnotes.finalUses();
    // The loop also reaches a note that only another note refers to.
    for (const [identifier, note] of used) this.#footnote(note, uses.get(identifier) ?? 0);
    this.html += style.sectionEnd;
  }

  /** An extension never sees what it has returned itself, so `applied` lists those that led to this node. */
  #write(node: Md.RootContent, isBlock: boolean, applied: readonly Syntax[] = NONE): void {
    for (const syntax of this.syntax) {
      const replacements = applied.includes(syntax) ? undefined : syntax.rewrite?.(node);
      if (!replacements) continue;
      for (const replacement of replacements) this.#write(replacement, isBlock, [...applied, syntax]);
      return;
    }
    if (node.type === 'deferred') {
      const start = this.html.length;
      this.html += escapeHtml(node.text);
      this.deferred.push([start, this.html.length, applied.at(-1)?.name ?? '', node.argument]);
    } else if (node.type === 'markup' && node.from !== undefined) this.#placed(node.html, node.from, node.from);
    else if (node.type === 'markup') this.html += node.html;
    else if (node.type === 'group') this.#wrap('', node.children, '', node.areBlocks);
    else if (node.type === 'html') this.#raw(node, isBlock);
    else if (isBlock) this.#block(node);
    else this.#inline(node);
  }

  #wrap(start: string, children: readonly Md.RootContent[], end: string, areBlocks = false): void {
    this.html += start;
    for (const child of children) this.#write(child, areBlocks);
    this.html += end;
  }

  #placed(html: string, from: number, to: number): void {
    this.positions.push([this.html.length, this.html.length + html.length, from, to]);
    this.html += html;
  }

  #block(node: Md.RootContent): void {
    switch (node.type) {
      case 'paragraph':
        this.#wrap('<p>', node.children, '</p>\n');
        break;
      case 'heading': {
        // The id that goes into this tag is made from the heading's text.
        const from = startOf(node.children.find(({ position }) => position) ?? node);
        this.#placed(`<h${node.depth}>`, from, from);
        this.#wrap('', node.children, `</h${node.depth}>\n`);
        break;
      }
      case 'blockquote':
        this.#wrap('<blockquote>\n', node.children, '</blockquote>\n', true);
        break;
      case 'list':
        this.#list(node);
        break;
      case 'table':
        this.#table(node);
        break;
      case 'thematicBreak':
        this.html += '<hr>\n';
        break;
      case 'code': {
        const language = languageOf(node);
        const label = language === undefined ? '' : ` class="language-${escapeHtml(language)}"`;
        this.html += `<pre><code${label}>${withLines(escapeHtml(codeOf(node)), node.lines)}</code></pre>\n`;
        break;
      }
      default:
      // A definition shows nothing where it stands.
    }
  }

  #inline(node: Md.RootContent): void {
    switch (node.type) {
      case 'text':
        this.html += escapeHtml(normalizeLineBreaks(node.value));
        break;
      case 'inlineCode':
        this.html += `<code>${escapeHtml(node.value.replace(/(?:\r\n?|\n)[ \t]*/g, ' '))}</code>`;
        break;
      case 'break':
        this.html += '<br>\n';
        break;
      case 'emphasis':
      case 'strong':
      case 'delete':
        this.#wrap(`<${INLINE_TAGS[node.type]}>`, node.children, `</${INLINE_TAGS[node.type]}>`);
        break;
      case 'link':
      case 'image':
        this.#link(node, node);
        break;
      case 'linkReference':
      case 'imageReference':
        this.#link(node, this.#definitionOf(node));
        break;
      case 'footnoteReference':
        this.#placed(this.footnotes.refer(node), startOf(node), startOf(node));
        break;
      default:
      // The other kinds of node come from parser features that are switched off.
    }
  }

  #definitionOf({ identifier }: Md.LinkReference | Md.ImageReference): Md.Definition {
    const definition = this.definitions.get(identifier);
    if (!definition) throw new Error(`The parser made a reference to "${identifier}", which is not defined.`);
    return definition;
  }

  #link(
    node: Md.Link | Md.Image | Md.LinkReference | Md.ImageReference,
    target: Md.Link | Md.Image | Md.Definition,
  ): void {
    const title = target.title ? ` title="${escapeHtml(normalizeLineBreaks(target.title))}"` : '';
    this.html += 'children' in node ? '<a href="' : '<img src="';
    this.#placed(encodeAddress(target.url), ...addressRange(target, this.text));
    if ('children' in node) this.#wrap(`"${title}>`, node.children, '</a>');
    else this.html += `" alt="${escapeHtml(normalizeLineBreaks(node.alt ?? ''))}"${title}>`;
  }

  #raw(node: Md.Html, isBlock: boolean): void {
    for (const [line, offset] of rawLines(node, this.text)) {
      const isClosed = (name: string, index: number): boolean => (this.#lastClosed.get(name) ?? -1) > offset + index;
      let done = 0;
      for (const index of openTags(line, isClosed)) {
        this.#placed(line.slice(done, index), offset + done, offset + index);
        this.html += '&lt;';
        done = index + 1;
      }
      this.#placed(line.slice(done), offset + done, offset + line.length);
    }
    if (isBlock && !node.value.endsWith('\n')) this.html += '\n';
  }

  #list({ ordered, start, spread, children }: Md.List): void {
    const isLoose = spread === true || children.some((item) => item.spread);
    this.html += ordered ? `<ol${typeof start === 'number' && start !== 1 ? ` start="${start}"` : ''}>\n` : '<ul>\n';
    for (const { checked, children: blocks } of children) {
      this.html += '<li>';
      const checkbox = typeof checked === 'boolean' ? [markup(checked ? DONE : NOT_DONE)] : [];
      let isLineOpen = true;
      for (const block of blocks) {
        if (block.type === 'definition' || block.type === 'footnoteDefinition') continue;
        const shown =
          block.type === 'paragraph' ? { ...block, children: [...checkbox.splice(0), ...block.children] } : block;
        if (shown.type === 'paragraph' && !isLoose) this.#wrap('', shown.children, '');
        else this.#wrap(isLineOpen ? '\n' : '', [shown], '', true);
        isLineOpen = shown.type === 'paragraph' && !isLoose;
      }
      this.html += '</li>\n';
    }
    this.html += ordered ? '</ol>\n' : '</ul>\n';
  }

  /** Every row gets the width of the header: short rows are filled up, and further cells are dropped. */
  #table({ align: written, children: rows }: Md.Table): void {
    const alignments = written ?? [];
    if ((this.#cells += alignments.length * rows.length) > MAX_CELLS) {
      fail('limit-exceeded', `The tables of this file have over ${MAX_CELLS} cells. Split it.`);
    }
    this.html += '<table>\n<thead>\n';
    for (const [index, row] of rows.entries()) {
      const tag = index === 0 ? 'th' : 'td';
      this.html += index === 1 ? '<tbody>\n<tr>\n' : '<tr>\n';
      for (const [column, align] of alignments.entries()) {
        this.#wrap(`<${tag}${align ? ` align="${align}"` : ''}>`, row.children[column]?.children ?? [], `</${tag}>\n`);
      }
      this.html += index === 0 ? '</tr>\n</thead>\n' : '</tr>\n';
    }
    this.html += rows.length > 1 ? '</tbody>\n</table>\n' : '</table>\n';
  }

  #footnote(note: Footnote, uses: number): void {
    const { style } = this.footnotes;
    const backLinks = markup(Array.from({ length: uses }, (_, index) => style.backLink(note, index + 1)).join(''));
    const blocks: Md.RootContent[] = [...note.definition.children];
    const last = blocks.at(-1);
    if (last?.type === 'paragraph') blocks.splice(-1, 1, { ...last, children: [...last.children, backLinks] });
    else blocks.push(backLinks, markup('\n'));
    this.#placed(style.itemStart(note), startOf(note.definition), startOf(note.definition));
    this.#wrap('', blocks, '</li>\n', true);
  }
}
