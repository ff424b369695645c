import { decodeHTMLAttribute } from 'entities/decode';
import type { TextBuilder } from '../../../diagnostics/mapped-text.js';
import type { SourceText } from '../../../diagnostics/source-text.js';
import { type Attribute, type Tag, withoutDataPrefix } from '../../../languages/html/attributes.js';
import { collectLinks } from '../../../languages/html/tag-links.js';
import { cssLinks } from '../../../languages/html/css.js';
import { type Link } from '../../../languages/html/facts.js';
import { referencesIn } from '../../../languages/html/id-references.js';
import { escapeHtml, escapeMatches } from '../../../languages/html/text.js';
import type { Token } from './parse.js';
import { VOID_ELEMENTS } from './rules.js';

/** How links and ids change when markup is shown on another page. `undefined`: it cannot work there. */
export interface Relocation {
  url(link: Link): string | undefined;
  id(id: string): string | undefined;
}

/** A link or id at `index` in a value and at `offset` in the source, and what it becomes. */
interface Replacement {
  readonly index: number;
  readonly offset: number;
  readonly from: string;
  readonly to: string | undefined;
}

const STAY: Relocation = { url: ([, url]) => url, id: (id) => id };

/** Articles are ASCII, so they read the same whether or not the theme declares an encoding. */
function toAscii(text: string): string {
  return escapeMatches(text, /\P{ASCII}/gu);
}

export function textToHtml(text: string): string {
  return toAscii(escapeHtml(text));
}

/** Whether an attribute gives its element a name that links can lead to. */
export function definesAnchor({ name: element }: Tag, attribute: string): boolean {
  return attribute === 'id' || (attribute === 'name' && (element === 'a' || element === 'map'));
}

export function attributeValue(name: string, { raw }: Attribute): string {
  const value = decodeHTMLAttribute(raw);
  return name === 'class' ? value.trim().replace(/[\t\n\f\r ]+/g, ' ') : value;
}

function replacementsIn(tag: Tag, name: string, attribute: Attribute, relocation: Relocation): Replacement[] {
  const value = attributeValue(name, attribute);
  // Spots come in order, so each stretch of the value is decoded once.
  const passed = { offset: attribute.offset, index: 0 };
  const replacement = (from: string, offset: number, to: string | undefined): Replacement => {
    const stretch = attribute.raw.slice(passed.offset - attribute.offset, offset - attribute.offset);
    passed.index += decodeHTMLAttribute(stretch).length;
    passed.offset = offset;
    return { index: value.indexOf(from, passed.index), offset, from, to };
  };
  if (definesAnchor(tag, name)) return [replacement(value, attribute.offset, relocation.id(value) ?? value)];
  if (name.includes('hx-') && /^(?:true|false)$/.test(value)) return [];
  const links: Link[] = [];
  collectLinks(tag, withoutDataPrefix(name), attribute, links);
  return [
    ...links.map((link) => replacement(link[1], link[2], relocation.url(link))),
    ...(referencesIn(tag, withoutDataPrefix(name), attribute) ?? []).map(({ reference: [, written, offset] }) => {
      const id = name === 'usemap' ? written.replace(/^#/, '') : written;
      return replacement(id, offset, relocation.id(id));
    }),
  ];
}

/** Writes tokens as HTML. Under tracing, each link and id leads back to its place in `source`. */
export class MarkupWriter {
  constructor(
    readonly output: TextBuilder,
    readonly source: SourceText,
    readonly relocation?: Relocation,
  ) {}

  write(tokens: readonly Token[]): void {
    const { output } = this;
    for (const token of tokens) {
      if (token.kind === 'open') this.#startTag(token);
      else if (token.kind === 'close') output.plain(`</${token.name}>`);
      else if (token.kind === 'raw') this.#rawText(token);
      else if (token.kind === 'comment') output.plain(`<!--${toAscii(token.text)}-->`);
      else output.plain(escapeMatches(token.text, /[&<>\P{ASCII}]/gu));
    }
  }

  #startTag(tag: Tag): void {
    const { output, relocation } = this;
    output.plain(`<${tag.name}`);
    for (const [name, attribute] of [...tag.attributes].sort(([left], [right]) => (left < right ? -1 : 1))) {
      const replacements =
        relocation || output.options.tracing ? replacementsIn(tag, name, attribute, relocation ?? STAY) : [];
      if (replacements.length > 0 && replacements.every(({ to }) => to === undefined) && name !== 'style') continue;
      output.plain(` ${name}="`);
      this.#value(attributeValue(name, attribute), attribute.offset, replacements, textToHtml);
      // An empty id has no character of its own to lead back by.
      output.generate('"', this.source, attribute.offset);
    }
    output.plain(VOID_ELEMENTS.has(tag.name) ? '/>' : '>');
  }

  #rawText({ name, text, offset }: Token & { kind: 'raw' }): void {
    const replacements = (name === 'style' ? cssLinks(text) : []).map((link): Replacement => {
      const [, from, index] = link;
      return { index, offset: offset + index, from, to: (this.relocation ?? STAY).url(link) };
    });
    this.#value(text, offset, replacements, toAscii);
  }

  #value(value: string, offset: number, replacements: readonly Replacement[], escape: (text: string) => string): void {
    const { output, source } = this;
    let done = 0;
    for (const replacement of replacements) {
      // A URL that is spelled with CSS escapes is left as it is.
      if (replacement.index < done || !value.startsWith(replacement.from, replacement.index)) continue;
      output.generate(escape(value.slice(done, replacement.index)), source, offset);
      output.generate(escape(replacement.to ?? ''), source, replacement.offset);
      done = replacement.index + replacement.from.length;
    }
    output.generate(escape(value.slice(done)), source, offset);
  }
}
