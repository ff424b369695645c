export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';

export interface Name {
  readonly uri: string;
  readonly prefix: string;
  readonly local: string;
  /** As written: `prefix:local`. */
  readonly qualified: string;
  /** Equal for two names exactly when their namespaces and local parts are. */
  readonly key: string;
}

/** The namespaces in scope, by prefix. The default namespace has the empty prefix; `xml` is implied. */
export type Namespaces = ReadonlyMap<string, string>;

export const NO_NAMESPACES: Namespaces = new Map();

export function nameKey(uri: string, local: string): string {
  return uri ? `{${uri}}${local}` : local;
}

/** V8 keeps one copy of each property name, and compares such strings by address. Name tests are the hottest code. */
function interned(text: string): string {
  return Object.keys({ __proto__: null, [text]: true })[0] ?? text;
}

export function makeName(local: string, uri = '', prefix = ''): Name {
  return { uri, prefix, local, qualified: prefix ? `${prefix}:${local}` : local, key: interned(nameKey(uri, local)) };
}

export const NO_NAME = makeName('');

const NAME_START =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';

/** A name without a colon, as the source of a regular expression with the `u` flag. */
export const NC_NAME = `[${NAME_START}][\\u0300-\\u036F${NAME_START}\\-.0-9\\xB7\\u203F\\u2040]*`;

const QUALIFIED_NAME = new RegExp(`^(?:(${NC_NAME}):)?(${NC_NAME})$`, 'u');

export function splitName(text: string): { prefix: string; local: string } | undefined {
  const [, prefix = '', local] = QUALIFIED_NAME.exec(text) ?? [];
  return local === undefined ? undefined : { prefix, local };
}

/** Whether `text` can name an element without a namespace. */
export function isXmlName(text: string): boolean {
  return splitName(text)?.prefix === '';
}

export function namespaceOf(prefix: string, namespaces: Namespaces): string | undefined {
  return prefix === 'xml' ? XML_NAMESPACE : namespaces.get(prefix);
}

export function undeclaredPrefix(prefix: string): string {
  return `The namespace prefix "${prefix}" is not declared. Add xmlns:${prefix}="..." to this element or one around it.`;
}

// XML has four white-space characters. JavaScript's `\s` and `trim` know more, the no-break space among them.
export function isBlank(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}

export function words(text: string): string[] {
  return text.match(/[^ \t\r\n]+/g) ?? [];
}

export function normalizeSpace(text: string): string {
  return words(text).join(' ');
}
