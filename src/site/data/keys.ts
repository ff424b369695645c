import { diagnostic } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import { type Field, type Fields, itemsOf, placeOf, textOf } from './fields.js';

const DATE =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:[T ]\s*(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)?\s*(?:Z|UTC|([+-]\d\d):?(\d\d)?)?)?$/i;

/** RFC 3339, in the zone that was written or else in UTC. Undefined for what is no day of the calendar. */
export function parseDate(text: string): string | undefined {
  const match = DATE.exec(text.trim());
  if (!match) return undefined;
  const part = (index: number): string => (match[index] ?? '').padStart(2, '0');
  const day = `${part(1)}-${part(2)}-${part(3)}`;
  const date = `${day}T${part(4)}:${part(5)}:${part(6)}${match[7] ? `${match[7]}:${part(8)}` : 'Z'}`;
  return !Number.isNaN(Date.parse(date)) && new Date(day).toISOString().startsWith(day) ? date : undefined;
}

/** Reads the keys that steer the build. A value of the wrong shape is reported and counts as absent. */
export class Keys {
  constructor(
    private readonly fields: Fields,
    private readonly context: Context,
  ) {}

  text(key: string): string | undefined {
    return this.#read(key, 'Write text, in quotes if it starts with a bracket.', textOf)?.trim() || undefined;
  }

  flag(key: string): boolean | undefined {
    return this.#read(key, 'Write true or false.', (field) => {
      const text = textOf(field) ?? '';
      return /^(?:true|yes|on|false|no|off)$/i.test(text) ? /^(?:true|yes|on)$/i.test(text) : undefined;
    });
  }

  number(key: string): number | undefined {
    return this.#read(key, 'Write a number.', (field) => [Number(textOf(field))].find(Number.isFinite));
  }

  date(key: string): string | undefined {
    return this.#read(key, 'Write 2026-03-31 or 2026-03-31T14:30+01:00.', (field) => parseDate(textOf(field) ?? ''));
  }

  /** One text, or a list of them. */
  list(key: string): readonly Field[] {
    const list = this.#read(key, 'Write a list of texts, such as [one, two].', (field) => {
      const items = (itemsOf(field) ?? [field]).filter(({ value }) => value !== null);
      return items.every((item) => textOf(item) !== undefined) ? items : undefined;
    });
    return list ?? [];
  }

  #read<Value>(key: string, way: string, convert: (field: Field) => Value | undefined): Value | undefined {
    const field = this.fields.get(key);
    if (!field || field.value === null || field.value === '') return undefined;
    const value = convert(field);
    if (value === undefined) {
      const message = `This value of ${quote(key)} cannot be used. ${way}`;
      this.context.report(diagnostic('ignored-value', message, placeOf(field), { subject: key }));
    }
    return value;
  }
}
