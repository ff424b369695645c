import { decodeHTMLStrict } from 'entities/decode';
import { didYouMean, typographicQuoteHint } from '../../../diagnostics/suggest.js';

export interface Explanation {
  readonly message: string;
  readonly offset: number;
  /** The start tag that the fault concerns. */
  readonly relatedOffset?: number;
}

export const MAX_ELEMENT_NESTING = 1000;
export const NESTED_TOO_DEEPLY = `Elements nest more than ${MAX_ELEMENT_NESTING} deep. Flatten the document.`;

const MARKUP = /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>|<(?![!?])(?:[^<>"']|"[^"<]*"|'[^'<]*')*>/g;

/** Offsets of the start tags that are open at the end of `text`, or as soon as there are too many. */
export function openTags(text: string): number[] {
  const open: number[] = [];
  for (const { 0: tag, index } of text.matchAll(MARKUP)) {
    if (tag.startsWith('</')) open.pop();
    else if (!/^<[!?]/.test(tag) && !tag.endsWith('/>') && open.push(index) > MAX_ELEMENT_NESTING) break;
  }
  return open;
}

function undeclaredEntity(reference: string, declared: Iterable<string>): string {
  const decoded = decodeHTMLStrict(reference);
  const numeric = Array.from(decoded, (character) => `&#${character.codePointAt(0) ?? 0};`).join('');
  const advice =
    decoded === reference
      ? `Declare it in this file's DOCTYPE, or write &amp; for an ampersand.${didYouMean(reference.slice(1, -1), declared)}`
      : `XML does not know HTML's entities; write ${numeric} instead.`;
  return `The entity ${reference} is not declared. ${advice}`;
}

/** Puts a fault that the parser library found at `offset` into words that tell the way out. */
export function explain(fault: string, text: string, offset: number, entities: Iterable<string>): Explanation {
  const [, reference] = /^Named entity isn't defined: (.*)/.exec(fault) ?? [];
  if (reference) return { message: undeclaredEntity(reference, entities), offset };
  if (fault.startsWith('Unterminated reference')) {
    const message = 'This "&" starts no entity or character reference. Write &amp; for an ampersand.';
    return { message, offset: text.lastIndexOf('&', Math.max(0, offset - (text[offset - 1] === '&' ? 2 : 1))) };
  }
  const [, unclosed] = /^Missing end tag for element (.*)/.exec(fault) ?? [];
  if (unclosed) {
    if (text[offset] === '<' && text[offset + 1] !== '/') {
      return { message: 'This "<" starts no tag. Write &lt; for a less-than sign.', offset };
    }
    const found = /^<\/[^\s<>]*/.exec(text.slice(offset, offset + 80))?.[0];
    const message =
      `<${unclosed}> is still open at ${found ? `${found}>` : 'the end of the file'}. ` +
      `Close it with </${unclosed}>, or write <${unclosed}/> if it is empty.`;
    return { message, offset: found ? offset : text.length, relatedOffset: openTags(text.slice(0, offset)).at(-1) };
  }
  const advice =
    typographicQuoteHint(text[offset]) ||
    (/^(Attribute value|Unclosed (start tag|attribute))/.test(fault) ? ' Write each attribute as name="value".' : '');
  return { message: `The XML is not well-formed. ${fault.replaceAll('`', '"')}.${advice}`, offset };
}
