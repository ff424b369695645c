import { nextDepth, chargeScan, chargeSearch, spend } from './budget.js';
import { describe, expectText, itemsOf, numberOf, templateError, textOf, Undefined, type Value } from './core.js';
import { Dict } from './dict.js';
import { DictView, itemAt, iterate, Range, toList } from './sequences.js';
import { compareTexts } from './strings.js';

/** The items of two lists or of two tuples. */
function sameKindItems(left: Value, right: Value): [readonly Value[], readonly Value[]] | undefined {
  const [first, second] = [itemsOf(left), itemsOf(right)];
  return first && second && Array.isArray(left) === Array.isArray(right) ? [first, second] : undefined;
}

export function equals(left: Value, right: Value, depth = 0): boolean {
  const text = textOf(left);
  if (text !== undefined) {
    const other = textOf(right);
    return text.length === other?.length && chargeScan(text) === other;
  }
  if (left === right) return true;
  const number = numberOf(left);
  if (number !== undefined) {
    const other = numberOf(right);
    return other !== undefined && number <= other && number >= other;
  }
  const pair = sameKindItems(left, right);
  if (pair) {
    const [first, second] = pair;
    return (
      first.length === second.length && first.every((item, i) => equals(item, second[i] ?? null, nextDepth(depth)))
    );
  }
  if (left instanceof Dict && right instanceof Dict) {
    const matches = ([key, value]: [Value, Value]): boolean => {
      const other = right.get(key);
      return other !== undefined && equals(value, other, nextDepth(depth));
    };
    return left.size() === right.size() && left.entries().every(matches);
  }
  if (left instanceof Range && right instanceof Range) {
    return left.size() === right.size() && [0, 1].every((index) => itemAt(left, index) === itemAt(right, index));
  }
  if (left instanceof DictView && right instanceof DictView && left.part !== 'values' && right.part !== 'values') {
    return left.size() === right.size() && toList(left).every((item) => contains(right, item));
  }
  return left instanceof Undefined && right instanceof Undefined;
}

/** Negative, zero or positive; NaN if either value is NaN. */
export function order(left: Value, right: Value, depth = 0): number {
  const [number, otherNumber] = [numberOf(left), numberOf(right)];
  if (number !== undefined && otherNumber !== undefined) {
    if (number < otherNumber) return -1;
    return number > otherNumber ? 1 : number >= otherNumber ? 0 : NaN;
  }
  const [text, otherText] = [textOf(left), textOf(right)];
  if (text !== undefined && otherText !== undefined) return compareTexts(text, otherText);
  const pair = sameKindItems(left, right);
  if (pair) {
    const [first, second] = pair;
    for (let index = 0; index < first.length && index < second.length; index++) {
      const [item, other] = [first[index] ?? null, second[index] ?? null];
      if (!equals(item, other, nextDepth(depth))) return order(item, other, depth + 1);
    }
    return first.length - second.length;
  }
  if (left instanceof Undefined) left.fail();
  if (right instanceof Undefined) right.fail();
  return templateError(`There is no order between ${describe(left)} and ${describe(right)}.`);
}

export function contains(container: Value, item: Value): boolean {
  const text = textOf(container);
  if (text !== undefined) return chargeSearch(text, expectText(item)).includes(expectText(item));
  if (container instanceof Dict) return container.get(item) !== undefined;
  if (container instanceof DictView && container.part === 'keys') return contains(container.dict, item);
  if (container instanceof Range) {
    const index = (Number(numberOf(item)) - container.start) / container.step;
    return Number.isInteger(index) && index >= 0 && index < container.size();
  }
  for (const candidate of iterate(container)) if (equals(candidate, item)) return true;
  return false;
}

/** A stable sort; as in Python, reversing keeps equal items in their order. */
export function sorted<Item>(items: readonly Item[], keyOf: (item: Item) => Value, reverse = false): Item[] {
  const keyed = items.map((item) => ({ item, key: keyOf(item) }));
  keyed.sort((left, right) => {
    spend(1);
    return reverse ? order(right.key, left.key) : order(left.key, right.key);
  });
  return keyed.map(({ item }) => item);
}

export const COMPARISONS = {
  '==': (left, right) => equals(left, right),
  '!=': (left, right) => !equals(left, right),
  '<': (left, right) => order(left, right) < 0,
  '<=': (left, right) => order(left, right) <= 0,
  '>': (left, right) => order(left, right) > 0,
  '>=': (left, right) => order(left, right) >= 0,
  in: (left, right) => contains(right, left),
  'not in': (left, right) => !contains(right, left),
} satisfies Record<string, (left: Value, right: Value) => boolean>;
