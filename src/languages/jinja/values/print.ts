import { nextDepth, joinMapped, substitute } from './budget.js';
import { JinjaObject, Markup, Tuple, Undefined, type Value, WholeFloat } from './core.js';
import { Dict } from './dict.js';
import { floatText, chargeDigits } from './numbers.js';
import { escapeHtml } from './strings.js';

const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\', "'": "\\'" };

export function escapeCodePoint(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const [letter, digits] = code < 0x100 ? ['x', 2] : code < 0x10000 ? ['u', 4] : ['U', 8];
  return `\\${letter}${code.toString(16).padStart(digits, '0')}`;
}

function quoteText(text: string): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = substitute(text, /(?! )[\\'\p{C}\p{Z}]/gu, ([found]) =>
    found === "'" && mark === '"' ? found : (SHORT_ESCAPES[found] ?? escapeCodePoint(found)),
  );
  return mark + escaped + mark;
}

/** Python's `repr`. `open` holds the containers being printed, so that one inside itself shows as `[...]`. */
export function repr(value: Value, open: readonly Value[] = []): string {
  if (typeof value === 'string') return quoteText(value);
  if (typeof value !== 'object' || value === null || value instanceof WholeFloat) return toText(value);
  if (value instanceof Markup) return `Markup(${quoteText(value.text)})`;
  if (value instanceof Undefined) return 'Undefined';
  if (open.includes(value) && !(value instanceof Tuple)) return Array.isArray(value) ? '[...]' : '{...}';
  nextDepth(open.length);
  const inside = [...open, value];
  const show = (part: Value): string => repr(part, inside);
  if (Array.isArray(value)) return `[${joinMapped(value, show, ', ')}]`;
  if (value instanceof Tuple) return `(${joinMapped(value.items, show, ', ')}${value.items.length === 1 ? ',' : ''})`;
  if (value instanceof Dict) {
    return `{${joinMapped(value.entries(), ([key, item]) => `${show(key)}: ${show(item)}`, ', ')}}`;
  }
  return value.repr?.(show) ?? `<${value.typeName}>`;
}

/** Python's `str`: what `{{ value }}` prints. */
export function toText(value: Value): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return Number.isSafeInteger(value) ? String(value) : floatText(value);
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'bigint') {
    chargeDigits(value);
    return String(value);
  }
  if (value === null) return 'None';
  if (value instanceof Markup) return value.text;
  if (value instanceof WholeFloat) return floatText(value.value);
  if (value instanceof Undefined) return '';
  return value instanceof JinjaObject && value.print ? toText(value.print()) : repr(value);
}

/** What `{{ value }}` prints under autoescaping. */
export function toHtml(value: Value): string {
  const printed = value instanceof JinjaObject && value.print ? value.print() : value;
  return printed instanceof Markup ? printed.text : escapeHtml(toText(printed));
}
