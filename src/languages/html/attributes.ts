import { decodeHTMLAttribute } from 'entities/decode';
import { lastAtOrBefore } from '../../diagnostics/source-text.js';

/** An attribute's value as it stands in the file, and the offset of its first character. */
export interface Attribute {
  readonly raw: string;
  readonly offset: number;
}

export interface Tag {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, Attribute>;
  readonly inSvg: boolean;
  /** The `<form>` that it stands in. */
  readonly form?: Tag;
}

/** The start of a placeholder that a script fills in when the page is shown, so that the value cannot be checked. */
export const PLACEHOLDER = /\{\{|\$\{|<%/;

export function decoded({ raw }: Attribute): string {
  return raw.includes('&') ? decodeHTMLAttribute(raw) : raw;
}

export function valueOf(tag: Tag, name: string): string | undefined {
  const attribute = tag.attributes.get(name);
  return attribute && decoded(attribute);
}

/** For each character reference in a value: its index once decoded, and how much shorter the value is after it. */
const shiftsOf = new WeakMap<Attribute, [index: number, shift: number][]>();

/** The offset in the file of the character at `index` in the decoded value. */
export function offsetWithin(attribute: Attribute, index: number): number {
  const { raw, offset } = attribute;
  if (index === 0 || !raw.includes('&')) return offset + index;
  let shifts = shiftsOf.get(attribute);
  if (!shifts) {
    let shift = 0;
    shifts = [...raw.matchAll(/&#?\w+[;=]?/g)].map((reference) => [
      reference.index - shift,
      (shift += reference[0].length - decodeHTMLAttribute(reference[0]).length),
    ]);
    shiftsOf.set(attribute, shifts);
  }
  return offset + index + (shifts[lastAtOrBefore(shifts, index - 1, ([start]) => start)]?.[1] ?? 0);
}

/** The offset of an attribute's value, given the offset of its name. Without a value, that of the name. */
export function valueOffset(html: string, nameOffset: number, name: string): number {
  if (html.startsWith('="', nameOffset + name.length)) return nameOffset + name.length + 2;
  const opening = /[\t\n\f\r ]*=[\t\n\f\r ]*["']?/y;
  opening.lastIndex = nameOffset + name.length;
  return opening.test(html) ? opening.lastIndex : nameOffset;
}

/** htmx reads each of its attributes with or without `data-`. */
export function withoutDataPrefix(name: string): string {
  return name.startsWith('data-hx-') ? name.slice('data-'.length) : name;
}
