// Reads XML into the tree of tree.ts. The library parses the markup; namespaces, the internal DTD subset and source
// positions are added here.
import * as library from '@rgrove/parse-xml';
import { fail } from '../../../diagnostics/diagnostic.js';
import { locationAt, type SourceText, withUnixLineEndings } from '../../../diagnostics/source-text.js';
import { quote } from '../../../diagnostics/suggest.js';
import { isStackOverflow, withDefaults, type XsltLimits } from '../limits.js';
import { Doctype } from './doctype.js';
import {
  makeName,
  type Name,
  namespaceOf,
  type Namespaces,
  NO_NAMESPACES,
  normalizeSpace,
  splitName,
  undeclaredPrefix,
  XML_NAMESPACE,
} from './names.js';
import { align, spansAt } from './origins.js';
import { explain, MAX_ELEMENT_NESTING, NESTED_TOO_DEEPLY, openTags } from './syntax-errors.js';
import { TreeBuilder } from './tree-builder.js';
import type { Place, XmlDocument } from './tree.js';

/** The library would take an entity's markup for text, so it hands references back between two of these. */
const MARK = '\uFFFF';
const ATTRIBUTE = /([ \t\n]+)[^=]+=[ \t\n]*(?:"[^"]*"|'[^']*')/y;

interface WrittenAttribute {
  readonly name: string;
  readonly value: string;
  readonly offset: number;
  /** The value can be lined up with the text at `offset`. */
  readonly inPlace: boolean;
  readonly isId: boolean;
}

/** Parses a well-formed XML 1.0 document with namespaces. Positions count in the text with LF line endings. */
export function parseXml(source: SourceText, limits?: Partial<XsltLimits>): XmlDocument {
  return new Reader(withUnixLineEndings(source), withDefaults(limits).entityExpansion).read();
}

/** Turns the library's tree into ours. `reference`, where given, is the offset of the entity being expanded. */
class Reader {
  readonly #doctype: Doctype;
  readonly #builder: TreeBuilder;
  readonly #fragments = new Map<string, library.XmlElement>();
  readonly #names = new Map<string, Name>();
  #depth = 0;

  constructor(
    readonly source: SourceText,
    maxExpansion: number,
  ) {
    this.#doctype = new Doctype(source, maxExpansion);
    this.#builder = new TreeBuilder(source.path, this.#place(0));
  }

  read(): XmlDocument {
    this.#content(this.#parse(this.#doctype.remainder));
    const document = this.#builder.finish();
    for (const [name, uri] of this.#doctype.unparsedEntities) document.unparsedEntities.set(name, uri);
    return document;
  }

  #parse(text: string, reference?: number): library.XmlDocument {
    const { entities } = this.#doctype;
    try {
      return library.parseXml(text, {
        includeOffsets: true,
        preserveComments: true,
        resolveUndefinedEntity: (written) => (entities.has(written.slice(1, -1)) ? MARK + written + MARK : undefined),
      });
    } catch (thrown) {
      if (isStackOverflow(thrown)) this.#tooDeep(reference ?? openTags(text).at(-1) ?? 0);
      if (!(thrown instanceof library.XmlError)) throw thrown;
      const fault = thrown.message.replace(/ \(line \d+, column \d+\)\n[^]*/, '');
      const { message, offset, relatedOffset } = explain(fault, text, offsetOf(text, thrown.pos), entities.keys());
      if (reference !== undefined) {
        this.#fail(`The text that the DOCTYPE supplies here is faulty. ${message}`, reference);
      }
      const related = relatedOffset === undefined ? [] : [locationAt(this.source, relatedOffset)];
      return fail('malformed-xml', message, locationAt(this.source, offset), { related });
    }
  }

  /** The one element that `text` consists of. */
  #fragment(text: string, reference: number): library.XmlElement {
    const element = this.#fragments.get(text) ?? (this.#parse(text, reference).root as library.XmlElement);
    this.#fragments.set(text, element);
    return element;
  }

  #content(parent: library.XmlDocument | library.XmlElement, reference?: number): void {
    for (const node of parent.children) {
      const place = this.#place(reference ?? node.start);
      if (node instanceof library.XmlElement) this.#element(node, reference);
      else if (node instanceof library.XmlText) this.#text(node, reference);
      else if (node instanceof library.XmlComment) this.#builder.comment(node.content, place);
      else if (node instanceof library.XmlProcessingInstruction) {
        this.#builder.processingInstruction(node.name, node.content, place);
      }
    }
  }

  #text({ text, start }: library.XmlText, reference?: number): void {
    if (reference === undefined && !text.includes(MARK)) {
      this.#builder.text(text, this.#place(start));
      return;
    }
    let offset = reference ?? start;
    text.split(MARK).forEach((piece, index) => {
      const place = this.#place(offset);
      if (index % 2 === 1) {
        this.#doctype.expand(piece, offset, (replacement) => {
          this.#content(this.#fragment(`<entity>${replacement}</entity>`, offset), offset);
        });
        if (reference === undefined) offset += piece.length;
      } else if (reference === undefined) {
        const { spans, end } = align(piece, this.source, offset);
        this.#builder.text(piece, place, spans);
        offset = end;
      } else {
        this.#builder.text(piece, place, spansAt('generated', piece.length, place));
      }
    });
  }

  #element(element: library.XmlElement, reference?: number): void {
    const offset = reference ?? element.start;
    if (++this.#depth > MAX_ELEMENT_NESTING) this.#tooDeep(offset);
    const attributes = this.#attributes(element, reference);
    const namespaces = this.#namespaces(attributes);
    const name = this.#name(element.name, namespaces, offset, namespaces.get(''));
    this.#builder.open(name, NO_NAMESPACES, this.#place(offset)).namespaces = namespaces;
    let namespaced: Set<string> | undefined;
    for (const written of attributes) {
      if (isDeclaration(written.name)) continue;
      const attributeName = this.#name(written.name, namespaces, written.offset);
      if (namespaced?.has(attributeName.key)) {
        this.#fail(`${quote(written.name)} repeats an attribute under another prefix. Remove one.`, written.offset);
      }
      if (attributeName.uri) (namespaced ??= new Set()).add(attributeName.key);
      const place = this.#place(written.offset);
      const spans = written.inPlace ? undefined : spansAt('generated', written.value.length, place);
      this.#builder.newAttribute(attributeName, written.value, place, spans);
      if (written.isId) this.#builder.identify(written.value);
    }
    this.#content(element, reference);
    this.#builder.close();
    this.#depth--;
  }

  #attributes(element: library.XmlElement, reference?: number): WrittenAttribute[] {
    const declarations = this.#doctype.attributes.get(element.name);
    const attributes: WrittenAttribute[] = [];
    let cursor = element.start + 1 + element.name.length;
    for (const [name, value] of Object.entries(element.attributes)) {
      ATTRIBUTE.lastIndex = cursor;
      const space = reference === undefined ? (ATTRIBUTE.exec(this.source.text)?.[1] ?? '') : '';
      const offset = reference ?? cursor + space.length;
      cursor = ATTRIBUTE.lastIndex;
      attributes.push(
        this.#typed({ name, value, offset, inPlace: reference === undefined }, declarations?.get(name)?.type),
      );
    }
    for (const [name, { type, defaultValue }] of declarations ?? []) {
      const offset = reference ?? element.start;
      this.#doctype.charge(defaultValue === undefined ? 1 : name.length + defaultValue.length, offset);
      if (defaultValue === undefined || name in element.attributes) continue;
      attributes.push(
        this.#typed({ name, value: this.#parseAttribute(defaultValue, offset), offset, inPlace: false }, type),
      );
    }
    return attributes;
  }

  #typed({ name, value: parsed, offset, inPlace }: Omit<WrittenAttribute, 'isId'>, type = 'CDATA'): WrittenAttribute {
    const value = this.#expandInAttribute(parsed, offset);
    if (type === 'CDATA') return { name, value, offset, inPlace, isId: false };
    return { name, value: normalizeSpace(value), offset, inPlace: false, isId: type === 'ID' };
  }

  #parseAttribute(text: string, offset: number): string {
    return this.#fragment(`<entity value="${text.replaceAll('"', '&quot;')}"/>`, offset).attributes.value ?? '';
  }

  #expandInAttribute(value: string, offset: number): string {
    if (!value.includes(MARK)) return value;
    const expand = (text: string): string => this.#expandInAttribute(this.#parseAttribute(text, offset), offset);
    return value
      .split(MARK)
      .map((piece, index) => (index % 2 === 1 ? this.#doctype.expand(piece, offset, expand) : piece))
      .join('');
  }

  #namespaces(attributes: readonly WrittenAttribute[]): Namespaces {
    const inherited = this.#builder.current.namespaces;
    let own: Map<string, string> | undefined;
    for (const { name, value, offset } of attributes) {
      if (!isDeclaration(name)) continue;
      const prefix = name.slice('xmlns:'.length);
      const isReserved = prefix === 'xmlns' || (prefix === 'xml') !== (value === XML_NAMESPACE);
      if (isReserved || (prefix && !value) || !splitName(name)) {
        this.#fail(`${name} cannot be bound to ${quote(value)}. Choose another prefix or namespace.`, offset);
      }
      if (prefix === 'xml' || (inherited.get(prefix) ?? '') === value) continue;
      // Copying a large scope for each of many elements multiplies as entities do.
      if (!own) this.#doctype.charge(Math.max(0, inherited.size - 50), offset);
      own ??= new Map(inherited);
      if (value) own.set(prefix, value);
      else own.delete(prefix);
    }
    return own ?? inherited;
  }

  #name(written: string, namespaces: Namespaces, offset: number, defaultUri = ''): Name {
    const known = this.#names.get(written);
    const { prefix, local } =
      known ?? splitName(written) ?? this.#fail(`${quote(written)} has a misplaced colon. Rename it.`, offset);
    const uri = prefix ? (namespaceOf(prefix, namespaces) ?? this.#fail(undeclaredPrefix(prefix), offset)) : defaultUri;
    if (known?.uri === uri) return known;
    const name = makeName(local, uri, prefix);
    this.#names.set(written, name);
    return name;
  }

  #place(offset: number): Place {
    return { source: this.source, offset };
  }

  #tooDeep(offset: number): never {
    return fail('limit-exceeded', NESTED_TOO_DEEPLY, locationAt(this.source, offset));
  }

  #fail(message: string, offset: number): never {
    return fail('malformed-xml', message, locationAt(this.source, offset));
  }
}

function isDeclaration(attributeName: string): boolean {
  return attributeName === 'xmlns' || attributeName.startsWith('xmlns:');
}

/** The library places its errors by code points. */
function offsetOf(text: string, codePoints: number): number {
  let offset = 0;
  for (let count = 0; count < codePoints; count++) offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  return Math.min(offset, text.length);
}
