import { isUtf8 } from 'node:buffer';
import { percentEncoded } from '../output/escaping.js';
import { makeName, NO_NAMESPACES } from '../xml/names.js';
import { characterCount, substring } from '../xpath/strings.js';
import { asBoolean, isNodeSet, type NodeSet, type Value } from '../xpath/values.js';
import { type ExsltCall, type ExsltModule, returning } from './call.js';

const TOKEN = makeName('token');

// xsltproc leaves "@" alone, even when it is asked to escape the reserved characters.
const NOT_UNRESERVED = /[^\w.!~*'()@-]/gu;
const NOT_IN_URI = /[^\w.!~*'()@;/?:&=+$,[\]-]/gu;

/** A `token` element for each piece that is not empty. */
function tokens(pieces: Iterable<string>, call: ExsltCall): NodeSet {
  return call.build((tree, addText) => {
    for (const piece of pieces) {
      if (piece === '') continue;
      tree.open(TOKEN, NO_NAMESPACES, call.site);
      addText(piece);
      tree.close();
    }
  });
}

function* splitAtAny(text: string, delimiters: ReadonlySet<string>): Iterable<string> {
  let [start, end] = [0, 0];
  for (const character of text) {
    if (delimiters.has(character)) {
      yield text.slice(start, end);
      start = end + character.length;
    }
    end += character.length;
  }
  yield text.slice(start);
}

function textsOf(value: Value, call: ExsltCall): string[] {
  return (isNodeSet(value) ? value : [value]).map((item) => call.text(item));
}

/** Replaces from left to right, the longest search string first. An empty one stands between two characters. */
function replace(text: string, searches: readonly string[], replacements: readonly string[], call: ExsltCall): string {
  const pairs = searches.map((search, index) => ({ search, replacement: replacements[index] ?? '' }));
  const filler = pairs.find(({ search }) => search === '')?.replacement ?? '';
  const longestFirst = pairs.filter(({ search }) => search !== '').sort((a, b) => b.search.length - a.search.length);
  const stepsPerPlace = pairs.reduce((sum, { search }) => sum + 1 + (search.length >> 6), 0);
  const pieces: string[] = [];
  let [copiedTo, length] = [0, text.length];
  for (let index = 0; index < text.length;) {
    call.run.spend(stepsPerPlace);
    const match = longestFirst.find(({ search }) => text.startsWith(search, index));
    if (match || (filler !== '' && index > copiedTo)) {
      const { search = '', replacement = filler } = match ?? {};
      call.run.checkLength((length += replacement.length - search.length));
      pieces.push(text.slice(copiedTo, index), replacement);
      copiedTo = index + search.length;
    }
    index += match ? match.search.length : (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  }
  return pieces.join('') + text.slice(copiedTo);
}

function isUtf8Name(encoding: Value | undefined, call: ExsltCall): boolean {
  return encoding === undefined || call.text(encoding).toUpperCase() === 'UTF-8';
}

export const STRINGS: ExsltModule = {
  tokenize: returning('nodes', [1, 2], (call, whole, delimiters = ' \t\r\n') => {
    const [text, characters] = [call.text(whole), new Set(call.text(delimiters))];
    return tokens(characters.size === 0 ? text : splitAtAny(text, characters), call);
  }),

  split: returning('nodes', [1, 2], (call, whole, pattern = ' ') => {
    const [text, separator] = [call.text(whole), call.text(pattern)];
    return tokens(separator === '' ? text : text.split(separator), call);
  }),

  // As in xsltproc, replacements count as text, so the result is one text node and `xsl:value-of` prints all of it.
  replace: returning('nodes', [3, 3], (call, whole, searches, replacements) => {
    const text = replace(call.text(whole), textsOf(searches, call), textsOf(replacements, call), call);
    return call.build((_tree, addText) => addText(text));
  }),

  concat: returning('string', [1, 1], (call, nodes) => {
    const texts = textsOf(call.nodes(nodes), call);
    call.reserve(texts.reduce((sum, text) => sum + text.length, 0));
    return texts.join('');
  }),

  padding: returning('string', [1, 2], (call, lengthValue, characters = ' ') => {
    const [length, unit] = [Math.floor(call.number(lengthValue)), call.text(characters)];
    if (!(length > 0) || unit === '') return '';
    const repeats = Math.ceil(length / characterCount(unit));
    call.reserve(repeats * unit.length);
    return substring(unit.repeat(repeats), 1, length);
  }),

  align: returning('string', [2, 3], (call, target, paddingValue, alignment = 'left') => {
    const [text, padding, side] = [call.text(target), call.text(paddingValue), call.text(alignment)];
    const [length, width] = [characterCount(text), characterCount(padding)];
    if (length >= width) return substring(text, 1, width);
    const before = side === 'right' ? width - length : side === 'center' ? (width - length) >> 1 : 0;
    return substring(padding, 1, before) + text + substring(padding, before + length + 1);
  }),

  'encode-uri': returning('string', [2, 3], (call, value, escapesReserved, encoding?: Value) => {
    if (!isUtf8Name(encoding, call)) return '';
    const text = call.text(value);
    call.run.spend(text.length * 2);
    const encoded = text.replace(asBoolean(escapesReserved) ? NOT_UNRESERVED : NOT_IN_URI, percentEncoded);
    call.reserve(encoded.length);
    return encoded;
  }),

  'decode-uri': returning('string', [1, 2], (call, value, encoding?: Value) => {
    const decodeByte = (_escape: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));
    const binary = Buffer.from(call.text(value)).toString('latin1');
    const bytes = Buffer.from(binary.replace(/%([\da-f]{2})/gi, decodeByte), 'latin1');
    // A null character can stand in no document.
    return isUtf8Name(encoding, call) && isUtf8(bytes) ? bytes.toString().replace(/\0.*/s, '') : '';
  }),
};
