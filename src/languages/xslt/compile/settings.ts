import { quote } from '../../../diagnostics/suggest.js';
import { type DateFormat, DEFAULT_DATE_FORMAT, WEEKDAYS } from '../exslt/dates/date-format.js';
import { EXSLT } from '../exslt/namespaces.js';
import { type DecimalFormat, DEFAULT_DECIMAL_FORMAT } from '../output/format-number.js';
import type { OutputSettings } from '../output/settings.js';
import { nameKey, words } from '../xml/names.js';
import { attributeNode, type XmlNode } from '../xml/tree.js';
import { characterCount } from '../xpath/strings.js';
import {
  checkAttributes,
  invalid,
  isElement,
  nameIn,
  oneOf,
  optionalKey,
  prefixedNamespace,
  required,
} from './reading.js';

// Each list of elements here is in order of rising precedence, so that the later of two wins.

/** Reads the attributes of `xsl:output`, which are fixed, or of `exsl:document`, which are evaluated. */
interface OutputAttributes {
  text(name: string): string | undefined;
  choice<Choice extends string>(name: string, choices: Choice[]): Choice | undefined;
}

export function mergeOutput(output: OutputSettings, element: XmlNode, attributes: OutputAttributes): OutputSettings {
  const flag = (name: string): boolean | undefined => {
    const choice = attributes.choice(name, ['yes', 'no']);
    return choice && choice === 'yes';
  };
  // Its value is checked, but has no effect.
  flag('indent');
  output.method = attributes.choice('method', ['xml', 'html', 'text']) ?? output.method;
  output.encoding = attributes.text('encoding') ?? output.encoding;
  output.omitXmlDeclaration = flag('omit-xml-declaration') ?? output.omitXmlDeclaration;
  output.standalone = flag('standalone') ?? output.standalone;
  output.doctypePublic = attributes.text('doctype-public') ?? output.doctypePublic;
  output.doctypeSystem = attributes.text('doctype-system') ?? output.doctypeSystem;
  output.mediaType = attributes.text('media-type') ?? output.mediaType;
  for (const word of words(attributes.text('cdata-section-elements') ?? '')) {
    const { prefix, local, key } = nameIn(required(element, 'cdata-section-elements'), word);
    output.cdataSectionElements.add(prefix ? key : nameKey(element.namespaces.get('') ?? '', local));
  }
  return output;
}

export function readOutput(elements: readonly XmlNode[]): OutputSettings {
  const output: OutputSettings = { cdataSectionElements: new Set() };
  for (const element of elements) {
    mergeOutput(output, element, {
      text: (name) => attributeNode(element, name)?.value,
      choice: (name, choices) => oneOf(element, name, choices),
    });
  }
  return output;
}

export function isDateFormat(node: XmlNode): boolean {
  return isElement(node, EXSLT.dates, 'date-format');
}

function languageIn(element: XmlNode): string {
  const attribute = attributeNode(element, 'lang');
  if (!attribute?.value) return DEFAULT_DATE_FORMAT.language;
  try {
    return new Intl.Locale(attribute.value).toString();
  } catch {
    return invalid(
      attribute,
      `lang cannot be ${quote(attribute.value)}. Give a language tag, such as "de" or "pt-BR".`,
    );
  }
}

/** The `date:date-format` without a name. No function takes the name of any other. */
export function readDateFormat(elements: readonly XmlNode[]): DateFormat {
  const weekdays = WEEKDAYS.map((name) => name.toLowerCase());
  let declared: DateFormat | undefined;
  for (const element of elements) {
    checkAttributes(element, ['name', 'calendar', 'lang', 'first-day-of-week']);
    if (attributeNode(element, 'name')) continue;
    const isGregorian = !attributeNode(element, 'calendar')?.value.includes(':');
    if (isGregorian) oneOf(element, 'calendar', ['gregorian']);
    const firstDay = isGregorian ? oneOf(element, 'first-day-of-week', weekdays) : undefined;
    const format = { language: languageIn(element), firstWeekday: weekdays.indexOf(firstDay ?? 'monday'), isGregorian };
    if (JSON.stringify(declared ?? format) !== JSON.stringify(format)) {
      invalid(element, 'The date format is already declared with other values. Remove one.');
    }
    declared = format;
  }
  return declared ?? DEFAULT_DATE_FORMAT;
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
