import { quote } from '../../../diagnostics/suggest.js';
import { nextDepth, joinMapped, repeatText, spend, substitute, chargeWalk } from '../values/budget.js';
import { sorted } from '../values/compare.js';
import {
  expectInteger,
  expectText,
  isTruthy,
  itemsOf,
  Markup,
  numberOf,
  type Routine,
  templateError,
  textOf,
  Undefined,
  type Value,
  wrongType,
} from '../values/core.js';
import { Dict } from '../values/dict.js';
import { bindArguments, routine } from '../values/functions.js';
import { toHtml, toText } from '../values/print.js';
import { isIterable, iterate, unpack } from '../values/sequences.js';
import { escapeHtml } from '../values/strings.js';
import { stripTags } from './markup-methods.js';
import { urlize } from './urlize.js';

function percentEncode(value: Value): string {
  const text = chargeWalk(toText(value));
  if (/\p{Cs}/u.test(text)) templateError('The string holds half of a surrogate pair, which has no encoding.');
  return substitute(
    encodeURIComponent(text),
    /[!'()*]/g,
    ([mark]) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

function urlEncode(value: Value): string {
  if (textOf(value) !== undefined || !isIterable(value)) return percentEncode(value).replaceAll('%2F', '/');
  const field = (pair: Value): string => unpack(pair, 2).map(percentEncode).join('=').replaceAll('%20', '+');
  return joinMapped<Value>(value instanceof Dict ? value.entries() : iterate(value), field, '&');
}

/** ASCII only, and harmless inside a script element or a single-quoted attribute. */
function jsonString(text: string): string {
  const escape = ([unit]: RegExpExecArray): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  spend(text.length >>> 2);
  return substitute(JSON.stringify(text), /[<>&'\x7f-\uffff]/g, escape);
}

function jsonScalar(value: Value): string {
  if (value === null || typeof value === 'boolean') return String(value);
  const number = numberOf(value) ?? wrongType('a value that JSON can hold', value);
  return typeof number === 'number' && !Number.isFinite(number) ? String(number) : toText(value);
}

function toJson(value: Value, indent: string | undefined, depth = 0): string {
  const text = textOf(value);
  if (text !== undefined) return jsonString(text);
  const enclose = <Item>(
    open: string,
    items: readonly Item[],
    print: (item: Item) => string,
    close: string,
  ): string => {
    if (indent === undefined || items.length === 0) return open + joinMapped(items, print, ', ') + close;
    const margin = `\n${repeatText(indent, depth)}`;
    return open + margin + indent + joinMapped(items, print, `,${margin}${indent}`) + margin + close;
  };
  const part = (item: Value): string => toJson(item, indent, nextDepth(depth));
  if (value instanceof Dict) {
    const member = ([key, item]: [Value, Value]): string =>
      `${jsonString(textOf(key) ?? jsonScalar(key))}: ${part(item)}`;
    return enclose(
      '{',
      sorted(value.entries(), ([key]) => key),
      member,
      '}',
    );
  }
  const items = itemsOf(value);
  return items ? enclose('[', items, part, ']') : jsonScalar(value);
}

const xmlAttributes: Routine = (value, call) => {
  const [autospace] = bindArguments(call, [['autospace', true]]);
  if (!(value instanceof Dict)) return wrongType('a dict', value);
  const attribute = ([name, item]: [Value, Value]): string => {
    if (/[\t-\r />=]/.test(expectText(name))) {
      templateError(`${quote(toText(name))} cannot be the name of an attribute.`);
    }
    return `${toHtml(name)}="${toHtml(item)}"`;
  };
  const present = value.entries().filter(([, item]) => item !== null && !(item instanceof Undefined));
  const text = (isTruthy(autospace) && present.length > 0 ? ' ' : '') + joinMapped(present, attribute, ' ');
  return call.caller.autoescape ? new Markup(text) : text;
};

const escape = routine([], (value) => new Markup(toHtml(value)));

export const WEB_FILTERS: Record<string, Routine> = {
  escape,
  e: escape,
  forceescape: routine([], (value) => new Markup(escapeHtml(toText(value)))),
  safe: routine([], (value) => new Markup(toText(value))),
  striptags: routine([], (value) => stripTags(toText(value))),
  urlencode: routine([], urlEncode),
  urlize,
  xmlattr: xmlAttributes,
  tojson: routine([['indent', null]], (value, indent) => {
    const unit = indent === null ? undefined : (textOf(indent) ?? repeatText(' ', expectInteger(indent)));
    return new Markup(toJson(value, unit && substitute(unit, /[<>&']/g, ([mark]) => jsonString(mark).slice(1, -1))));
  }),
};
