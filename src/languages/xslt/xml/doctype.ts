import { type Code, fail } from '../../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../../diagnostics/source-text.js';
import { quote } from '../../../diagnostics/suggest.js';
import { NC_NAME } from './names.js';

export interface AttributeDeclaration {
  readonly type: string;
  /** As written, with its references. */
  readonly defaultValue: string | undefined;
}

const SPACE = '[ \\t\\n]';
const NAME = `${NC_NAME}(?::${NC_NAME})?`;
const LITERAL = `(?:"[^"]*"|'[^']*')`;
const EXTERNAL_ID = `(?:SYSTEM|PUBLIC${SPACE}+${LITERAL})${SPACE}+(${LITERAL})`;
const CHOICES = `(?:NOTATION${SPACE}+)?\\([^()<>]*\\)`;
const sticky = (pattern: string): RegExp => new RegExp(pattern, 'uy');

const IGNORED = sticky(`[ \\t\\n\\uFEFF]+|<!--[^]*?-->|<\\?[^]*?\\?>`);
const SUBSET_START = sticky(`<!DOCTYPE${SPACE}+${NAME}(?:${SPACE}+${EXTERNAL_ID})?${SPACE}*\\[`);
const PARAMETER_REFERENCE = sticky(`%(${NAME});`);
const OTHER_DECLARATION = sticky(`<!(?:ELEMENT|NOTATION)${SPACE}[^<>"']*(?:${LITERAL}${SPACE}*){0,2}>`);
const ENTITY = sticky(
  `<!ENTITY${SPACE}+(%${SPACE}+)?(${NAME})${SPACE}+` +
    `(?:(${LITERAL})|${EXTERNAL_ID}(${SPACE}+NDATA${SPACE}+${NAME})?)${SPACE}*>`,
);
const ATTRIBUTE_LIST = sticky(`<!ATTLIST${SPACE}+(${NAME})`);
const ATTRIBUTE = sticky(
  `${SPACE}+(${NAME})${SPACE}+([A-Z]+|${CHOICES})${SPACE}+(?:#REQUIRED|#IMPLIED|(?:#FIXED${SPACE}+)?(${LITERAL}))`,
);
const DECLARATION_END = sticky(`${SPACE}*>`);
const MAX_ENTITY_NESTING = 40;

class Cursor {
  offset = 0;
  constructor(readonly text: string) {}

  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text);
    if (match) this.offset = pattern.lastIndex;
    return match;
  }
}

/** The declarations in a file's internal DTD subset, and the budget for expanding them. Nothing external is read. */
export class Doctype {
  /** Replacement texts. An external entity has none. */
  readonly entities = new Map<string, string | undefined>();
  readonly unparsedEntities = new Map<string, string>();
  /** By element name, then by attribute name. */
  readonly attributes = new Map<string, Map<string, AttributeDeclaration>>();
  /** The file with spaces in place of the subset, for a parser that would not read it. */
  readonly remainder: string;
  readonly #parameters = new Map<string, string | undefined>();
  readonly #expanding: string[] = [];
  #added = 0;

  constructor(
    readonly source: SourceText,
    readonly maxExpansion: number,
  ) {
    const { text } = source;
    const cursor = new Cursor(text);
    this.remainder = text;
    while (cursor.take(IGNORED));
    if (!cursor.take(SUBSET_START)) return;
    const start = cursor.offset;
    this.#readDeclarations(cursor);
    this.remainder = text.slice(0, start) + ' '.repeat(cursor.offset - start) + text.slice(cursor.offset);
  }

  /** Counts characters that the DTD adds to the file. */
  charge(characters: number, offset: number): void {
    this.#added += characters;
    if (this.#added <= this.maxExpansion) return;
    const cause = `The entities and defaults of this file expand to more than ${this.maxExpansion} characters.`;
    this.#fail('limit-exceeded', `${cause} Look for entities that multiply each other.`, offset);
  }

  /** Calls `use` with the replacement text of `reference`, such as `&name;`, guarding against cycles and bombs. */
  expand<Result>(reference: string, offset: number, use: (replacement: string) => Result): Result {
    const replacement = (reference.startsWith('%') ? this.#parameters : this.entities).get(reference.slice(1, -1));
    if (replacement === undefined) {
      const message = `${reference} is an external entity, and those are never loaded. Put its text in this file.`;
      this.#fail('external-entity', message, offset);
    }
    if (this.#expanding.includes(reference)) {
      const cycle = [...this.#expanding, reference].join(' -> ');
      this.#fail('malformed-xml', `An entity refers to itself: ${cycle}. Remove one of these references.`, offset);
    }
    if (this.#expanding.length >= MAX_ENTITY_NESTING) {
      this.#fail('limit-exceeded', `Entities nest more than ${MAX_ENTITY_NESTING} deep. Flatten them.`, offset);
    }
    this.charge(replacement.length + 1, offset);
    this.#expanding.push(reference);
    const result = use(replacement);
    this.#expanding.pop();
    return result;
  }

  /** `referenceOffset` is given when the declarations are the text of a parameter entity. */
  #readDeclarations(cursor: Cursor, referenceOffset?: number): void {
    while (
      cursor.offset < cursor.text.length &&
      (referenceOffset !== undefined || cursor.text[cursor.offset] !== ']')
    ) {
      const start = cursor.offset;
      const offset = referenceOffset ?? start;
      if (cursor.take(IGNORED) || cursor.take(OTHER_DECLARATION)) continue;
      if (this.#readEntity(cursor, offset) || this.#readReference(cursor, offset)) continue;
      if (this.#readAttributeList(cursor)) continue;
      const found = quote(cursor.text.slice(start, start + 40).split('\n')[0] ?? '');
      const example = 'An entity is declared like <!ENTITY name "text">, with straight quotes.';
      this.#fail('malformed-xml', `The declaration at ${found} cannot be read. ${example}`, offset);
    }
  }

  #readReference(cursor: Cursor, offset: number): boolean {
    const [reference, name = ''] = cursor.take(PARAMETER_REFERENCE) ?? [];
    if (reference === undefined) return false;
    // An external one is skipped, like the external subset. The file fails only if it uses what that would declare.
    if (this.#parameters.get(name) !== undefined) {
      this.expand(reference, offset, (text) => this.#readDeclarations(new Cursor(text), offset));
    }
    return true;
  }

  #readEntity(cursor: Cursor, offset: number): boolean {
    const [, percent, name, literal, systemId, notation] = cursor.take(ENTITY) ?? [];
    if (name === undefined) return false;
    const table = percent ? this.#parameters : this.entities;
    if (table.has(name)) return true;
    const replacement = literal?.slice(1, -1).replace(/&#(x[0-9a-fA-F]+|[0-9]+);/g, (reference, digits: string) => {
      const code = Number(`0${digits}`);
      if (code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return String.fromCodePoint(code);
      return this.#fail('malformed-xml', `${reference} is not a character. Correct the number.`, offset);
    });
    table.set(name, replacement);
    if (notation && systemId) this.unparsedEntities.set(name, systemId.slice(1, -1));
    return true;
  }

  #readAttributeList(cursor: Cursor): boolean {
    const element = cursor.take(ATTRIBUTE_LIST)?.[1];
    if (element === undefined) return false;
    const declarations = this.attributes.get(element) ?? new Map<string, AttributeDeclaration>();
    this.attributes.set(element, declarations);
    for (let match = cursor.take(ATTRIBUTE); match; match = cursor.take(ATTRIBUTE)) {
      const [, name = '', type = '', defaultValue] = match;
      if (!declarations.has(name)) declarations.set(name, { type, defaultValue: defaultValue?.slice(1, -1) });
    }
    return cursor.take(DECLARATION_END) !== null;
  }

  #fail(code: Code, message: string, offset: number): never {
    return fail(code, message, locationAt(this.source, offset));
  }
}
