import type { Node } from 'jsonc-parser';
import type { Location } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import type { Data } from '../../languages/jinja/index.js';

/** A value of front matter, a `.meta` file or a data file, with the place of each of its parts. */
export interface Field {
  readonly source: SourceText;
  readonly offset: number;
  readonly value: Scalar | readonly Field[] | Fields;
  /** A number as it was written, since the title `1.10` is not `1.1`. */
  readonly written?: string;
}

type Scalar = string | number | boolean | null;
export type Fields = ReadonlyMap<string, Field>;

export const NO_FIELDS: Fields = new Map();

export function placeOf({ source, offset }: Field): Location {
  return locationAt(source, offset);
}

export function itemsOf(field: Field | undefined): readonly Field[] | undefined {
  return Array.isArray(field?.value) ? (field.value as readonly Field[]) : undefined;
}

export function entriesOf(field: Field | undefined): Fields | undefined {
  return field?.value instanceof Map ? (field.value as Fields) : undefined;
}

export function textOf(field: Field | undefined): string | undefined {
  return field === undefined || typeof field.value === 'object' ? undefined : (field.written ?? String(field.value));
}

export function dataOf(field: Field): Data {
  const entries = entriesOf(field);
  return entries ? objectOf(entries) : (itemsOf(field)?.map(dataOf) ?? (field.value as Scalar));
}

export function objectOf(fields: Fields): Record<string, Data> {
  return Object.fromEntries([...fields].map(([key, field]) => [key, dataOf(field)]));
}

/** Every string in a value. */
export function stringsOf(field: Field): Field[] {
  if (typeof field.value === 'string') return [field];
  return [...(itemsOf(field) ?? entriesOf(field)?.values() ?? [])].flatMap(stringsOf);
}

export function fieldOfJson(node: Node, source: SourceText): Field {
  const { type, offset, length, children = [] } = node;
  if (type === 'array') return { source, offset, value: children.map((child) => fieldOfJson(child, source)) };
  if (type === 'object') {
    const pairs = children.map((property) => property.children as [key: Node, value: Node]);
    return {
      source,
      offset,
      value: new Map(pairs.map(([key, item]) => [String(key.value), fieldOfJson(item, source)])),
    };
  }
  const written = type === 'number' ? source.text.slice(offset, offset + length) : undefined;
  return { source, offset: offset + Number(type === 'string'), value: node.value as Scalar, written };
}
