import { decodeHTML } from 'entities/decode';
import { joinMapped, chargeScan, spend, chargeWalk } from '../values/budget.js';
import { Markup, type Routine, textOf, Tuple, type Value } from '../values/core.js';
import { positional, table } from '../values/functions.js';
import { toHtml } from '../values/print.js';
import { iterate } from '../values/sequences.js';
import { split } from '../values/strings.js';
import { formatMethods, STRING_METHODS } from './string-methods.js';

/** The methods whose arguments can end up in the result. That is a safe string, so they have to be escaped. */
const INSERTING = ['replace', 'center', 'ljust', 'rjust'];

function removeBetween(text: string, opener: string, closer: string): string {
  let kept = '';
  let position = 0;
  while (true) {
    const start = text.indexOf(opener, position);
    const end = start < 0 ? -1 : text.indexOf(closer, start + opener.length);
    if (end < 0) return kept + text.slice(position);
    spend(2);
    kept += text.slice(position, start);
    position = end + closer.length;
  }
}

export function stripTags(html: string): string {
  return decodeHTML(split(removeBetween(removeBetween(chargeScan(html), '<!--', '-->'), '<', '>')).join(' '));
}

function markSafe(value: Value): Value {
  if (typeof value === 'string') return new Markup(value);
  if (Array.isArray(value)) return value.map(markSafe);
  return value instanceof Tuple ? new Tuple(value.items.map(markSafe)) : value;
}

function keepingSafe([name, method]: [string, Routine<string>]): [string, Routine<string>] {
  const escape = (value: Value): Value => (textOf(value) === undefined ? value : toHtml(value));
  return [
    name,
    (text, call) => markSafe(method(text, INSERTING.includes(name) ? { ...call, args: call.args.map(escape) } : call)),
  ];
}

/** The methods of a safe string: what they return stays safe, so what they insert is escaped. */
export const MARKUP_METHODS = table<string>({
  ...Object.fromEntries([...STRING_METHODS, ...Object.entries(formatMethods(true))].map(keepingSafe)),
  join: positional(['iterable'], (text, items) => new Markup(joinMapped(iterate(items), toHtml, text))),
  striptags: positional([], stripTags),
  unescape: positional([], (text) => decodeHTML(chargeWalk(text))),
});
