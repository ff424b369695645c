import { fail } from '../../diagnostics/diagnostic.js';
import { endOf, matchFrom } from './text.js';

const MAX_DEPTH = 200;
const BASE_STEPS = 30_000_000;
const STEPS_PER_CHARACTER = 100;

export function checkDepth(depth: number): void {
  if (depth <= MAX_DEPTH) return;
  fail(
    'limit-exceeded',
    `The Markdown nests more than ${MAX_DEPTH} levels deep. Flatten its quotes, lists or HTML, or put it in a code fence.`,
  );
}

/**
 * The dialect looks ahead from every opening mark, which takes quadratic time when marks never close. Searches are
 * charged here by the characters they pass, so the work stays linear and the verdict is the same on every machine.
 */
export class Budget {
  #steps: number;
  #depth = 0;

  constructor(inputLength: number) {
    this.#steps = BASE_STEPS + STEPS_PER_CHARACTER * inputLength;
  }

  spend(steps: number): void {
    this.#steps -= steps;
    if (this.#steps >= 0) return;
    fail(
      'limit-exceeded',
      'The Markdown takes too much work to convert. Look for thousands of brackets, quotes, tags or emphasis marks ' +
        'that never close, or thousands of blocks with no blank line between them, and put such text in a code fence.',
    );
  }

  /** The next match of a global `pattern`. */
  search(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
    const match = matchFrom(pattern, text, from);
    this.spend(Math.max(0, (match ? endOf(match) : text.length) - from));
    return match;
  }

  indexOf(sought: string, text: string, from: number): number {
    const index = text.indexOf(sought, from);
    this.spend(Math.max(0, (index < 0 ? text.length : index) - from));
    return index;
  }

  nested<Result>(work: () => Result): Result {
    checkDepth(++this.#depth);
    const result = work();
    this.#depth--;
    return result;
  }
}
