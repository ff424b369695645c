// Markdown has no syntax errors: a mistake is simply shown as it was typed, or hides the text after it. These checks look
// for the mistakes that leave little doubt, so that sound text is not troubled.
import type { Blockquote, Code, Html, Nodes, Root, Text } from 'mdast';
import type { READER_CODES } from '../../diagnostics/codes/reader.js';
import { didYouMean, nearest, quote } from '../../diagnostics/suggest.js';
import { meantKind } from './syntax/containers.js';
import type { Container } from './tree/containers.js';
import { endOf, startOf, walk } from './tree/nodes.js';

export interface Slip {
  readonly code: keyof typeof READER_CODES;
  readonly message: string;
  readonly offset: number;
  readonly subject: string;
}

/** A text with more is not written by hand, and each suggestion costs a search. */
const MAX_SLIPS = 100;
const ALERTS = ['NOTE', 'TIP', 'IMPORTANT', 'WARNING', 'CAUTION'];
/** A subheading, a quote or a link at the start of a paragraph, which code seldom holds. */
const LOOKS_LIKE_MARKDOWN = /\n[ \t]*\r?\n(?:#{2,6} \S|> \S|[^\n[]{0,200}\[[^\]\n]{1,200}\]\([^)\s]{1,200}\))/;
const FILE = String.raw`\.(?:md|html?|png|jpe?g|gif|svg|webp|pdf)(?:#[\w-]*)?`;
const FOOTNOTE = /(?<!\\)\[\^([\p{L}\p{N}_-]{1,100})\]/gu;
const REFERENCE = /(?<![\\\w\]])\[([^[\]^\n]{1,200})\]\[([^[\]^\n]{0,200})\]/g;
const SPACE_IN_ADDRESS = new RegExp(
  String.raw`(?<!\\)\[[^[\]\n]{0,200}\]\(([^()\s]{1,200} [^()\n]{0,200}${FILE})\)`,
  'g',
);
const PARTED_LINK = new RegExp(String.raw`(?<!\\)\[[^[\]\n]{1,200}\] \(([^()\s]{1,200}${FILE})\)`, 'g');
const REVERSED_LINK = new RegExp(String.raw`\([^()\n]{1,200}\)\[([^[\]\s]{1,200}${FILE})\]`, 'g');

class SlipFinder {
  readonly slips: Slip[] = [];
  readonly #labels = { links: new Set<string>(), notes: new Map<string, Nodes>() };
  readonly #usedNotes = new Set<string>();
  readonly #texts: Text[] = [];
  readonly #code: Code[] = [];
  /** The `<!--` of a comment that no raw HTML after it has closed so far. */
  #openComment: number | undefined;
  #searches = 0;

  constructor(readonly text: string) {}

  visit(node: Nodes): void {
    if (node.type === 'text' && node.value.includes('[')) this.#texts.push(node);
    else if (node.type === 'code') this.#code.push(node);
    else if (node.type === 'html') this.#noteComment(node);
    else if (node.type === 'blockquote') this.#checkAlert(node);
    else if (node.type === 'container') this.#checkContainer(node);
    else if (node.type === 'definition') this.#labels.links.add(node.identifier);
    else if (node.type === 'footnoteDefinition') this.#labels.notes.set(node.identifier, node);
    else if (node.type === 'footnoteReference') this.#usedNotes.add(node.identifier);
  }

  /** Makes the checks that need the whole tree. */
  finish(): void {
    if (this.#openComment !== undefined) {
      this.#add(
        'unclosed-block',
        'This comment is never closed, so it hides the rest of the page. Add "-->".',
        this.#openComment,
        '<!--',
      );
    }
    for (const node of this.#code) this.#checkFence(node);
    this.#checkConflict();
    for (const node of this.#texts) if (this.slips.length < MAX_SLIPS) this.#checkText(node);
    for (const [label, node] of this.#labels.notes) {
      if (this.#usedNotes.has(label)) continue;
      const message = `Nothing refers to the footnote ${quote(label)}, so it is left out. Write [^${label}] in the text, or remove it.`;
      this.#add('unused-footnote', message, startOf(node), label);
    }
  }

  #add(code: Slip['code'], message: string, offset: number, subject: string): void {
    if (this.slips.length < MAX_SLIPS) this.slips.push({ code, message, offset, subject });
  }

  #noteComment(node: Html): void {
    if (node.value.includes('-->')) this.#openComment = undefined;
    else if (node.value.trimStart().startsWith('<!--')) this.#openComment ??= this.text.indexOf('<!--', startOf(node));
  }

  #checkAlert(node: Blockquote): void {
    const [paragraph] = node.children;
    const first = paragraph?.type === 'paragraph' ? paragraph.children[0] : undefined;
    const [marker, kind = ''] = (first?.type === 'text' && /^\[!(\w{3,12})\]/.exec(first.value)) || [];
    const meant = ALERTS.includes(kind.toUpperCase()) ? undefined : nearest(kind, ALERTS);
    // Other tools have kinds of their own, such as [!INFO], which are no slips of the hand.
    if (!first || marker === undefined || meant?.[0] !== kind.charAt(0).toUpperCase()) return;
    this.#add('unknown-alert', `${quote(marker)} is no alert. Did you mean "[!${meant}]"?`, startOf(first), marker);
  }

  #checkContainer(node: Container): void {
    const { kind, isClosed } = node;
    const meant = this.slips.length < MAX_SLIPS ? meantKind(kind) : undefined;
    if (meant !== undefined) {
      const message = `${quote(kind)} is no kind of container, so its text is shown plain. Did you mean ${quote(meant)}?`;
      this.#add('unknown-alert', message, startOf(node), kind);
    }
    if (isClosed) return;
    const message = `This ${quote(kind)} container is never closed, so it takes in the text after it. End it with a line of ":::".`;
    this.#add('unclosed-block', message, startOf(node), ':::');
  }

  /**
   * A fence that is left open runs to the end of the text, or of the next fenced block, whose opening line it then
   * holds. The first does no harm unless what it takes in was meant as Markdown.
   */
  #checkFence(node: Code): void {
    const source = this.text.slice(startOf(node), endOf(node)).trimEnd();
    const [fence] = /^(?:`{3,}|~{3,})/.exec(source) ?? [];
    if (fence === undefined || /^(?:md|mdx|markdown)$/i.test(node.lang ?? '')) return;
    const isOpen = source.endsWith(fence)
      ? node.value.includes(fence) && new RegExp(String.raw`\n\r?\n${fence}\w+\r?\n(?![^]*${fence})`).test(node.value)
      : LOOKS_LIKE_MARKDOWN.test(node.value);
    if (!isOpen) return;
    const message = `This block of code is never closed, so the text after it is shown as code. End it with ${fence}.`;
    this.#add('unclosed-block', message, startOf(node), fence);
  }

  #checkConflict(): void {
    if (!this.text.includes('<<<<<<< ')) return;
    for (const { index } of this.text.matchAll(/^<{7} /gm)) {
      if (this.#code.some((node) => startOf(node) <= index && index < endOf(node))) continue;
      if (!/^>{7} /m.test(this.text.slice(index))) return;
      this.#add(
        'merge-conflict',
        'A merge conflict starts here. Keep one side, and remove the markers.',
        index,
        '<<<<<<<',
      );
      return;
    }
  }

  /** The parser has made text of these brackets. The source is searched, since there an escaped bracket can be told. */
  #checkText(node: Text): void {
    const start = startOf(node);
    const source = this.text.slice(start - Number(start > 0), endOf(node));
    const matches = function* (pattern: RegExp): Generator<[offset: number, ...groups: string[]]> {
      for (const match of source.matchAll(pattern)) yield [start - Number(start > 0) + match.index, ...match.slice(1)];
    };
    const { links, notes } = this.#labels;
    for (const [offset, label = ''] of matches(FOOTNOTE)) {
      // In a text without footnotes, `[^a-z]` is more likely a regular expression.
      if (this.slips.length >= MAX_SLIPS || (notes.size === 0 && !/^\d{1,3}$/.test(label))) continue;
      const way = didYouMean(label, notes.keys()) || ` Add a line that starts with "[^${label}]: ", or write "\\[".`;
      this.#add('undefined-reference', `There is no footnote ${quote(label)}.${way}`, offset, label);
    }
    for (const [offset, words = '', written] of matches(REFERENCE)) {
      const label = written || words;
      // Two pairs of brackets are common in prose, so only a label that is much like a defined one counts.
      const meant = label.length > 3 && this.#searches++ < MAX_SLIPS ? nearest(label, links) : undefined;
      if (meant === undefined) continue;
      const way = /\D/.test(label) ? `Did you mean ${quote(meant)}?` : `Add a line that starts with "[${label}]: ".`;
      this.#add('undefined-reference', `No link has the label ${quote(label)}. ${way}`, offset, label);
    }
    for (const [pattern, problem] of [
      [SPACE_IN_ADDRESS, 'its address holds a space. Put the address between < and >, or write %20'],
      [PARTED_LINK, 'a space parts its brackets. Write [text](address)'],
      [REVERSED_LINK, 'its brackets are the wrong way round. Write [text](address)'],
    ] as const) {
      for (const [offset, address = ''] of matches(pattern)) {
        this.#add(
          'malformed-link',
          `The link to ${quote(address)} is shown as text, since ${problem}.`,
          offset,
          address,
        );
      }
    }
  }
}

export function findSlips(text: string, root: Root): Slip[] {
  const finder = new SlipFinder(text);
  walk(root, (node) => finder.visit(node));
  finder.finish();
  return finder.slips;
}
