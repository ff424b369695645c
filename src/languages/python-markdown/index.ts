import { applyAttributeLists } from './attribute-lists.js';
import { blockParser } from './blocks/lexer.js';
import { Document, withoutMarkerCharacters } from './document.js';
import { shelveFences } from './fences.js';
import { addFootnotes } from './footnotes.js';
import { shelveHtmlBlocks } from './html/blocks.js';
import { parseInlines } from './inline/parser.js';
import { addLineBreaks, render } from './render.js';
import { escapeText, normalizeWhitespace } from './text.js';
import { BLOCK_TAGS, element } from './tree.js';

function isBlockHtml(html: string): boolean {
  const name = /^<\/?([^ >]+)/.exec(html)?.[1];
  return name !== undefined && (/^[!?@%]/.test(name) || BLOCK_TAGS.has(name.toLowerCase().replace(/\/$/, '')));
}

/** Puts the shelved HTML back. A block that is alone in a paragraph replaces the paragraph. */
function restoreHtml(html: string, { rawHtml, containers, escapes, budget }: Document): string {
  const loneBlock = new RegExp(`<p>${rawHtml.markerSource}</p>`, 'g');
  const restore = (text: string): string =>
    rawHtml.replace(
      text.replace(loneBlock, (paragraph, number: string) =>
        isBlockHtml(rawHtml.get(number)) ? paragraph.slice('<p>'.length, -'</p>'.length) : paragraph,
      ),
      (shelved) => budget.nested(() => restore(escapes.replace(shelved, (character) => character))),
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
  const prose = shelveHtmlBlocks(shelveFences(normalized, document), document);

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
