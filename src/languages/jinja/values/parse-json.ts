import { printParseErrorCode, visit } from 'jsonc-parser';
import { fail } from '../../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../../diagnostics/source-text.js';
import { typographicQuoteHint } from '../../../diagnostics/suggest.js';
import { withoutBudget } from './budget.js';
import { float, type Value } from './core.js';
import { Dict } from './dict.js';
import { parseIntegerText } from './numbers.js';

const MAX_NESTING = 200;

/** Reads JSON as Python does: key order is kept and `1.0` is a float. Comments and trailing commas are allowed. */
export function parseJson(source: SourceText): Value {
  return withoutBudget(() => readJson(source));
}

function readJson(source: SourceText): Value {
  const top: Value[] = [];
  const open: (Value[] | Dict)[] = [top];
  let key = '';
  const add = (value: Value): void => {
    const container = open.at(-1);
    if (container instanceof Dict) container.set(key, value);
    else container?.push(value);
  };
  const begin = (container: Value[] | Dict, offset: number): void => {
    add(container);
    if (open.push(container) > MAX_NESTING) {
      fail('limit-exceeded', `The data nests more than ${MAX_NESTING} levels deep.`, locationAt(source, offset));
    }
  };
  visit(
    source.text,
    {
      onObjectBegin: (offset) => begin(new Dict(), offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty: (name) => void (key = name),
      onLiteralValue: (value: string | number | boolean | null, offset, length) => {
        const written = source.text.slice(offset, offset + length);
        add(typeof value === 'number' ? (parseIntegerText(written, 10) ?? float(value)) : value);
      },
      onError: (code, offset) => {
        const cause = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase();
        const message = `This is not valid JSON: ${cause}.${typographicQuoteHint(source.text[offset])}`;
        fail('syntax-error', message, locationAt(source, offset));
      },
    },
    { allowTrailingComma: true },
  );
  return top[0] ?? null;
}
