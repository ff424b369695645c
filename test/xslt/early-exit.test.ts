import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { needs } from '../support/tools.js';
import { onRoot, sheet, TEXT, transform, valueOf, xsltproc } from './support.js';

const list = (groups) =>
  `<d>${Array.from({ length: groups }, (_, index) => `<h>H${index % 3}</h><e n="${index % 5}"><b/></e><e n="1"/>`).join('')}</d>`;
const VARIABLES = '<xsl:variable name="two" select="2"/><xsl:variable name="all" select="//e"/>';

// Each is tested for every <e>, so one that looked at its whole axis would take millions of steps.
const CONDITIONS = [
  "preceding-sibling::*[self::h][1] = 'H1'",
  "preceding::*[self::h][. != 'H0'][2] = 'H1'",
  'following-sibling::*[self::e][@n > 0][$two]/b',
  'following::e[@n = 1][$two + 1]/b',
  'following-sibling::e[position() = 3]/b',
  'following-sibling::*[position() > 1][1]/b',
  'following-sibling::*[self::e][position() <= $two and @n = 1]/b',
  'count(preceding-sibling::e[3 > position()][b]) = 1',
  'following-sibling::e[b][position() < 3][last()]/@n = 1',
  'preceding-sibling::e[@n = 4]',
  'not(following::e[@n = 0]/b) or b',
  'following-sibling::h | preceding-sibling::h',
  '//e[b]',
  'not(@n = preceding-sibling::e/@n)',
  'following::e/@n > 2 or b',
  'count(preceding-sibling::h) > 2',
  '0 = count(following::e[b])',
  "string(following-sibling::h) = 'H2'",
  "name(following-sibling::*) = 'h'",
  "(following-sibling::*)[self::h][1] = 'H2'",
  "(preceding-sibling::h)[last()] = 'H2'",
  '$all[@n = 1][2]/@n = @n',
  '$all[b]',
];
const counting = (condition) => `${valueOf(`count(//e[${condition}])`)},`;

describe('a search stops once its answer is known', () => {
  test('with the results of xsltproc', needs('xsltproc'), () => {
    const main = sheet(
      `${TEXT}${VARIABLES}<xsl:template match="e[@n = 1][3]">!</xsl:template>` +
        onRoot(`${CONDITIONS.map(counting).join('')}<xsl:apply-templates/>`),
    );
    assert.equal(transform(main, list(12)).text, xsltproc(main, list(12)).stdout.toString());
  });

  test('in steps that grow with the list, and not with its square', () => {
    const [source, limits] = [list(600), { steps: 100_000 }];
    for (const condition of CONDITIONS) {
      assert.doesNotThrow(
        () => transform(sheet(TEXT + VARIABLES + onRoot(counting(condition))), source, { limits }),
        condition,
      );
    }
    const pattern = sheet(`${TEXT}<xsl:template match="h"/><xsl:template match="e[@n = 1][3]">!</xsl:template>`);
    assert.equal(transform(pattern, source, { limits }).text, '!');
  });

  test('but never skips a call that has effects', () => {
    for (const expression of [
      '//h[x:see()][1]',
      'boolean(//h[x:see()])',
      '(//h)[x:see()][1]',
      '//h[x:see() and position() = 1]',
    ]) {
      let calls = 0;
      const extensions = { 'urn:x': { see: { arity: 0, call: () => ++calls > 0 } } };
      transform(sheet(onRoot(valueOf(expression)), 'xmlns:x="urn:x"'), list(5), { extensions });
      assert.equal(calls, 5, expression);
    }
  });
});
