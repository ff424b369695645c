import { decodeHTMLAttribute } from 'entities/decode';
import type { Budget } from '../budget.js';
import { endOf, matchFrom } from '../text.js';

/**
 * A piece of HTML in Markdown. An HTML parser cannot find these: it would read `a <b and c` or a tag named in a
 * code span as the start of markup and swallow the prose after it.
 */
export interface Markup {
  /** `single` needs no end: a self-closed tag, comment, declaration or processing instruction. */
  readonly kind: 'start' | 'end' | 'single';
  /** In lower case; empty for what is not a tag. */
  readonly tag: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly end: number;
}

const NO_ATTRIBUTES: ReadonlyMap<string, string> = new Map();
const TAG_NAME = /<([a-z][^\s`/>]*)/iy;
const ATTRIBUTE = /[\s/]*(?<=["'\s/])([^\s`/>][^\s`/=>]*)(?:\s*=+\s*(?:"([^"]*)"|'([^']*)'|(?!["'])([^\s`>]*)))?/y;
const TAG_CLOSE = /[\s/]*>/y;
const END_TAG = /<\/([a-z][^\s/>]*)/iy;

function readStartTag(text: string, start: number, budget: Budget): Markup | undefined {
  const name = matchFrom(TAG_NAME, text, start);
  if (!name) return undefined;
  const attributes = new Map<string, string>();
  let at = endOf(name);
  for (let found = matchFrom(ATTRIBUTE, text, at); found; found = matchFrom(ATTRIBUTE, text, at)) {
    const key = (found[1] ?? '').toLowerCase();
    attributes.set(key, decodeHTMLAttribute(found[2] ?? found[3] ?? found[4] ?? key));
    at = endOf(found);
    budget.spend(20);
  }
  budget.spend(at - start);
  const close = matchFrom(TAG_CLOSE, text, at);
  if (!close) return undefined;
  const kind = close[0].endsWith('/>') ? 'single' : 'start';
  return { kind, tag: (name[1] ?? '').toLowerCase(), attributes, end: endOf(close) };
}

/** The markup at the `<` at `start`. Declarations and instructions count only where a block may begin. */
export function readMarkup(text: string, start: number, mayBeginBlock: boolean, budget: Budget): Markup | undefined {
  const upTo = (closer: string, kind: Markup['kind'] = 'single', tag = ''): Markup | undefined => {
    const index = budget.indexOf(closer, text, start + 2);
    return index < 0 ? undefined : { kind, tag, attributes: NO_ATTRIBUTES, end: index + closer.length };
  };
  if (text.startsWith('<!--', start)) return text.startsWith('<!-->', start) ? undefined : upTo('-->');
  if (text.startsWith('<?', start)) return mayBeginBlock ? upTo('?>') : undefined;
  if (text.startsWith('<![CDATA[', start)) return mayBeginBlock ? upTo(']]>') : undefined;
  if (text.startsWith('<!', start)) return mayBeginBlock ? upTo('>') : undefined;
  const endTag = matchFrom(END_TAG, text, start)?.[1];
  return endTag === undefined ? readStartTag(text, start, budget) : upTo('>', 'end', endTag.toLowerCase());
}
