import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { describe, test } from 'node:test';
import { needs } from '../support/tools.js';
import { differential, each, faultOf, onRoot, sheet, TEXT, transform, valueOf, xsltproc } from './support.js';

const MODULES = {
  exsl: 'common',
  str: 'strings',
  set: 'sets',
  math: 'math',
  date: 'dates-and-times',
  func: 'functions',
};
const NAMESPACES =
  Object.entries(MODULES)
    .map(([prefix, name]) => `xmlns:${prefix}="http://exslt.org/${name}"`)
    .join(' ') + ` xmlns:my="urn:my" extension-element-prefixes="my ${Object.keys(MODULES).join(' ')}"`;
const SOURCE =
  '<d><n>3</n><n>-1.5</n><n>3</n><n> 2 </n><w>b</w><w>a</w><w>b</w><w/><p>P1D</p><p>PT36H</p><p>P1Y2M</p>' +
  '<s><f to="1">a</f><f to="2">ab</f><f/><f>c</f></s></d>';

const stylesheet = (body, top = '') => sheet(top + TEXT + onRoot(body), NAMESPACES);
const lines = (bodies) => stylesheet(bodies.map((body) => `${body}<xsl:text>\n</xsl:text>`).join(''));
const evaluate = (expression, top = '', options = {}) =>
  transform(stylesheet(valueOf(expression), top), SOURCE, options).text;
const listed = (nodes) => each(nodes, `[${valueOf("concat(name(), count(preceding-sibling::*), ':', .)")}]`);
const calls = (name, ...lists) =>
  lists
    .reduce((all, list) => all.flatMap((args) => list.map((one) => [...args, one])), [[]])
    .map((args) => `${name}(${args.join(', ')})`);
const quoted = (text) => text.split('|').map((one) => `'${one}'`);

/** Runs all the bodies in one call of xsltproc. */
function assertAgree(bodies) {
  const reference = xsltproc(lines(bodies), SOURCE);
  assert.equal(reference.status, 0, reference.stderr.toString());
  const [ours, theirs] = [transform(lines(bodies), SOURCE).text, reference.stdout.toString()].map((text) =>
    text.split('\n'),
  );
  assert.equal(theirs.length, bodies.length + 1);
  const differences = bodies.flatMap((body, at) =>
    ours[at] === theirs[at] ? [] : { body, ours: ours[at], theirs: theirs[at] },
  );
  assert.deepEqual(differences.slice(0, 8), []);
}

const DATES = quoted(
  '2026-03-14|2026-03-14T09:05:07Z|2024-02-29T23:59:59.25-05:30|2021-01-03|2024-12-30+01:00|1900-02-28T00:00:00|2000-01-31|' +
    '1969-12-31T12:00:00Z|0001-01-01|-0001-06-01|-0401-02-29|12026-07-04|2026-03|2026|2026-05:00|--03-14|--03--|---14|09:05:07|' +
    '23:00:00.5+02:00||2026-02-29|2026-13-01|2026-3-14|0000-01-01|2026-03-14T24:00:00|2026-03-14 09:05:07|14/03/2026|P1D',
);
const DURATIONS = quoted('P1D|-P1D|P1M|-P13M|P1Y2M3DT4H5M6.5S|PT36H|-PT0.25S|P0D|P400D|PT90M|P|PT|P1H|P1.5D|1D|');

describe('EXSLT against xsltproc', needs('xsltproc'), () => {
  test('has every function of the six modules that xsltproc has', () => {
    const { stdout } = spawnSync('xsltproc', ['--dumpextensions'], { encoding: 'utf8' });
    const names = Object.entries(MODULES).flatMap(([prefix, module]) =>
      Array.from(stdout.matchAll(new RegExp(`exslt.org/${module}\\}(\\S+)`, 'g')), ([, local]) => `${prefix}:${local}`),
    );
    assert.ok(names.length > 55);
    assertAgree(
      [...names, 'str:none'].map((name) => valueOf(`function-available('${name}') or element-available('${name}')`)),
    );
  });

  test('strings', () => {
    const texts = quoted('|a|a b  c |,a,,b;c,|né𝄞e|aabcab');
    assertAgree([
      ...[
        ...calls('str:tokenize', texts),
        ...calls('str:tokenize', texts, quoted('|,|,;|𝄞a')),
        ...calls('str:split', texts),
        ...calls('str:split', texts, quoted(',|ab|  |é')),
        "str:split('abc', '')",
      ].map(listed),
      ...[
        ...calls(
          'str:replace',
          texts,
          ["'a'", "''", "'ab'", '//f', '//none', '//w'],
          ["'-'", "''", '//f/@to', '//n', '//none'],
        ),
        ...calls('str:concat', ['//w', '//none', '//@*']),
        ...calls('str:padding', ['0', '-1', '3.9', "'x'", '7']),
        ...calls('str:padding', ['1', '7'], quoted('-|a𝄞c')),
        ...calls('str:align', quoted('|a|é𝄞|abcdefg'), quoted('|-=|12𝄞45'), quoted('left|right|center|other')),
        ...calls('str:encode-uri', quoted('|a b/é𝄞?x=1&amp;y#z|%41[@];:+$,~!*()_.-^&#9;'), ['true()', 'false()']),
        ...calls('str:decode-uri', quoted('|a%20b+%C3%A9é|%|%4|%zz%41|%FF|a%00b')),
        ...calls('str:encode-uri', ["'é'"], ['true()'], ["'UTF-8'"]),
        ...calls('str:decode-uri', ["'%41'"], ["'UTF-8'"]),
      ].map(valueOf),
    ]);
  });

  test('sets', () => {
    const sets = ['//n', '//w', '//n[2] | //w[2]', '//w[3]', '/d/*', '//none'];
    assertAgree([
      ...['difference', 'intersection', 'leading', 'trailing']
        .flatMap((name) => calls(`set:${name}`, sets, sets))
        .map(listed),
      ...calls('set:distinct', sets).map(listed),
      ...calls('set:has-same-node', sets, sets).map(valueOf),
    ]);
  });

  test('math', () => {
    const sets = ['//n', '//n | //w', '//none', '//@to'];
    const numbers = ['0', '1', '-1', '0.5', '2', '-2.5', '10', "'x'"];
    // xsltproc prints 15 digits, and large numbers with an exponent.
    const rounded = (call) => valueOf(`format-number(${call}, '0.0000000')`);
    assertAgree([
      ...['min', 'max'].flatMap((name) => calls(`math:${name}`, sets)).map(valueOf),
      ...['lowest', 'highest'].flatMap((name) => calls(`math:${name}`, sets)).map(listed),
      ...'abs sqrt exp log sin cos tan asin acos atan'
        .split(' ')
        .flatMap((name) => calls(`math:${name}`, numbers))
        .map(rounded),
      ...['power', 'atan2']
        .flatMap((name) => calls(`math:${name}`, numbers, ['0', '2', '-1', '0.5', "'x'"]))
        .map(rounded),
      ...calls('math:constant', quoted('PI|E|SQRRT2|LN2|LN10|LOG2E|SQRT1_2|TAU'), ['0', '1', '2', '5.5', '12']).map(
        valueOf,
      ),
    ]);
  });

  test('the parts of dates', () => {
    const names =
      'date time year leap-year month-in-year month-name month-abbreviation week-in-year week-in-month day-in-year ' +
      'day-in-month day-of-week-in-month day-in-week day-name day-abbreviation hour-in-day minute-in-hour second-in-minute';
    const turnsOfYears = [2015, 2016, 2019, 2020, 2023, 2026].flatMap((year) =>
      ['01-01', '01-04', '12-28', '12-31'].map((day) => `'${year}-${day}'`),
    );
    assertAgree(names.split(' ').flatMap((name) => calls(`date:${name}`, [...DATES, ...turnsOfYears]).map(valueOf)));
  });

  test('sums and differences of dates', () => {
    assertAgree(
      [
        ...calls('date:add', DATES, DURATIONS),
        ...calls('date:difference', DATES, DATES),
        ...calls('date:add-duration', DURATIONS, DURATIONS),
        ...calls('date:seconds', [...DATES, ...DURATIONS]).map((call) => `format-number(${call}, '0.00')`),
        ...calls('date:duration', ['0', '59.5', '3600', '-90061', '86400', '31536000', "'x'", '1 div 0']),
        ...calls('date:sum', ['//p', '//p[position() < 3]', '//none', '//p | //w[1]']),
      ].map(valueOf),
    );
  });

  test('exsl:document writes what xsltproc writes', () => {
    const main = stylesheet(
      `a${each('//n[position() < 3]', `<exsl:document href="n{position()}.xml" method="{'xml'}" encoding="UTF-8"><c>${valueOf('.')}</c><exsl:document href="inner{position()}.txt" method="text">&lt;</exsl:document></exsl:document>`)}` +
        '<exsl:document href="page.html" indent="no"><html><br/></html></exsl:document>b',
    );
    const folder = fs.mkdtempSync(path.join(tmpdir(), 'pagekiln-exslt-'));
    try {
      fs.writeFileSync(path.join(folder, 'main.xsl'), main);
      const printed = spawnSync('xsltproc', ['--nonet', 'main.xsl', '-'], {
        cwd: folder,
        input: SOURCE,
        encoding: 'utf8',
      });
      fs.rmSync(path.join(folder, 'main.xsl'));
      const { text, extraDocuments } = transform(main, SOURCE);
      assert.equal(text, printed.stdout);
      assert.deepEqual(
        Object.fromEntries(extraDocuments.map((made) => [made.href, made.text])),
        Object.fromEntries(
          fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8').trim()]),
        ),
      );
    } finally {
      fs.rmSync(folder, { recursive: true });
    }
  });
});

const define = (name, parameters, body) =>
  `<func:function name="my:${name}">${parameters.map((one) => `<xsl:param name="${one}"/>`).join('')}${body}</func:function>`;
const result = (select) => `<func:result select="${select}"/>`;
const choose = (condition, then, otherwise) =>
  `<xsl:choose><xsl:when test="${condition}">${then}</xsl:when><xsl:otherwise>${otherwise}</xsl:otherwise></xsl:choose>`;
const SUM_UP = define('up', ['n'], choose('$n = 0', result('0'), result('$n + my:up($n - 1)')));
const withFunctions = (top, body, more = {}) => ({ attributes: NAMESPACES, source: SOURCE, top, body, ...more });

differential('func:function', {
  'recursion inside an expression': withFunctions(SUM_UP, valueOf('my:up(390)')),
  'defaults, and fewer arguments than parameters': withFunctions(
    `<func:function name="my:f"><xsl:param name="a" select="'A'"/><xsl:param name="b">B</xsl:param>${result('concat($a, $b)')}</func:function>`,
    valueOf('concat(my:f(), my:f(1), my:f(1, 2))'),
  ),
  'each type of result, and none': withFunctions(
    define('tree', [], '<func:result><a>1</a><a>2</a></func:result>') +
      define('same', ['x'], result('$x')) +
      define('none', [], ''),
    `<xsl:copy-of select="my:tree()"/>${['my:tree()', 'my:same(/)', 'my:same(1)', 'my:same(true())', 'my:none()'].map((call) => valueOf(`exsl:object-type(${call})`)).join()}${valueOf('count(my:same(//n)[. = 3])')}`,
  ),
  'the context of the call': withFunctions(
    define('where', [], result("concat(name(), position(), '/', last())")) +
      define('second', [], result('position() = 2')),
    each('//w', valueOf('my:where()')) + valueOf('count(//*[my:second()][1])'),
  ),
  'in a pattern, a key, a sort and a top-level variable': withFunctions(
    `<xsl:variable name="g" select="my:twice(4)"/>${define('twice', ['x'], result('$x * 2'))}<xsl:key name="k" match="n" use="my:twice(.)"/><xsl:template match="n[my:twice(.) = 4]">!</xsl:template>`,
    `${valueOf("concat($g, count(key('k', 6)), function-available('my:twice'))")}<xsl:apply-templates select="//n"><xsl:sort select="my:twice(.)" data-type="number"/></xsl:apply-templates>`,
  ),
  'a result inside a loop, and templates inside a result': withFunctions(
    define('f', [], each('//w[2]', '<func:result><xsl:apply-templates select="//n"/></func:result>')),
    valueOf('my:f()'),
  ),
  'import precedence': withFunctions(
    `<xsl:import href="a.xsl"/>${define('f', [], result("'own'"))}`,
    valueOf('concat(my:f(), my:g())'),
    {
      files: { 'a.xsl': sheet(define('f', [], result("'lost'")) + define('g', [], result('my:f()')), NAMESPACES) },
    },
  ),
});

differential(
  'EXSLT as its pages define it',
  Object.fromEntries(
    [
      ["count(str:split('aXbxc', 'x'))", 'letter case counts in a separator', '2'],
      ["concat(str:padding(2, ''), 1)", 'an empty padding gives the empty string', '1'],
      ["concat(str:encode-uri('é', true(), 'KOI8-R'), 1)", 'an unsupported encoding gives the empty string', '1'],
      ["date:year(' 2026-03-14 ')", 'XML Schema ignores white space around a date', '2026'],
    ].map(([expression, departs, value]) => [
      expression,
      withFunctions('', valueOf(expression), { departs, expected: `<r>${value}</r>` }),
    ]),
  ),
);

describe('date patterns, which xsltproc lacks', () => {
  // The first seven are examples in the documentation of Java's SimpleDateFormat, with an offset for the zone's name.
  const AT = '2001-07-04T12:08:56.235-07:00';
  const formats = [
    [AT, 'yyyy.MM.dd G HH:mm:ss z', '2001.07.04 AD 12:08:56 GMT-07:00'],
    [AT, "EEE, MMM d, ''yy", "Wed, Jul 4, '01"],
    [AT, "hh 'o''clock' a", "12 o'clock PM"],
    [AT, 'K:mm a', '0:08 PM'],
    [AT, 'yyyyy.MMMMM.dd GGG hh:mm aaa', '02001.July.04 AD 12:08 PM'],
    [AT, 'EEE, d MMM yyyy HH:mm:ss Z', 'Wed, 4 Jul 2001 12:08:56 -0700'],
    [AT, "yyyy-MM-dd'T'HH:mm:ss.SSSZ", '2001-07-04T12:08:56.235-0700'],
    [AT, 'D F w W k EEEE', '185 1 27 2 12 Wednesday'],
    ['2026', 'yyyy-MM-dd kk:mm', '2026-01-01 24:00'],
    ['--03-14', 'yyyy|MMMM|d|E', '|March|14|'],
    ['09:05:07', 'yyyy|M|d|h', '|||9'],
  ];
  const call = (name, text, pattern, top?) =>
    evaluate(`date:${name}(&quot;${text}&quot;, &quot;${pattern}&quot;)`, top);

  test('format-date', () => {
    for (const [date, pattern, expected] of formats) assert.equal(call('format-date', date, pattern), expected);
  });

  test('parse-date gives the least specific date that holds the fields', () => {
    for (const [text, pattern, expected] of [
      ['Wed, 4 Jul 2001 12:08:56 -0700', 'EEE, d MMM yyyy HH:mm:ss Z', '2001-07-04T12:08:56-07:00'],
      ['march 14, 2026', 'MMM d, yyyy', '2026-03-14'],
      ['20260314', 'yyyyMMdd', '2026-03-14'],
      ['3/99', 'M/yy', '1999-03'],
      ['2024 60', 'yyyy D', '2024-02-29'],
      ['14 Mar', 'd MMM', '--03-14'],
      ['12:30 AM', 'h:mm a', '00:30:00'],
      ['14 9pm', 'd ha', '0001-01-14T21:00:00'],
      ['30/02/2026', 'dd/MM/yyyy', ''],
      ['2026-03-14 and more', 'yyyy-MM-dd', ''],
    ]) {
      assert.equal(call('parse-date', text, pattern), expected, text);
    }
  });

  test('date:date-format sets the language, the first day of the week and the calendar', () => {
    const german = '<date:date-format lang="de" first-day-of-week="sunday"/>';
    assert.equal(call('format-date', '2026-03-08', 'EEEE, d. MMMM W', german), 'Sonntag, 8. März 2');
    assert.equal(call('format-date', '2026-03-07', 'W', german), '1');
    assert.equal(call('parse-date', '8. März 2026', 'd. MMMM yyyy', german), '2026-03-08');
    assert.equal(call('format-date', '2026-03-08', 'yyyy', '<date:date-format calendar="my:lunar"/>'), '');
  });
});

test("the current time is the host's, asked for no more precisely than it is used", () => {
  for (const [expression, expected, precision] of [
    ['date:date-time()', '2023-11-14T22:13:20Z', 'second'],
    ['date:time()', '22:13:20', 'second'],
    ['date:seconds()', '1700000000', 'second'],
    ['date:duration()', 'P19675DT22H13M20S', 'second'],
    ["date:time('15:55:59.99999999999')", '15:55:59.999999'],
    ['date:date()', '2023-11-14', 'day'],
    ['date:day-name()', 'Tuesday', 'day'],
    ["date:year('2001')", '2001'],
  ]) {
    let asked;
    assert.equal(evaluate(expression, '', { now: (given) => ((asked = given), 1_700_000_000) }), expected);
    assert.equal(asked, precision);
  }
});

test('math:random varies from call to call, and not from run to run', () => {
  const run = () => transform(stylesheet(each('//*', `${valueOf('math:random()')},`)), SOURCE).text;
  const numbers = run().split(',').slice(0, -1).map(Number);
  assert.equal(new Set(numbers).size, 17);
  assert.ok(numbers.every((number) => number >= 0 && number < 1));
  assert.equal(run(), run());
});

test('a function whose call is a whole select recurses as deep as a template', () => {
  const top = define(
    'up',
    ['n'],
    choose('$n = 0', result('0'), `<xsl:variable name="v" select="my:up($n - 1)"/>${result('$v + $n')}`),
  );
  assert.equal(evaluate('my:up(10000)', top), '50005000');
});

test('faults and limits', () => {
  const limits = { steps: 200_000, outputLength: 100_000 };
  const long = "str:padding(60000, 'a ')";
  for (const [expression, top, code, message] of [
    ['my:up(-1)', SUM_UP, 'limit-exceeded', /Functions nest more than 400/],
    ['my:f()', define('f', [], result('my:f()')), 'limit-exceeded', /steps/],
    ['str:padding(1 div 0)', '', 'limit-exceeded', /grew past/],
    [`str:tokenize(${long})`, '', 'limit-exceeded', /steps/],
    [`str:replace(${long}, 'a', ${long})`, '', 'limit-exceeded', /grew past/],
    ['my:up(1, 2)', SUM_UP, 'xslt-error', /at most 1 argument, not 2/],
    ['my:upp(1)', SUM_UP, 'xslt-unknown-name', /Did you mean "up"/],
    ["set:tokenize('a')", '', 'xslt-unknown-name', /one in the namespace "http:\/\/exslt.org\/strings"/],
    ['set:distinct(1)', '', 'xslt-error', /node-set is needed/],
    ['my:f()', define('f', [], '<b/>'), 'xslt-error', /cannot add to the page/],
    ['my:f()', define('f', [], each('//n', result('.'))), 'xslt-error', /already has a result/],
    ['1', define('f', [], `${result('1')}<b/>`), 'invalid-stylesheet', /Nothing can follow/],
    [
      '1',
      define('f', [], `<xsl:variable name="v">${result('1')}</xsl:variable>`),
      'invalid-stylesheet',
      /belongs in func:function/,
    ],
    ['1', '<func:function name="f"/>', 'invalid-stylesheet', /needs a prefix/],
    ['1', SUM_UP + SUM_UP, 'invalid-stylesheet', /already a function/],
    ['1', '<date:date-format lang="de_DE"/>', 'invalid-stylesheet', /language tag/],
  ]) {
    const fault = faultOf(() => evaluate(expression, top, { limits }));
    assert.deepEqual([fault.code, fault.file, fault.line], [code, 'main.xsl', 1], expression);
    assert.match(fault.message, message);
  }
});
