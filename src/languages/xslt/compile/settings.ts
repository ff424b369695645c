import { quote } from '../../../diagnostics/suggest.js';
import { type DecimalFormat, DEFAULT_DECIMAL_FORMAT } from '../output/format-number.js';
import type { OutputSettings } from '../output/settings.js';
import { nameKey, words } from '../xml/names.js';
import { attributeNode, type XmlNode } from '../xml/tree.js';
import { characterCount } from '../xpath/strings.js';
import { flag, invalid, nameIn, oneOf, optionalKey, prefixedNamespace, required } from './reading.js';

// Each function here takes its elements by rising precedence, so that the later of two wins.

export function readOutput(elements: readonly XmlNode[]): OutputSettings {
  const output: OutputSettings = { cdataSectionElements: new Set() };
  for (const element of elements) {
    const text = (name: string): string | undefined => attributeNode(element, name)?.value;
    flag(element, 'indent');
    output.method = oneOf(element, 'method', ['xml', 'html', 'text']) ?? output.method;
    output.encoding = text('encoding') ?? output.encoding;
    output.omitXmlDeclaration = flag(element, 'omit-xml-declaration') ?? output.omitXmlDeclaration;
    output.standalone = flag(element, 'standalone') ?? output.standalone;
    output.doctypePublic = text('doctype-public') ?? output.doctypePublic;
    output.doctypeSystem = text('doctype-system') ?? output.doctypeSystem;
    output.mediaType = text('media-type') ?? output.mediaType;
    for (const word of words(text('cdata-section-elements') ?? '')) {
      const { prefix, local, key } = nameIn(required(element, 'cdata-section-elements'), word);
      output.cdataSectionElements.add(prefix ? key : nameKey(element.namespaces.get('') ?? '', local));
    }
  }
  return output;
}

export function readDecimalFormats(elements: readonly XmlNode[]): Map<string, DecimalFormat> {
  const formats = new Map<string, DecimalFormat>();
  for (const element of elements) {
    const format = { ...DEFAULT_DECIMAL_FORMAT };
    for (const symbol of Object.keys(format) as (keyof DecimalFormat)[]) {
      const attribute = attributeNode(element, symbol);
      if (!attribute) continue;
      if (symbol !== 'infinity' && symbol !== 'NaN' && characterCount(attribute.value) !== 1) {
        invalid(attribute, `${symbol} cannot be ${quote(attribute.value)}. Give exactly one character.`);
      }
      format[symbol] = attribute.value;
    }
    if (/\p{Co}|\p{Cn}/u.test(format['zero-digit'])) {
      invalid(element, 'zero-digit is no digit. Give a zero, such as "0".');
    }
    const key = optionalKey(element, 'name');
    if (JSON.stringify(formats.get(key) ?? format) !== JSON.stringify(format)) {
      invalid(element, 'This decimal format is already declared with other symbols. Rename or remove one.');
    }
    formats.set(key, format);
  }
  return formats.has('') ? formats : formats.set('', DEFAULT_DECIMAL_FORMAT);
}

export function readAliases(elements: readonly XmlNode[]): Map<string, string> {
  const namespace = (attribute: XmlNode): string => prefixedNamespace(attribute, attribute.value);
  return new Map(
    elements.map((element) => [
      namespace(required(element, 'stylesheet-prefix')),
      namespace(required(element, 'result-prefix')),
    ]),
  );
}
