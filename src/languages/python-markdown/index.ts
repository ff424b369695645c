// Converts the dialect of Python-Markdown, in which Heckweasel sites are written, and aims at the same bytes. It keeps
// no state between calls. A conversion has five stages:
//
// 1. Fenced code (fences.ts) and block HTML (html/) are stashed: a marker takes their place in the text.
// 2. The rules in blocks/ read the text into a tree, as tokenizer extensions of a private marked instance.
// 3. The rules in inline/ go over the text in that tree, one rule after another.
// 4. Attribute lists move onto their elements (attribute-lists.ts).
// 5. marked's renderer extensions print the tree (render.ts), and the stashed HTML is put back.
//
// None of marked's own CommonMark rules is used, because nearly every one differs from the dialect in some case.
import { applyAttributeLists } from './attribute-lists.js';
import { blockParser } from './blocks/lexer.js';
import { Document, withoutMarkerCharacters } from './document.js';
import { stashFences } from './fences.js';
import { addFootnotes } from './footnotes.js';
import { stashHtmlBlocks } from './html/blocks.js';
import { parseInlines } from './inline/parser.js';
import { addLineBreaks, render } from './render.js';
import { escapeText, normalizeWhitespace } from './text.js';
import { BLOCK_TAGS, element } from './tree.js';

function isBlockHtml(html: string): boolean {
  const name = /^<\/?([^ >]+)/.exec(html)?.[1];
  return name !== undefined && (/^[!?@%]/.test(name) || BLOCK_TAGS.has(name.toLowerCase().replace(/\/$/, '')));
}

/** Puts the stashed HTML back. A block that is alone in a paragraph replaces the paragraph. */
function restoreHtml(html: string, { rawHtml, containers, escapes, budget }: Document): string {
  const loneBlock = new RegExp(`<p>${rawHtml.markerSource}</p>`, 'g');
  const restore = (text: string): string =>
    rawHtml.replace(
      text.replace(loneBlock, (paragraph, number: string) =>
        isBlockHtml(rawHtml.get(number)) ? paragraph.slice('<p>'.length, -'</p>'.length) : paragraph,
      ),
      (stashed) => budget.nested(() => restore(escapes.replace(stashed, (character) => character))),
    );
  // A container that did not start a block of its own is printed unparsed.
  const whole = containers.replace(html, (container) => rawHtml.put(render([container])));
  return restore(escapes.replace(whole, escapeText));
}

/**
 * Converts the dialect of Python-Markdown 3.4 with its `extra`, `admonition` and `wikilinks` extensions to HTML.
 * Raw HTML passes through. Throws a `limit-exceeded` DiagnosticError, with no location, on text that nests too
 * deeply or takes too much work.
 */
export function pythonMarkdown(text: string): string {
  if (!text.trim()) return '';
  const document = new Document(text.length);
  const normalized = normalizeWhitespace(withoutMarkerCharacters(text));
  const prose = stashHtmlBlocks(stashFences(normalized, document), document);

  const root = element('div');
  const parseBlocks = blockParser(document);
  parseBlocks(prose, root);
  const addBacklinks = addFootnotes(root, document, parseBlocks);
  parseInlines(root, document);
  addBacklinks();

  addLineBreaks(root);
  applyAttributeLists(root);
  return withoutMarkerCharacters(restoreHtml(render(root.tokens).trim(), document)).trim();
}
