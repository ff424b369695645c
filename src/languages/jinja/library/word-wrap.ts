import { spend } from '../values/budget.js';
import { sliceText, strip, textLength, WORD } from '../values/strings.js';

export interface WrapOptions {
  readonly width: number;
  readonly breakLongWords: boolean;
  readonly breakOnHyphens: boolean;
}

const LETTER = '[\\p{L}\\p{Nl}\\p{No}_]';
const BEFORE_DASH = `[${WORD}!"'&.,?]`;
const AT_SPACES = '(?<=[\\t-\\r ])(?![\\t-\\r ])|(?<![\\t-\\r ])(?=[\\t-\\r ])';
const AFTER_HYPHEN = `(?<=${LETTER}-?${LETTER}-)(?=${LETTER}-?${LETTER})`;
const AROUND_DASH = `(?<=${BEFORE_DASH})(?=--+[${WORD}])|(?=[${WORD}])(?<=${BEFORE_DASH}--+)`;
const SPACE_BREAKS = new RegExp(AT_SPACES, 'u');
const ALL_BREAKS = new RegExp([AT_SPACES, AFTER_HYPHEN, AROUND_DASH].join('|'), 'u');

const isBlank = (piece: string | undefined): boolean => piece !== undefined && strip(piece, 'start') === '';

/** How much of a word that fits on no line goes into the `room` that is left: up to a hyphen if there is one. */
function headOf(word: string, room: number, atHyphen: boolean): string {
  const head = sliceText(word, 0, room);
  const hyphen = atHyphen ? head.lastIndexOf('-') : -1;
  return hyphen > 0 && /[^-]/.test(head.slice(0, hyphen)) ? head.slice(0, hyphen + 1) : head;
}

/** Fills lines greedily, with the break points of Python's textwrap. */
export function wrapLine(text: string, { width, breakLongWords, breakOnHyphens }: WrapOptions): string[] {
  spend(text.length * 2);
  const pending = text
    .split(breakOnHyphens ? ALL_BREAKS : SPACE_BREAKS)
    .filter(Boolean)
    .reverse();
  const lines: string[] = [];
  while (pending.length > 0) {
    spend(2);
    if (lines.length > 0 && isBlank(pending.at(-1))) pending.pop();
    const line: string[] = [];
    let room = width;
    for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
      const length = textLength(piece);
      if (length <= room) {
        line.push(piece);
        room -= length;
        continue;
      }
      if (length > width && breakLongWords) {
        const head = headOf(piece, room, breakOnHyphens);
        line.push(head);
        pending.push(piece.slice(head.length));
      } else (line.length === 0 ? line : pending).push(piece);
      break;
    }
    if (isBlank(line.at(-1))) line.pop();
    if (line.length > 0) lines.push(line.join(''));
  }
  return lines;
}
