// The limits of a render. Work is counted in steps, and not in time, so that a template passes or fails alike on every
// machine. The `charge` functions count the steps for a text and hand it back, so that they fit inside an expression.
import { fail } from '../../../diagnostics/diagnostic.js';

export interface Limits {
  /** The work of one render. A step is one name, operator or item, or a few characters of text. */
  readonly steps: number;
  /** How deeply includes, imports, blocks, macros and recursive loops may nest. */
  readonly depth: number;
}

export const DEFAULT_LIMITS: Limits = { steps: 20_000_000, depth: 100 };

const MAX_ITEMS = 1_000_000;
const MAX_VALUE_NESTING = 200;
/** At two bytes a character, the default steps allow 320 MB of text, which bounds the memory that a template can take. */
const CHARACTERS_PER_STEP = 8;
const COMPARISONS_PER_STEP = 256;
/** Making a dict or a list takes as much memory as this many items do. */
export const CONTAINER_STEPS = 16;

// Rendering is synchronous, so the running render's budget can live here instead of being passed to every operation.
const budget = { remaining: Infinity, steps: Infinity, maxLength: Infinity };

/** Runs `work` within limits. Work that a host function starts inside a render also counts towards that render. */
export function withBudget<Result>(steps: number, maxLength: number, work: () => Result): Result {
  const outer = { ...budget };
  const granted = Math.min(steps, outer.remaining);
  Object.assign(budget, { remaining: granted, steps: granted < steps ? outer.steps : steps, maxLength });
  try {
    return work();
  } finally {
    const used = Number.isFinite(granted) ? granted - budget.remaining : 0;
    Object.assign(budget, outer, { remaining: outer.remaining === Infinity ? Infinity : outer.remaining - used });
  }
}

/** Runs the host's work, whose cost may depend on what the host has cached and so must not count. */
export function withoutBudget<Result>(work: () => Result): Result {
  const outer = { ...budget };
  Object.assign(budget, { remaining: Infinity, maxLength: Infinity });
  try {
    return work();
  } finally {
    Object.assign(budget, outer);
  }
}

export function spend(steps: number): void {
  budget.remaining -= steps;
  if (budget.remaining < 0) {
    fail(
      'limit-exceeded',
      `Rendering took more than ${budget.steps} steps. ` +
        `Look for a loop or a value that multiplies, or raise limits.templateSteps.`,
    );
  }
}

/** Charges for one quick pass over a text. */
export function chargeScan(text: string): string {
  if (text.length >= CHARACTERS_PER_STEP) spend(Math.floor(text.length / CHARACTERS_PER_STEP));
  return text;
}

/** Charges for a search at its worst, which is to compare all of `sought` at every position. */
export function chargeSearch(text: string, sought: string): string {
  spend(Math.floor((Math.max(0, text.length - sought.length) * sought.length) / COMPARISONS_PER_STEP));
  chargeScan(sought);
  return chargeScan(text);
}

/** Charges for a pass that does some work for each character. */
export function chargeWalk(text: string): string {
  spend(text.length >>> 1);
  return text;
}

export function checkLength(length: number): void {
  if (length > budget.maxLength) {
    fail(
      'limit-exceeded',
      `A string would grow past ${budget.maxLength} characters. ` +
        'Look for a value that multiplies, or raise limits.outputBytes.',
    );
  }
}

/** Checks and charges for a string before it is made. */
export function reserveText(length: number): void {
  checkLength(length);
  spend(Math.floor(length / CHARACTERS_PER_STEP));
}

export function checkCount(count: number): void {
  if (count > MAX_ITEMS) {
    fail('limit-exceeded', `A list or dict would grow past ${MAX_ITEMS} items. Look for a value that multiplies.`);
  }
}

/** Checks and charges for a list before it is made. */
export function reserveItems(count: number): void {
  checkCount(count);
  spend(count);
}

/** The depth one level further into a nested value. It fails for a value that contains itself. */
export function nextDepth(depth: number): number {
  spend(2);
  if (depth >= MAX_VALUE_NESTING) {
    fail('limit-exceeded', `A value contains itself, or nests more than ${MAX_VALUE_NESTING} levels deep.`);
  }
  return depth + 1;
}

/** `items.map(print).join(separator)`, refused as soon as it is too long. */
export function joinMapped<Item>(items: Iterable<Item>, print: (item: Item) => string, separator: string): string {
  const parts: string[] = [];
  let length = -separator.length;
  for (const item of items) {
    const part = print(item);
    checkLength((length += separator.length + part.length));
    spend(2 + Math.floor((separator.length + part.length) / CHARACTERS_PER_STEP));
    parts.push(part);
  }
  return parts.join(separator);
}

export function joinTexts(parts: Iterable<string>, separator: string): string {
  return joinMapped(parts, (part) => part, separator);
}

export function repeatText(text: string, times: number): string {
  if (times <= 0 || text === '') return '';
  reserveText(text.length * times);
  return text.repeat(times);
}

/** `text.replace` for a global pattern, charged match by match and refused as soon as it is too long. */
export function substitute(text: string, pattern: RegExp, replace: (match: RegExpExecArray) => string): string {
  let result = '';
  let position = 0;
  for (const match of chargeScan(text).matchAll(pattern)) {
    spend(3);
    result += text.slice(position, match.index) + chargeScan(replace(match));
    position = match.index + match[0].length;
    checkLength(result.length);
  }
  checkLength(result.length + text.length - position);
  return result + text.slice(position);
}
