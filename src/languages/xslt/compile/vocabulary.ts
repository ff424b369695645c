import { DEFAULT_DECIMAL_FORMAT } from '../output/format-number.js';
import { words } from '../xml/names.js';

export const XSLT_NAMESPACE = 'http://www.w3.org/1999/XSL/Transform';

// The elements of XSLT 1.0, with their attributes.
const INSTRUCTION_ATTRIBUTES = {
  'apply-imports': '',
  'apply-templates': 'select mode',
  attribute: 'name namespace',
  'call-template': 'name',
  choose: '',
  comment: '',
  copy: 'use-attribute-sets',
  'copy-of': 'select',
  element: 'name namespace use-attribute-sets',
  fallback: '',
  'for-each': 'select',
  if: 'test',
  message: 'terminate',
  number: 'level count from value format lang letter-value grouping-separator grouping-size',
  'processing-instruction': 'name',
  text: 'disable-output-escaping',
  'value-of': 'select disable-output-escaping',
  variable: 'name select',
};

const DECLARATION_ATTRIBUTES = {
  'attribute-set': 'name use-attribute-sets',
  'decimal-format': `name ${Object.keys(DEFAULT_DECIMAL_FORMAT).join(' ')}`,
  import: 'href',
  include: 'href',
  key: 'name match use',
  'namespace-alias': 'stylesheet-prefix result-prefix',
  output:
    'method version encoding omit-xml-declaration standalone doctype-public doctype-system cdata-section-elements ' +
    'indent media-type',
  param: 'name select',
  'preserve-space': 'elements',
  'strip-space': 'elements',
  template: 'match name priority mode',
  variable: 'name select',
};

const STYLESHEET_ATTRIBUTES = 'id version extension-element-prefixes exclude-result-prefixes';
const OTHER_ATTRIBUTES = {
  otherwise: '',
  sort: 'select lang data-type order case-order',
  stylesheet: STYLESHEET_ATTRIBUTES,
  transform: STYLESHEET_ATTRIBUTES,
  when: 'test',
  'with-param': 'name select',
};

export type InstructionName = keyof typeof INSTRUCTION_ATTRIBUTES;

export const ATTRIBUTES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({ ...INSTRUCTION_ATTRIBUTES, ...DECLARATION_ATTRIBUTES, ...OTHER_ATTRIBUTES }).map(([name, list]) => [
    name,
    words(list),
  ]),
);

/** The attributes in the XSLT namespace that a literal result element may have. */
export const LITERAL_ATTRIBUTES = words(
  'version extension-element-prefixes exclude-result-prefixes use-attribute-sets',
);

export function isInstructionName(local: string): local is InstructionName {
  return Object.hasOwn(INSTRUCTION_ATTRIBUTES, local);
}

export function isDeclarationName(local: string): boolean {
  return Object.hasOwn(DECLARATION_ATTRIBUTES, local);
}

const PLACES: Readonly<Record<string, string>> = {
  otherwise: 'last in xsl:choose',
  param: 'at the top level or first in xsl:template',
  sort: 'in xsl:apply-templates or first in xsl:for-each',
  stylesheet: 'at the top of a file',
  transform: 'at the top of a file',
  when: 'in xsl:choose, before xsl:otherwise',
  'with-param': 'in xsl:call-template or xsl:apply-templates',
};

/** Where a known element belongs. */
export function properPlace(local: string): string {
  return PLACES[local] ?? (isInstructionName(local) ? 'in the body of a template' : 'directly in xsl:stylesheet');
}
