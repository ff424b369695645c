// The parser is native code, which no time limit can interrupt. It takes linear time except on three kinds of text, so
// the cost of those is estimated beforehand. The estimate counts steps, and so never depends on the machine.
import { fail } from '../../../diagnostics/diagnostic.js';

/** A few seconds of the parser's work. */
const MAX_STEPS = 500_000_000;
/** No shorter text can reach the limit. */
const SHORTEST_CHECKED = 20_000;
/** A run of this length costs too little to count. */
const SHORT_RUN = 500;

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/** Each quote or list marker at the start of a line is compared with all before it. */
function nestingSteps(line: string): number {
  const end = line.search(/[^\s>*+\d.)-]/);
  return count(end < 0 ? line : line.slice(0, end), />|[*+.)-][ \t]/g) ** 2;
}

/** Each place where a bare URL may start is followed to the next white space. */
function autolinkSteps(line: string): number {
  const words = line.split(/\s/).filter(({ length }) => length > SHORT_RUN);
  return words.reduce((steps, word) => steps + count(word, /www\.|:\/\//gi) * word.length, 0);
}

/** Each comment that is never closed is followed to the end of its paragraph. */
function commentSteps(text: string): number {
  const unclosed = text.slice(text.lastIndexOf('-->') + 1);
  return (count(unclosed, /<!--/g) * unclosed.length) / 10;
}

export function refuseCostlyText(text: string): void {
  if (text.length < SHORTEST_CHECKED) return;
  let steps = commentSteps(text);
  for (const line of text.split(/[\r\n]/)) {
    if (line.length > SHORT_RUN) steps += nestingSteps(line) + autolinkSteps(line);
  }
  if (steps <= MAX_STEPS) return;
  const causes = 'quotes or lists nested thousands deep, URLs with no space between them, or unclosed comments';
  fail('limit-exceeded', `This Markdown would take too long to read. Look for ${causes}.`);
}
