// Writes a result tree as text, by the xml, html or text method. The rest of this folder escapes characters for an
// encoding and formats numbers.
import type { MappedText, TextOptions } from '../../../diagnostics/mapped-text.js';
import { type Name, words } from '../xml/names.js';
import { walk, type XmlDocument, type XmlNode } from '../xml/tree.js';
import { encodingNamed } from './encodings.js';
import { type Escaping, type Escapings, escapingsFor } from './escaping.js';
import type { EffectiveOutput, OutputSettings } from './settings.js';
import { escape, Writer } from './writer.js';

// From HTML 4.01, which the html method is defined by.
const VOID_ELEMENTS = new Set(words('area base basefont br col frame hr img input isindex link meta param'));
const BOOLEAN_ATTRIBUTES = new Set(
  words('checked compact declare defer disabled ismap multiple nohref noresize noshade nowrap readonly selected'),
);
const URL_ATTRIBUTES = new Set(words('action background cite classid codebase data href longdesc profile src usemap'));

export function serialize(
  result: XmlDocument,
  settings: OutputSettings,
  output: EffectiveOutput,
  options: TextOptions,
): MappedText {
  const writer = new Writer(options);
  const escapings = escapingsFor(encodingNamed(output.encoding));
  if (output.method === 'text') {
    for (const node of result.nodes) if (node.kind === 'text') writer.value(node, escapings.verbatim);
  } else {
    new MarkupSerializer(writer, escapings, settings, output).write(result.root);
  }
  return writer.finish();
}

/** How a name is written, worked out once for all elements that have it. */
interface ElementForm {
  /** In lower case, if it is written as HTML. */
  readonly htmlName: string | undefined;
  readonly opening: string;
  readonly endTag: string;
}

interface AttributeForm {
  readonly opening: string;
  readonly htmlEscaping: Escaping;
  /** The value that HTML leaves out. */
  readonly implied: string | undefined;
}

/** The xml and html methods. Neither adds white space inside the document element. */
class MarkupSerializer {
  #needsDoctype: boolean;
  readonly #elementForms = new Map<Name, ElementForm>();
  readonly #attributeForms = new Map<Name, AttributeForm>();

  constructor(
    readonly writer: Writer,
    readonly escapings: Escapings,
    readonly settings: OutputSettings,
    readonly output: EffectiveOutput,
  ) {
    this.#needsDoctype = output.hasDoctype;
  }

  write(root: XmlNode): void {
    const { omitXmlDeclaration, standalone } = this.settings;
    if (this.output.method === 'xml' && !omitXmlDeclaration) {
      const more = standalone === undefined ? '' : ` standalone="${standalone ? 'yes' : 'no'}"`;
      this.writer.markup(`<?xml version="1.0" encoding="${this.output.encoding}"${more}?>\n`, root);
    }
    walk(
      root,
      (node) => this.#enter(node),
      (element) => this.#endTag(element),
    );
  }

  #elementForm({ name }: XmlNode): ElementForm {
    let form = this.#elementForms.get(name);
    if (!form) {
      const htmlName = this.output.method === 'html' && name.uri === '' ? name.local.toLowerCase() : undefined;
      const written = escape(name.qualified, this.escapings.verbatim);
      form = { htmlName, opening: `<${written}`, endTag: VOID_ELEMENTS.has(htmlName ?? '') ? '' : `</${written}>` };
      this.#elementForms.set(name, form);
    }
    return form;
  }

  #attributeForm({ name }: XmlNode): AttributeForm {
    let form = this.#attributeForms.get(name);
    if (!form) {
      const { verbatim, htmlUrl, htmlAttribute } = this.escapings;
      const folded = name.qualified.toLowerCase();
      form = {
        opening: ` ${escape(name.qualified, verbatim)}="`,
        htmlEscaping: URL_ATTRIBUTES.has(folded) ? htmlUrl : htmlAttribute,
        implied: BOOLEAN_ATTRIBUTES.has(folded) ? folded : undefined,
      };
      this.#attributeForms.set(name, form);
    }
    return form;
  }

  #enter(node: XmlNode): void {
    const { writer, escapings } = this;
    if (node.kind === 'element') this.#startTag(node);
    else if (node.kind === 'text') this.#text(node, node.parent as XmlNode);
    else if (node.kind === 'comment') writer.markup(`<!--${escape(node.value, escapings.unescaped)}-->`, node);
    else if (node.kind === 'processing-instruction') {
      const content = escape(node.value ? `${node.name.local} ${node.value}` : node.name.local, escapings.unescaped);
      writer.markup(`<?${content}${this.output.method === 'html' ? '>' : '?>'}`, node);
    }
  }

  #text(node: XmlNode, parent: XmlNode): void {
    const { writer, escapings } = this;
    const { htmlName } = this.#elementForm(parent);
    if (node.raw) {
      writer.value(node, escapings.unescaped);
    } else if (htmlName === 'script' || htmlName === 'style') {
      writer.value(node, escapings.verbatim);
    } else if (this.output.method === 'xml' && this.settings.cdataSectionElements.has(parent.name.key)) {
      writer.markup('<![CDATA[', node);
      writer.value(node, escapings.cdata);
      writer.markup(']]>', node);
    } else {
      writer.value(node, escapings.text);
    }
  }

  #startTag(element: XmlNode): void {
    const { writer, escapings } = this;
    const { htmlName, opening } = this.#elementForm(element);
    if (this.#needsDoctype) this.#doctype(element);
    writer.markup(opening, element);
    this.#declarations(element, element.parent as XmlNode);
    for (const attribute of element.attributes) this.#attribute(attribute, htmlName !== undefined);
    writer.markup(htmlName === undefined && element.children.length === 0 ? '/>' : '>', element);
    if (htmlName === 'head') {
      const content = escape(`${this.output.mediaType}; charset=${this.output.encoding}`, escapings.htmlAttribute);
      writer.markup(`<meta http-equiv="Content-Type" content="${content}">`, element);
    }
  }

  #endTag(element: XmlNode): void {
    const { htmlName, endTag } = this.#elementForm(element);
    if (htmlName !== undefined || element.children.length > 0) this.writer.markup(endTag, element);
  }

  #doctype(element: XmlNode): void {
    const { doctypePublic, doctypeSystem } = this.settings;
    const name = this.output.method === 'html' ? 'html' : element.name.qualified;
    const literals = [doctypePublic, doctypeSystem].flatMap((id) =>
      id ? (id.includes('"') ? `'${id}'` : `"${id}"`) : [],
    );
    // HTML offers this identifier to tools that cannot write its short doctype.
    const isShort = this.output.method === 'html' && !doctypePublic && doctypeSystem === 'about:legacy-compat';
    const identifiers = isShort ? '' : ` ${doctypePublic ? 'PUBLIC' : 'SYSTEM'} ${literals.join(' ')}`;
    const doctype = `<!DOCTYPE ${name}${identifiers}>\n`;
    this.writer.markup(escape(doctype, this.escapings.verbatim), element.document.root);
    this.#needsDoctype = false;
  }

  #declarations(element: XmlNode, { namespaces: outer }: XmlNode): void {
    if (element.namespaces === outer) return;
    for (const [prefix, uri] of element.namespaces) {
      if (outer.get(prefix) === uri) continue;
      const name = escape(prefix ? `xmlns:${prefix}` : 'xmlns', this.escapings.verbatim);
      this.writer.markup(` ${name}="${escape(uri, this.escapings.attribute)}"`, element);
    }
    if (outer.has('') && !element.namespaces.has('')) this.writer.markup(' xmlns=""', element);
  }

  #attribute(attribute: XmlNode, isHtml: boolean): void {
    const { writer, escapings } = this;
    const { opening, htmlEscaping, implied } = this.#attributeForm(attribute);
    if (isHtml && implied !== undefined && attribute.value.toLowerCase() === implied) {
      writer.markup(` ${attribute.name.qualified}`, attribute);
      return;
    }
    writer.markup(opening, attribute);
    writer.value(attribute, isHtml ? htmlEscaping : escapings.attribute);
    writer.markup('"', attribute);
  }
}
