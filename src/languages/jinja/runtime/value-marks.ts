// When a template writes Markdown, escaping for HTML is not enough, and what is needed depends on where a value lands.
// So a render can put two marks round each value that it prints, and leave the rest to the host. Text that the author
// wrote gets no marks, also where it is a string in an expression, as in `{{ "**" ~ name ~ "**" }}`.
import { rethrowUnlessDiagnostic } from '../../../diagnostics/diagnostic.js';
import { getItem } from '../library/access.js';
import { chargeScan, checkLength, substitute } from '../values/budget.js';
import { type Call, itemsOf, Markup, type Operand, textOf, Tuple, type Value } from '../values/core.js';
import { toHtml } from '../values/print.js';
import { escapeHtml, split } from '../values/strings.js';

/** Two of the code points that Unicode sets aside for a program's internal use. */
export const VALUE_START = '\uFDD0';
export const VALUE_END = '\uFDD1';

const MARKS = /[\uFDD0\uFDD1]/g;
const MARKED_VALUE = /\uFDD0([^\uFDD0\uFDD1]*)\uFDD1/g;

/** Filters and string methods that can be run a second time, on marked text, to see where the values end up. */
const KEEPING_MARKS = new Set(
  'e escape safe string default d trim strip upper lower title indent replace join format cycle'.split(' '),
);

export const withoutMarks = (text: string): string => text.replace(MARKS, '');

/** A value that holds a mark itself must not be able to end early. */
export const withMarksReplaced = (html: string): string => html.replace(MARKS, '\uFFFD');

const marked = (html: string): string => html && VALUE_START + withMarksReplaced(html) + VALUE_END;

function htmlOf([value, known]: Operand): string {
  return known ?? (value instanceof Markup ? value.text : marked(toHtml(value)));
}

/** An operand for the second run: its texts are safe strings that hold marks. */
function markedCopy(operand: Operand): Value {
  const [value] = operand;
  if (textOf(value) !== undefined) return new Markup(htmlOf(operand));
  const items = itemsOf(value)?.map((item) =>
    textOf(item) === undefined ? item : new Markup(htmlOf([item, item instanceof Markup ? item.marked : undefined])),
  );
  return items ? (Array.isArray(value) ? items : new Tuple(items)) : value;
}

/** A call for the second run, in which keywords and the attributes that `join` reads are marked too. */
export function markedCall(call: Call): Call {
  const keywords = new Map(
    Array.from(call.keywords, ([key, value]) => [key, markedCopy(call.operands?.get(key) ?? [value, undefined])]),
  );
  return { ...call, keywords, readItem: (owner, key) => markedCopy([getItem(owner, key), undefined]) };
}

/** Moves each `separator` out of the values, for a filter that puts the author's text in its place or after it. */
function exposing(separator: string, operand: Operand): Operand {
  const html = escapeHtml(separator);
  const expose = ([, inner = '']: RegExpExecArray): string => split(inner, html).map(marked).join(html);
  return [operand[0], substitute(htmlOf(operand), MARKED_VALUE, expose)];
}

/**
 * Follows the author's strings through expressions. A safe string carries its marks, but a plain one cannot, so those
 * of the latest result are held here, and whoever evaluates an operand asks for them at once.
 */
export class ValueMarks {
  #latest: Operand | undefined;
  readonly #assigned = new Map<string, Operand>();

  /** Call it straight after `value` was evaluated. */
  operand(value: Value): Operand {
    if (value instanceof Markup) return [value, value.marked];
    return this.#latest?.[0] === value ? this.#latest : [value, undefined];
  }

  /** Only what HTML would escape is marked, so that a code span does not show it escaped. */
  literal(text: string): void {
    this.#latest = [text, substitute(text, /[&<>"']+/g, ([found]) => marked(escapeHtml(found)))];
  }

  assign(name: string, operand: Operand): void {
    this.#assigned.set(name, operand);
  }

  /** The latest result is that of reading `name`. It has marks only if it is still what the template assigned. */
  read(name?: string): void {
    this.#latest = name === undefined ? undefined : this.#assigned.get(name);
  }

  /** `result` is the operands end to end. */
  joined(result: Value, operands: readonly Operand[]): Value {
    this.#latest = undefined;
    if (typeof result === 'string' && operands.every(([, known]) => known === undefined)) return result;
    const html = operands.reduce((text, operand) => text + htmlOf(operand), '');
    checkLength(html.length);
    return this.#withMarks(result, html);
  }

  /** `result` is what `operate` made of the operands. The marks of a second run count only if its text is the same. */
  computed(result: Value, operands: readonly Operand[], operate: (values: Value[]) => Value): Value {
    this.#latest = undefined;
    if (textOf(result) === undefined) return result;
    try {
      const html = toHtml(operate(operands.map(markedCopy)));
      return withoutMarks(chargeScan(html)) === toHtml(result) ? this.#withMarks(result, html) : result;
    } catch (thrown) {
      rethrowUnlessDiagnostic(thrown);
      return result;
    }
  }

  /** Like `computed`, for the filter or method `name`. Its subject is the first operand. */
  filtered(name: string, result: Value, operands: readonly Operand[], operate: (values: Value[]) => Value): Value {
    const [subject, ...args] = operands;
    // `safe` is how an author says that a value is Markdown.
    if (!subject || !KEEPING_MARKS.has(name) || (name === 'safe' && !(subject[0] instanceof Markup))) {
      this.#latest = undefined;
      return result;
    }
    const separator = name === 'indent' ? '\n' : name === 'replace' ? textOf(args[0]?.[0] ?? null) : undefined;
    if (!separator) return this.computed(result, operands, operate);
    // What `replace` looks for must have no marks of its own.
    const rest = name === 'replace' ? args.with(0, [separator, escapeHtml(separator)]) : args;
    return this.computed(result, [exposing(separator, subject), ...rest], operate);
  }

  #withMarks(result: Value, html: string): Value {
    if (result instanceof Markup) return new Markup(result.text, html);
    this.#latest = [result, html];
    return result;
  }
}
