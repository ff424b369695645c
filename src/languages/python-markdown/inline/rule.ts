import type { Document } from '../document.js';
import { endOf } from '../text.js';
import { type Element, textContent } from '../tree.js';

export interface InlineMatch {
  /** What replaces the text from the trigger up to `end`. Without it, that text is passed over. */
  readonly span?: Element | string;
  readonly end: number;
}

export interface InlineRule {
  /** A global pattern for the places where the construct may start. */
  readonly trigger: RegExp;
  /** After each match, tries the earlier starts that failed again. They may now match, as in `**a* b*`. */
  readonly retries?: boolean;
  readonly read: (trigger: RegExpExecArray, text: string, document: Document) => InlineMatch | undefined;
}

/** A rule whose trigger matches the whole construct. */
export function simpleRule(
  trigger: RegExp,
  make: (match: RegExpExecArray, document: Document) => Element | string | undefined,
): InlineRule {
  return {
    trigger,
    read: (match, _, document) => ({ span: make(match, document), end: endOf(match) }),
  };
}

/** For an attribute value: `text` with the spans already found in it reduced to their characters. */
export function flatten(text: string, document: Document): string {
  return document.spans.replace(text, (span) =>
    document.budget.nested(() => flatten(typeof span === 'string' ? span : textContent(span), document)),
  );
}
