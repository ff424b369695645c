// This folder reads block structure. The text is cut into chunks at blank lines, and the first rule that matches a
// chunk consumes all or part of it. Unlike in CommonMark, a rule may reach back and extend the block before it.
import { Marked, type Token, type TokenizerExtension } from 'marked';
import type { Document } from '../document.js';
import type { Element } from '../tree.js';
import { admonition, admonitionContinuation } from './admonitions.js';
import {
  blankLine,
  blockquote,
  hashHeading,
  horizontalRule,
  indentedCode,
  paragraph,
  underlinedHeading,
} from './basic.js';
import { htmlContainer } from './container.js';
import { abbreviationDefinition, footnoteDefinition, linkDefinition } from './definitions.js';
import { definitionContinuation, definitionList, list, listContinuation } from './lists.js';
import type { BlockRule, Chunk, ListState } from './rule.js';
import { table } from './tables.js';

/** In order of precedence. The last takes any text, so marked never falls back on its CommonMark rules. */
const RULES: Readonly<Record<string, BlockRule>> = {
  htmlContainer,
  admonition,
  admonitionContinuation,
  blankLine,
  listContinuation,
  definitionContinuation,
  indentedCode,
  table,
  hashHeading,
  underlinedHeading,
  horizontalRule,
  list,
  definitionList,
  blockquote,
  footnoteDefinition,
  abbreviationDefinition,
  linkDefinition,
  paragraph,
};

const BLANK_LINE = '\n\n';

/** marked needs a token even from a rule that makes no block. It is dropped, so that the previous block stays last. */
function dropSpace(tokens: Token[]): void {
  if (tokens.at(-1)?.type === 'space') tokens.pop();
}

/** A function that parses text into blocks, which it appends to `parent`. */
export function blockParser(document: Document): Chunk['parse'] {
  let place: { parent: Element; listState: ListState } | undefined;
  let chunk: Chunk | undefined;

  const extension = ([name, rule]: [string, BlockRule], index: number): TokenizerExtension => ({
    name,
    level: 'block',
    tokenizer(source, tokens) {
      if (index === 0 && place) {
        dropSpace(tokens);
        const end = document.budget.indexOf(BLANK_LINE, source, 0);
        const text = end < 0 ? source : source.slice(0, end);
        chunk = { text, source, document, parse, parent: place.parent, listState: place.listState };
      }
      const current = chunk;
      const match = current && rule(current);
      if (!match) return undefined;
      const { block, length = current.text.length } = match;
      const endsChunk = length >= current.text.length && source.startsWith(BLANK_LINE, length);
      const raw = source.slice(0, endsChunk ? length + BLANK_LINE.length : length);
      return block ? Object.assign(block, { raw }) : { type: 'space', raw };
    },
  });

  // marked tries the extension that was added last first.
  const marked = new Marked({ extensions: Object.entries(RULES).map(extension).reverse() });
  const lexer = new marked.Lexer(marked.defaults);

  function parse(text: string, parent: Element, listState = place?.listState ?? 'plain'): void {
    const outer = place;
    place = { parent, listState };
    document.budget.nested(() => lexer.blockTokens(text, parent.tokens));
    dropSpace(parent.tokens);
    place = outer;
  }
  return parse;
}
