import { describe, JinjaObject, Markup, Tuple, Undefined, type Value, WholeFloat } from '../values/core.js';
import { Dict } from '../values/dict.js';
import { DictView, GeneratorValue, Range } from '../values/sequences.js';

const PRINTABLE = [Markup, Undefined, WholeFloat, Tuple, Dict, DictView, Range];

function isOpaque(value: Value | undefined): value is JinjaObject {
  return value instanceof JinjaObject && !value.print && !PRINTABLE.some((kind) => value instanceof kind);
}

/** What to tell the author of a value that prints as a label such as `<function pages>`. Undefined for any other. */
export function adviceOnPrinting(value: Value): string | undefined {
  if (typeof value !== 'object') return undefined;
  if (Array.isArray(value)) {
    return isOpaque(value[0]) ? 'This prints a list of objects as labels. Loop over it with {% for %}.' : undefined;
  }
  if (!isOpaque(value)) return undefined;
  const way =
    value instanceof GeneratorValue
      ? 'Add |join(", "), or loop over it.'
      : value.call
        ? 'To call it, add brackets: ().'
        : 'Print one of its attributes.';
  return `This prints only a label for ${describe(value)}. ${way}`;
}
