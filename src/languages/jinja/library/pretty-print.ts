import { nextDepth, joinMapped, joinTexts, repeatText, chargeWalk } from '../values/budget.js';
import { sorted } from '../values/compare.js';
import { itemsOf, numberOf, textOf, Tuple, typeName, type Value } from '../values/core.js';
import { Dict } from '../values/dict.js';
import { repr } from '../values/print.js';
import { SPACE, splitLines, textLength } from '../values/strings.js';

const WIDTH = 80;
const AFTER_SPACES = new RegExp(`(?<=[${SPACE}])(?![${SPACE}])`);

/** A copy with every dict sorted by key. Keys that have no order between them go by the name of their type. */
function withSortedKeys(value: Value, depth = 0): Value {
  const copy = (part: Value): Value => withSortedKeys(part, nextDepth(depth));
  if (Array.isArray(value)) return value.map(copy);
  if (value instanceof Tuple) return new Tuple(value.items.map(copy));
  if (!(value instanceof Dict)) return value;
  const kindOf = (key: Value): string =>
    numberOf(key) !== undefined ? 'int' : textOf(key) === undefined ? typeName(key) : 'str';
  return new Dict(sorted(value.entries(), ([key]) => [kindOf(key), key]).map(([key, item]) => [key, copy(item)]));
}

/** A long string as adjacent literals, broken after white space. */
function stringPieces(text: string, room: number, trailing: number): string[] {
  const pieces: string[] = [];
  splitLines(chargeWalk(text), true).forEach((line, lineIndex, lines) => {
    let piece = '';
    line.split(AFTER_SPACES).forEach((word, wordIndex, words) => {
      const isLast = lineIndex === lines.length - 1 && wordIndex === words.length - 1;
      if (piece !== '' && textLength(repr(piece + word)) > room - (isLast ? trailing : 0)) {
        pieces.push(repr(piece));
        piece = '';
      }
      piece += word;
    });
    pieces.push(repr(piece));
  });
  return pieces;
}

/** `value` starts at `column`, and `trailing` characters will follow it on its last line. */
function layOut(value: Value, column: number, trailing: number): string {
  const flat = repr(value);
  if (textLength(flat) <= WIDTH - column - trailing) return flat;
  const newLine = (indent: number): string => `\n${repeatText(' ', indent)}`;
  if (typeof value === 'string' && value !== '') {
    if (column > 0) return joinTexts(stringPieces(value, WIDTH - column, trailing), newLine(column));
    const pieces = stringPieces(value, WIDTH - 1, 1);
    return pieces.length === 1 ? flat : `(${joinTexts(pieces, newLine(1))})`;
  }
  const rows =
    value instanceof Dict
      ? value.entries().map(([key, item]) => ({ label: `${repr(key)}: `, item }))
      : itemsOf(value)?.map((item) => ({ label: '', item }));
  if (!rows) return flat;
  const closer = value instanceof Tuple && rows.length === 1 ? ',)' : flat.slice(-1);
  const printRow = (row: { label: string; item: Value }): string =>
    row.label +
    layOut(row.item, column + 1 + textLength(row.label), row === rows.at(-1) ? trailing + closer.length : 1);
  return flat.charAt(0) + joinMapped(rows, printRow, `,${newLine(column + 1)}`) + closer;
}

/** The layout of Python's pprint. */
export function prettyPrint(value: Value): string {
  return layOut(withSortedKeys(value), 0, 0);
}
