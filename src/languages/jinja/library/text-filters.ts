import { joinMapped, joinTexts, repeatText, chargeScan, substitute, chargeWalk } from '../values/budget.js';
import {
  expectInteger,
  expectText,
  isTruthy,
  Markup,
  type Routine,
  templateError,
  textLike,
  textOf,
  Tuple,
  type Value,
} from '../values/core.js';
import { Dict } from '../values/dict.js';
import { formatPercent } from '../values/format-percent.js';
import { bindArguments, routine } from '../values/functions.js';
import { expectFloat } from '../values/numbers.js';
import { concatenate } from '../values/operators.js';
import { toHtml, toText } from '../values/print.js';
import { lengthOf } from '../values/sequences.js';
import {
  capitalize,
  center,
  replaceText,
  sliceText,
  SPACE,
  splitLines,
  strip,
  textLength,
  WORD,
} from '../values/strings.js';
import { prettyPrint } from './pretty-print.js';
import { optionalText } from './string-methods.js';
import { wrapLine } from './word-wrap.js';

const TITLE_WORD = new RegExp(`([^-${SPACE}({[<])([^-${SPACE}({[<]*)`, 'gu');
const WORDS = new RegExp(`[${WORD}]+`, 'gu');

/** Changes the text of any value, and keeps a safe string safe. */
const changing = (change: (text: string) => string): Routine =>
  routine([], (value) => textLike(value, change(chargeScan(toText(value)))));

function indent(value: Value, width: Value, first: Value, blank: Value): Value {
  const margin = textOf(width) ?? repeatText(' ', expectInteger(width));
  const lines = splitLines(`${expectText(value)}\n`);
  const isIndented = (line: string, index: number): boolean =>
    index === 0 ? isTruthy(first) : line !== '' || isTruthy(blank);
  return textLike(
    value,
    joinMapped(lines.entries(), ([index, line]) => (isIndented(line, index) ? margin + line : line), '\n'),
  );
}

function truncate(value: Value, length: Value, killWords: Value, end: Value, leeway: Value): Value {
  const room = expectFloat(length) - textLength(expectText(end));
  const tolerance = leeway === null ? 5 : expectFloat(leeway);
  if (room < 0) templateError('"truncate" needs a length that is at least that of its ending.');
  if (tolerance < 0) templateError('"truncate" needs a leeway that is not negative.');
  if (lengthOf(value) <= expectFloat(length) + tolerance) return value;
  const kept = sliceText(expectText(value), 0, expectInteger(length) - textLength(expectText(end)));
  const lastSpace = isTruthy(killWords) ? -1 : kept.lastIndexOf(' ');
  return concatenate(textLike(value, lastSpace < 0 ? kept : kept.slice(0, lastSpace)), end, true);
}

function wordWrap(value: Value, width: Value, breakLongWords: Value, wrapString: Value, breakOnHyphens: Value): Value {
  const lines = splitLines(expectText(value));
  const separator = optionalText(wrapString) ?? '\n';
  const wrap = (line: string): string => {
    const options = {
      width: expectInteger(width),
      breakLongWords: isTruthy(breakLongWords),
      breakOnHyphens: isTruthy(breakOnHyphens),
    };
    if (options.width <= 0) templateError('"wordwrap" needs a width above zero.');
    const wrapped = wrapLine(line, options);
    return wrapString instanceof Markup ? joinMapped(wrapped, toHtml, separator) : joinTexts(wrapped, separator);
  };
  return textLike(wrapString, joinMapped(lines, wrap, separator));
}

export const TEXT_FILTERS: Record<string, Routine> = {
  string: changing((text) => text),
  upper: changing((text) => text.toUpperCase()),
  lower: changing((text) => text.toLowerCase()),
  capitalize: changing(capitalize),
  title: routine([], (value) =>
    substitute(toText(value), TITLE_WORD, ([, first = '', rest = '']) => first.toUpperCase() + rest.toLowerCase()),
  ),
  trim: routine([['chars', null]], (value, characters) =>
    textLike(value, strip(toText(value), 'both', optionalText(characters))),
  ),
  center: routine([['width', 80]], (value, width) => textLike(value, center(toText(value), expectInteger(width)))),
  indent: routine(
    [
      ['width', 4],
      ['first', false],
      ['blank', false],
    ],
    indent,
  ),
  truncate: routine(
    [
      ['length', 255],
      ['killwords', false],
      ['end', '...'],
      ['leeway', null],
    ],
    truncate,
  ),
  wordwrap: routine(
    [
      ['width', 79],
      ['break_long_words', true],
      ['wrapstring', null],
      ['break_on_hyphens', true],
    ],
    wordWrap,
  ),
  wordcount: routine([], (value) => chargeWalk(toText(value)).match(WORDS)?.length ?? 0),
  pprint: routine([], prettyPrint),
  replace: (value, call) => {
    const [old, replacement, count] = bindArguments(call, ['old', 'new', ['count', null]]);
    const safe = call.caller.autoescape && [value, old, replacement].some((part) => part instanceof Markup);
    const print = safe ? toHtml : toText;
    const replaced = replaceText(
      print(value),
      print(old),
      print(replacement),
      count === null ? -1 : expectInteger(count),
    );
    return safe ? new Markup(replaced) : replaced;
  },
  format: (value, { args, keywords }) => {
    if (args.length > 0 && keywords.size > 0) templateError('"format" takes plain or named arguments, but not both.');
    return formatPercent(textLike(value, toText(value)), keywords.size > 0 ? new Dict(keywords) : new Tuple(args));
  },
};
