// What counts as a word. The build and the browser both run this file, so that a query is cut up as the pages were.
// Characters are told apart by fixed ranges, and only long-settled ones are normalised. Unicode properties and
// Intl.Segmenter change from one version of Node to the next, and the index has to be the same bytes everywhere.
/* eslint-disable no-misleading-character-class -- The classes list combining marks as characters of their own. */

/** Scripts without spaces between words: Thai, Lao, Myanmar, Khmer, kana and Han. Hangul is searched in the same way. */
const UNSPACED =
  String.raw`\u0E00-\u0EFF\u1000-\u109F\u1100-\u11FF\u1780-\u17D3\u3005-\u3007\u3041-\u3096\u3099\u309A\u309D-\u309F` +
  String.raw`\u30A1-\u30FA\u30FC-\u30FF\u3400-\u4DBF\u4E00-\u9FFF\uAC00-\uD7A3\uF900-\uFA6D\uFF66-\uFF9F\u{20000}-\u{2EBEF}\u{30000}-\u{3FFFF}`;
/** The letters, digits and marks of the other scripts, without their punctuation. */
const LETTER =
  String.raw`0-9A-Za-z\xAA\xAD\xB5\xBA\xC0-\xD6\xD8-\xF6\xF8-\u02AF\u0300-\u037D\u0386\u0388-\u0556\u0561-\u0587` +
  String.raw`\u0591-\u05BD\u05BF-\u05F2\u0620-\u0669\u066E-\u06D3\u06D5-\u0963\u0966-\u0DFF\u0F20-\u0FBC\u10A0-\u10FA` +
  String.raw`\u1200-\u135F\u1380-\u166C\u1820-\u1FFF\u200C\u200D\u2C00-\u2DFF\uA000-\uABFF\uFB00-\uFB06\uFB1D-\uFBB1` +
  String.raw`\uFE70-\uFEFC\uFF10-\uFF19\uFF21-\uFF3A\uFF41-\uFF5A\u{10000}-\u{1BFFF}\u{1E800}-\u{1E95F}`;

/** A token is a word, a name such as `Get-Date`, `max_size` or `C++`, or a run of an unspaced script. */
const TOKEN = new RegExp(
  String.raw`[${LETTER}]+(?:[-_.'\u2019\u2010\u2011]+[${LETTER}]+)*(?:(?:\+\+|#)(?![${LETTER}]))?|[${UNSPACED}]+`,
  'gu',
);
const WORD = new RegExp(`[${LETTER}]+`, 'gu');
const STARTS_UNSPACED = new RegExp(`^[${UNSPACED}]`, 'u');
const CAMEL_PART = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g;

const FOLDABLE = /[A-Z\xAA-\u0556\u1E00-\u1FFF\u0622-\u0626\uFB00-\uFF5A]+/g;
/** Accents, the vowel signs of Hebrew and Arabic, and characters that only steer line breaks and joining. */
const IGNORED = /[\u0300-\u036F\u0591-\u05C7\u064B-\u065F]|[\xAD\u0640]|\u0670|\u200C|\u200D/g;
const PLAIN_LETTERS = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'd', þ: 'th', ı: 'i', ς: 'σ' };
const SPECIAL_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');
/** Longer words, such as hashes, are known by their start. */
const MAX_TERM_LENGTH = 40;

/** A word as the index spells it: in lower case and without accents. */
export function fold(word) {
  if (/^[ -~]*$/.test(word)) return word.slice(0, MAX_TERM_LENGTH).toLowerCase();
  const folded = word
    .replace(FOLDABLE, (letters) => letters.normalize('NFKD').toLowerCase())
    .replace(IGNORED, '')
    .replace(SPECIAL_LETTER, (letter) => PLAIN_LETTERS[letter])
    .replaceAll(' ', '');
  return [...folded].slice(0, MAX_TERM_LENGTH).join('');
}

export function tokensOf(text) {
  return text.match(TOKEN) ?? [];
}

export function isUnspaced(token) {
  return STARTS_UNSPACED.test(token);
}

/** Each two neighbouring characters of an unspaced run, and then its last one, so that every character starts a term. */
function pairsOf(run) {
  const characters = [...run.normalize('NFKC')];
  return characters.map((character, index) => character + (characters[index + 1] ?? ''));
}

/**
 * The terms of one token. For `Get-ChildItem`, the `words` are `get` and `childitem`, the `whole` is `getchilditem`, and
 * the `parts` are `child` and `item`.
 */
export function termsOf(token) {
  if (isUnspaced(token)) return { words: pairsOf(token), parts: [] };
  const written = token.match(WORD);
  const parts = written.flatMap((word) =>
    /[a-z][A-Z]/.test(word) && /^\w+$/.test(word) ? word.match(CAMEL_PART) : [],
  );
  const [sign = ''] = /\+\+$|#$/.exec(token) ?? [];
  const whole = written.length > 1 || sign ? fold(written.join('') + sign) : undefined;
  return { words: written.map(fold).filter(Boolean), whole: whole || undefined, parts: parts.map(fold) };
}

/** Every term of a text with the stretch that it stands for, as `[term, start, end]`, for marking. */
export function* placedTerms(text) {
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (isUnspaced(token)) {
      // A character takes its voicing mark along, since the two become one in the term.
      const characters = [...token.matchAll(/.[\u3099\u309A\uFF9E\uFF9F]?/gu)];
      for (const [place, { 0: character, index: start }] of characters.entries()) {
        const pair = character + (characters[place + 1]?.[0] ?? '');
        yield [pair.normalize('NFKC'), index + start, index + start + pair.length];
      }
      continue;
    }
    const { whole, parts } = termsOf(token);
    if (whole) yield [whole, index, index + token.length];
    for (const pattern of parts.length > 0 ? [WORD, CAMEL_PART] : [WORD]) {
      for (const { 0: word, index: start } of token.matchAll(pattern)) {
        yield [fold(word), index + start, index + start + word.length];
      }
    }
  }
}
