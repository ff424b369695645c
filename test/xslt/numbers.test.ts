import { differential, each, valueOf } from './support.js';

const OUTLINE = '<d><h/><c><t/><s><t/><n/><s><n/><n/></s></s><s><n/></s></c><h/><c><s><t/><n/></s><n a="1"/></c></d>';
const counted = (attributes, select = '//n|//t') => ({
  source: OUTLINE,
  body: each(select, `<xsl:number ${attributes}/>;`),
});
const formatted = (attributes, values = [1, 2, 4, 9, 14, 26, 27, 49, 702, 703, 1999, 3888]) =>
  values.map((value) => `<xsl:number value="${value}" ${attributes}/>`).join(';');

differential('xsl:number', {
  defaults: counted('', '//*'),
  'single, of an ancestor': counted('count="s"'),
  'single with from': counted('count="c|s" from="c"', '//s/n'),
  multiple: counted('level="multiple" count="c|s|n"'),
  'multiple with formats': counted('level="multiple" count="*" format="[A-1.i]"'),
  'multiple with one token': counted('level="multiple" count="*" format="(a) "'),
  'multiple with from': counted('level="multiple" count="s|n" from="c"', '//n'),
  any: counted('level="any"'),
  'any with a pattern': counted('level="any" count="s/n|t"'),
  'any with from': counted('level="any" count="n" from="h"', '//n'),
  'any, backwards': {
    source: OUTLINE,
    body: each('//n', '<xsl:sort select="position()" order="descending"/><xsl:number level="any"/>'),
  },
  'a variable in the pattern': {
    source: OUTLINE,
    body: each('//*', '<xsl:variable name="v" select="name()"/><xsl:number level="any" count="*[name() = $v]"/>'),
  },
  'an attribute': counted('', '//@a'),
  ...Object.fromEntries(
    ['1', '001', 'a', 'A', 'i', 'I', '1.', '§ 1 –', '٠١', ''].map((format) => [
      `format "${format}"`,
      formatted(`format="${format}"`),
    ]),
  ),
  'computed format': formatted(`format="{'I'}"`),
  rounding: formatted('', [1.4, 1.5, 2.5, 0]),
  grouping: formatted('grouping-separator="," grouping-size="3"', [12, 1234, 1234567]),
  'grouping needs both attributes': formatted('grouping-size="2"', [1234567]),
  'Greek letters': {
    body: formatted('format="α"', [1, 2, 25]),
    departs: 'section 7.7.1 lets other alphabets be supported',
    expected: '<r>α;β;αα</r>',
  },
});

const VALUES = ['0', '1', '-1', '0.256', '12.5', '-1234.567', '1234567.891', '0.004', '99.999', '0 div 0'];
const PATTERNS = [
  '0',
  '#',
  '000',
  '0.00',
  '#.##',
  '0.0#',
  '#,##0.00',
  '#,####',
  '#,##,###',
  '0%',
  '0.0‰',
  '$#,##0.00;($#,##0.00)',
  '0 units',
  '#.00',

  '+0;-0',
];
const all = (pattern, name = '') =>
  VALUES.map((value) => valueOf(`format-number(${value}, &quot;${pattern}&quot;${name})`)).join('|');

differential('format-number', {
  ...Object.fromEntries(PATTERNS.map((pattern) => [pattern, all(pattern)])),
  infinity: valueOf("format-number(-1 div 0, '0')"),
  'infinity keeps prefix and suffix': {
    body: valueOf("format-number(1 div 0, '$0%')"),
    departs: 'section 12.3, after DecimalFormat',
    expected: '<r>$Infinity%</r>',
  },
  'quoted symbols': {
    body: valueOf(`format-number(7, &quot;'#'0 o''clock&quot;)`),
    departs: 'section 12.3, after DecimalFormat',
    expected: "<r>#7 o'clock</r>",
  },
  'named format': {
    top: '<xsl:decimal-format name="de" decimal-separator="," grouping-separator="." infinity="∞" NaN="?" minus-sign="~"/>',
    body: all('#.##0,00', ", 'de'") + valueOf("format-number(-1 div 0, '0', 'de')"),
  },
  'default format': {
    top: '<xsl:decimal-format digit="x" pattern-separator="!" percent="p"/>',
    body: all('x,xx0p![x0p]'),
  },
});
