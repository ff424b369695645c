import { fail } from '../../../diagnostics/diagnostic.js';
import { quote } from '../../../diagnostics/suggest.js';
import { numberToString } from '../xpath/values.js';
import { localizeDigits } from './numerals.js';

/** By the names of the attributes of `xsl:decimal-format`. */
export const DEFAULT_DECIMAL_FORMAT = {
  'decimal-separator': '.',
  'grouping-separator': ',',
  infinity: 'Infinity',
  'minus-sign': '-',
  NaN: 'NaN',
  percent: '%',
  'per-mille': '‰',
  'zero-digit': '0',
  digit: '#',
  'pattern-separator': ';',
};
export type DecimalFormat = typeof DEFAULT_DECIMAL_FORMAT;

/** One side of a pattern. `body` is spelled with the default symbols. */
interface Picture {
  prefix: string;
  body: string;
  suffix: string;
  multiplier: number;
}

const BODY = /^[#,]*[0,]*(\.0*#*)?$/;
const MAX_FRACTION_DIGITS = 100;

function parsePattern(pattern: string, symbols: DecimalFormat): [Picture, Picture | undefined] {
  const reject = (reason: string): never =>
    fail('xslt-error', `The number pattern ${quote(pattern)} ${reason}. A pattern looks like "#,##0.00".`);
  const roles = new Map([
    [symbols.digit, '#'],
    [symbols['zero-digit'], '0'],
    [symbols['grouping-separator'], ','],
    [symbols['decimal-separator'], '.'],
  ]);
  const empty = (): Picture => ({ prefix: '', body: '', suffix: '', multiplier: 1 });
  const positive = empty();
  let picture = positive;
  let quoted = false;
  for (const [token] of pattern.matchAll(/''|[^]/gu)) {
    const role = quoted ? undefined : roles.get(token);
    if (token === "'") {
      quoted = !quoted;
    } else if (!quoted && token === symbols['pattern-separator']) {
      picture = picture === positive ? empty() : reject('has more than two parts');
    } else if (role && !picture.suffix) {
      picture.body += role;
    } else {
      if (role === '#' || role === '0') reject('has text between its digits');
      if (!quoted && token === symbols.percent) picture.multiplier = 100;
      if (!quoted && token === symbols['per-mille']) picture.multiplier = 1000;
      picture[picture.body ? 'suffix' : 'prefix'] += token === "''" ? "'" : token;
    }
  }
  if (/,{2}/.test(positive.body) || !BODY.test(positive.body)) reject('has its digits and separators in a wrong order');
  return [positive, picture === positive ? undefined : picture];
}

function formatDigits(magnitude: number, body: string, symbols: DecimalFormat): string {
  const [integerPicture = '', fractionPicture] = body.split('.');
  const zeros = (picture = ''): number => picture.split('0').length - 1;
  const places = Math.min(fractionPicture?.length ?? 0, MAX_FRACTION_DIGITS);
  const scaled = magnitude * 10 ** places;
  const rounded = scaled < Number.MAX_SAFE_INTEGER ? Math.round(scaled) / 10 ** places : magnitude;
  const [whole = '', decimals = ''] = numberToString(rounded).split('.');
  const fraction = decimals.slice(0, places).replace(/0+$/, '').padEnd(zeros(fractionPicture), '0');
  // Only a pattern such as "#.00" or ".##" leaves out the zero before the point.
  const omitsZero = whole === '0' && fraction !== '' && (body.includes('0') || integerPicture === '');
  const integer = (omitsZero ? '' : whole).padStart(zeros(integerPicture), '0');

  const zero = symbols['zero-digit'].codePointAt(0) ?? 0x30;
  const size = integerPicture.includes(',') ? integerPicture.length - integerPicture.lastIndexOf(',') - 1 : 0;
  const grouping = size > 0 ? { separator: symbols['grouping-separator'], size } : undefined;
  const point = fraction || fractionPicture === '' ? symbols['decimal-separator'] : '';
  return localizeDigits(integer, zero, grouping) + point + localizeDigits(fraction, zero);
}

/** `format-number()`. Halves round away from zero. */
export function formatNumber(value: number, pattern: string, symbols: DecimalFormat): string {
  const [positive, negative] = parsePattern(pattern, symbols);
  if (Number.isNaN(value)) return symbols.NaN;
  let picture = positive;
  if (value < 0) {
    const isDistinct = negative && (negative.prefix !== positive.prefix || negative.suffix !== positive.suffix);
    const hasAffix = negative?.prefix || negative?.suffix;
    picture = isDistinct && hasAffix ? negative : { ...positive, prefix: symbols['minus-sign'] + positive.prefix };
  }
  const magnitude = Math.abs(value) * picture.multiplier;
  const digits = magnitude === Infinity ? symbols.infinity : formatDigits(magnitude, positive.body, symbols);
  return picture.prefix + digits + picture.suffix;
}
