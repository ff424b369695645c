import { quote } from '../../../diagnostics/suggest.js';
import { joinMapped, repeatText, chargeScan, chargeSearch, substitute, chargeWalk } from '../values/budget.js';
import {
  expectInteger,
  expectText,
  isTruthy,
  type Routine,
  templateError,
  Tuple,
  type Value,
  wrongType,
} from '../values/core.js';
import { Dict } from '../values/dict.js';
import { bindArguments, positional, routine, table } from '../values/functions.js';
import { iterate } from '../values/sequences.js';
import {
  capitalize,
  center,
  pad,
  replaceText,
  reverseText,
  sliceText,
  SPACE,
  split,
  splitLines,
  strip,
  textLength,
} from '../values/strings.js';
import { formatBraces } from './format-braces.js';

type Method = Routine<string>;

const RANGE = [
  ['start', null],
  ['end', null],
] as const;

export function optionalText(value: Value): string | undefined {
  return value === null ? undefined : expectText(value);
}

/** The part between `start` and `end` and where it begins, unless that lies beyond the text. */
function section(text: string, start: Value, end: Value): [string, number] | undefined {
  if (start === null && end === null) return [text, 0];
  const length = textLength(text);
  const position = (index: number): number => (index < 0 ? Math.max(0, index + length) : index);
  const from = start === null ? 0 : position(expectInteger(start));
  const to = end === null ? length : Math.min(length, position(expectInteger(end)));
  return from > to ? undefined : [sliceText(text, from, to), from];
}

function finder(search: 'indexOf' | 'lastIndexOf', required: boolean): Method {
  return positional(['sub', ...RANGE], (text, sub, start, end) => {
    const sought = expectText(sub);
    const [part, from = 0] = section(text, start, end) ?? [];
    const index = part === undefined ? -1 : chargeSearch(part, sought)[search](sought);
    if (part !== undefined && index >= 0) return from + textLength(part.slice(0, index));
    return required ? templateError(`The string does not contain ${quote(sought)}.`) : -1;
  });
}

function affixTest(test: 'startsWith' | 'endsWith'): Method {
  return positional(['affix', ...RANGE], (text, affix, start, end) => {
    const [part] = section(chargeScan(text), start, end) ?? [];
    for (const candidate of iterate(affix instanceof Tuple ? affix : [affix])) {
      if (part?.[test](chargeScan(expectText(candidate)))) return true;
    }
    return false;
  });
}

function partitioner(search: 'indexOf' | 'lastIndexOf'): Method {
  return positional(['sep'], (text, sep) => {
    const separator = expectText(sep) || templateError('The separator is empty.');
    const index = chargeSearch(text, separator)[search](separator);
    if (index < 0) return new Tuple(search === 'indexOf' ? [text, '', ''] : ['', '', text]);
    return new Tuple([text.slice(0, index), separator, text.slice(index + separator.length)]);
  });
}

function padder(place: (text: string, width: number, fill: string) => string): Method {
  return positional(['width', ['fillchar', ' ']], (text, width, fill) => {
    if (textLength(expectText(fill)) !== 1) templateError('The fill must be exactly one character.');
    return place(text, expectInteger(width), expectText(fill));
  });
}

const stripper = (sides: 'both' | 'start' | 'end'): Method =>
  positional([['chars', null]], (text, characters) => strip(text, sides, optionalText(characters)));
const converter = (change: (text: string) => Value): Method => positional([], (text) => change(chargeScan(text)));
/** Makes a method such as `isdigit`, which is true for a text that is not empty and has no character of `excluded`. */
const allBut = (excluded: RegExp): Method => converter((text) => text !== '' && !excluded.test(text));

export const isLower = (text: string): boolean => /\p{Lowercase}/u.test(text) && !/[\p{Uppercase}\p{Lt}]/u.test(text);
export const isUpper = (text: string): boolean => /\p{Uppercase}/u.test(text) && !/[\p{Lowercase}\p{Lt}]/u.test(text);
const titleCase = (text: string): string => substitute(text, /\p{Cased}+/gu, ([word]) => capitalize(word));

function expandTabs(text: string, size: number): string {
  let column = 0;
  return substitute(text, /[\t\r\n]|[^\t\r\n]+/g, ([part]) => {
    const expanded = part === '\t' ? repeatText(' ', size > 0 ? size - (column % size) : 0) : part;
    column = part === '\n' || part === '\r' ? 0 : column + textLength(expanded);
    return expanded;
  });
}

export function formatMethods(escaping: boolean): Record<string, Method> {
  return {
    format: (text, { args, keywords }) => formatBraces(text, args, (name) => keywords.get(name), escaping),
    format_map: (text, call) => {
      const [fields] = bindArguments(call, ['mapping']);
      const named = (name: string): Value | undefined =>
        fields instanceof Dict ? fields.get(name) : wrongType('a dict', fields);
      return formatBraces(text, [], named, escaping);
    },
  };
}

export const STRING_METHODS = table<string>({
  ...formatMethods(false),
  upper: converter((text) => text.toUpperCase()),
  lower: converter((text) => text.toLowerCase()),
  casefold: converter((text) => text.toLowerCase().toUpperCase().toLowerCase().replaceAll('ς', 'σ')),
  capitalize: converter(capitalize),
  title: converter(titleCase),
  swapcase: converter((text) =>
    substitute(text, /(\p{Uppercase}+)|\p{Lowercase}+/gu, ([run, upper]) => upper?.toLowerCase() ?? run.toUpperCase()),
  ),
  strip: stripper('both'),
  lstrip: stripper('start'),
  rstrip: stripper('end'),
  removeprefix: positional(['prefix'], (text, prefix) =>
    chargeScan(text).startsWith(expectText(prefix)) ? text.slice(expectText(prefix).length) : text,
  ),
  removesuffix: positional(['suffix'], (text, suffix) =>
    chargeScan(text).endsWith(expectText(suffix)) ? text.slice(0, text.length - expectText(suffix).length) : text,
  ),
  replace: positional(['old', 'new', ['count', -1]], (text, old, replacement, count) =>
    replaceText(text, expectText(old), expectText(replacement), expectInteger(count)),
  ),
  split: routine(
    [
      ['sep', null],
      ['maxsplit', -1],
    ],
    (text, sep, limit) => split(text, optionalText(sep), expectInteger(limit)),
  ),
  rsplit: routine(
    [
      ['sep', null],
      ['maxsplit', -1],
    ],
    (text, sep, limit) =>
      split(reverseText(text), sep === null ? undefined : reverseText(expectText(sep)), expectInteger(limit))
        .map(reverseText)
        .reverse(),
  ),
  splitlines: routine([['keepends', false]], (text, keepEnds) => splitLines(text, isTruthy(keepEnds))),
  partition: partitioner('indexOf'),
  rpartition: partitioner('lastIndexOf'),
  join: positional(['iterable'], (text, items) => joinMapped(iterate(items), expectText, text)),
  startswith: affixTest('startsWith'),
  endswith: affixTest('endsWith'),
  find: finder('indexOf', false),
  rfind: finder('lastIndexOf', false),
  index: finder('indexOf', true),
  rindex: finder('lastIndexOf', true),
  count: positional(['sub', ...RANGE], (text, sub, start, end) => {
    const sought = expectText(sub);
    const [part] = section(text, start, end) ?? [];
    if (part === undefined) return 0;
    return sought === '' ? textLength(part) + 1 : split(part, sought).length - 1;
  }),
  center: padder(center),
  ljust: padder((text, width, fill) => pad(text, width, '<', fill)),
  rjust: padder((text, width, fill) => pad(text, width, '>', fill)),
  zfill: positional(['width'], (text, width) => {
    const sign = /^[+-]?/.exec(text)?.[0] ?? '';
    return sign + pad(text.slice(sign.length), expectInteger(width) - sign.length, '>', '0');
  }),
  expandtabs: routine([['tabsize', 8]], (text, size) => expandTabs(text, expectInteger(size))),
  isalpha: allBut(/\P{L}/u),
  isalnum: allBut(/[^\p{L}\p{N}]/u),
  isdecimal: allBut(/\P{Nd}/u),
  isdigit: allBut(/[^\p{Nd}²³¹⁰⁴-⁹₀-₉①-⑨]/u),
  isnumeric: allBut(/\P{N}/u),
  isspace: allBut(new RegExp(`[^${SPACE}]`)),
  isascii: converter((text) => !/\P{ASCII}/u.test(text)),
  isprintable: converter((text) => !/(?! )[\p{C}\p{Z}]/u.test(text)),
  isidentifier: converter((text) => /^[\p{XID_Start}_]/u.test(text) && !/\P{XID_Continue}/u.test(text)),
  islower: converter(isLower),
  isupper: converter(isUpper),
  istitle: converter((text) => /\p{Cased}/u.test(text) && titleCase(chargeWalk(text)) === text),
});
