import { type CodeTable, fatal, warning } from './definition.js';

/** Codes of the XML parser and of the XPath and XSLT engine. */
export const XSLT_CODES = {
  'malformed-xml': fatal('An XML file is not well-formed, or uses an undeclared entity or namespace prefix.'),
  'external-entity': fatal('An XML file uses an external entity. These are never loaded.'),
  'xpath-syntax': fatal('An XPath expression, a pattern or an attribute value template cannot be parsed.'),
  'invalid-stylesheet': fatal('A stylesheet breaks a rule of XSLT 1.0.'),
  'xslt-unknown-name': fatal(
    'A stylesheet uses a function, variable, template, key or other name that is not defined.',
  ),
  'xslt-error': fatal('A stylesheet met a value that it cannot use, or made a result that cannot be written.'),
  'xslt-terminated': fatal('A stylesheet stopped itself with `<xsl:message terminate="yes">`.'),
  'xslt-slip': warning(
    'A stylesheet has a misspelt parameter or mode, or a variable that is printed as its name. XSLT ignores these.',
  ),
  'invalid-date': warning('An EXSLT function cannot read a date, a duration or a date pattern.'),
  'printed-nan': warning('An XPath expression prints "NaN".'),
} satisfies CodeTable;
