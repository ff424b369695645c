import { parse, TomlDate, TomlError, type TomlValue } from 'smol-toml';
import { fail } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { typographicQuoteHint } from '../../diagnostics/suggest.js';
import type { Field } from './fields.js';

const MAX_DEPTH = 100;
/** A line that opens a table, or one that gives a key its value. */
const DEFINITION = /^[ \t]*(?:\[+([^[\]\r\n=,]+)\]|([\w"'.-][\w"'. \t-]*)=[ \t]*)/gm;
const BARE_VALUE = /[\w+:.-]+(?: \d\d:[\w+:.-]+)?/y;

/**
 * The library keeps no positions, so each value is found by its line. The keys are dotted paths, such as `extra.tags`.
 */
function valueOffsets(text: string): Map<string, number> {
  const offsets = new Map<string, number>();
  const pathOf = (written: string): string => written.replace(/["']/g, '').trim();
  let table = '';
  for (const { 0: line, 1: header, 2: key = '', index } of text.matchAll(DEFINITION)) {
    const path = header === undefined ? table + pathOf(key) : pathOf(header);
    if (header !== undefined) table = `${path}.`;
    if (!offsets.has(path)) offsets.set(path, header === undefined ? index + line.length : index);
  }
  return offsets;
}

/** The TOML in a stretch of a file. Dates stay text. */
export function parseToml(source: SourceText, start: number, end: number): Field {
  const text = source.text.slice(start, end).replace(/\r(?!\n)/g, '\n');
  const offsets = valueOffsets(text);

  /** Where the value is not found on a line of its own, `outer` is the offset of the list or table that holds it. */
  function fieldOf(value: TomlValue, path: string, outer: number): Field {
    const at = offsets.get(path) ?? outer;
    const offset = start + at;
    if (Array.isArray(value)) {
      let next = at;
      const items = value.map((item) => {
        if (typeof item === 'string') next = Math.max(next, text.indexOf(item, next) - 1);
        return fieldOf(item, `${path}[]`, next);
      });
      return { source, offset, value: items };
    }
    if (typeof value === 'string') return { source, offset: offset + Number(/["']/.test(text.charAt(at))), value };
    if (typeof value === 'boolean') return { source, offset, value };
    BARE_VALUE.lastIndex = at;
    const written = offsets.has(path) ? BARE_VALUE.exec(text)?.[0] : undefined;
    // The library turns 30 February into a day of March.
    if (value instanceof TomlDate) return { source, offset, value: written ?? value.toISOString() };
    if (typeof value === 'number' && Number.isFinite(value)) {
      return { source, offset, value, written: Number(written) === value ? written : undefined };
    }
    if (typeof value !== 'object') return { source, offset, value: String(value) };
    const entries = Object.entries(value as Record<string, TomlValue>);
    const inner = entries.map(([key, item]) => [key, fieldOf(item, path ? `${path}.${key}` : key, at)] as const);
    return { source, offset, value: new Map(inner) };
  }

  try {
    return fieldOf(parse(text, { integersAsBigInt: 'asNeeded', maxDepth: MAX_DEPTH }), '', 0);
  } catch (thrown) {
    if (!(thrown instanceof TomlError)) throw thrown;
    const { line, column, message } = thrown;
    const cause = message.replace(/^Invalid TOML document: |\n[^]*/g, '');
    const hint = typographicQuoteHint(text.split('\n')[line - 1]?.[column - 1]);
    const at = { file: source.path, line: locationAt(source, start).line + line - 1, column };
    return fail(
      'syntax-error',
      `This is not valid TOML: ${cause}.${hint || ' Write lines such as title = "Kilns".'}`,
      at,
    );
  }
}
