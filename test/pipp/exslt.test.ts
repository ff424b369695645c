import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertReports, child, frame, main, page, print, site } from './support.js';

const withExslt = (text) =>
  text.replace(
    'extension-element-prefixes="pipp',
    'xmlns:exsl="http://exslt.org/common" xmlns:date="http://exslt.org/dates-and-times" $& exsl date',
  );

test('a page that shows the date follows the clock of the build, and is reused within the day', async () => {
  const project = site({ 'pipp.xsl': withExslt(frame(print('date:date()'))) });
  for (const [SOURCE_DATE_EPOCH, date, rendered] of [
    ['1700000000', '2023-11-14', 1],
    ['1700000060', '2023-11-14', 0],
    ['1700086400', '2023-11-15', 1],
  ]) {
    const { stdout } = await project.cli(['build', '--json'], { env: { SOURCE_DATE_EPOCH } });
    assert.deepEqual([main(project), JSON.parse(stdout).pages.rendered], [date, rendered]);
  }
});

const writing = (href, content) => withExslt(frame(`<exsl:document href="${href}">${content}</exsl:document>`));

test('exsl:document publishes a file beside each page, or one that all pages share', async () => {
  const pages = { 'index.pip': page(child('a/b.pip')), 'a/b.pip': page() };
  const project = site({ ...pages, 'pipp.xsl': writing('name.xml', `<n>${print('pipp:file-name()')}</n>`) });
  await project.buildClean();
  assert.match(project.output('a/name.xml'), /<n>\/a\/b.html<\/n>/);

  await project.write({ 'pipp.xsl': writing('/feed.xml', '<feed/>') }).buildWarmAsCold();
  assert.deepEqual(
    Object.keys(project.output()).filter((name) => name.endsWith('.xml')),
    ['feed.xml'],
  );
});

test('what exsl:document writes is checked, and stays in the site', async () => {
  await assertReports(site({ 'pipp.xsl': writing('b.html', '<html><a href="gone.html"/></html>') }), [
    'broken-link',
    'pipp.xsl',
    'gone.html',
  ]);
  await assertReports(site({ 'pipp.xsl': writing('../b.xml', '<b/>') }), [
    'path-outside-project',
    'pipp.xsl',
    '<exsl:document',
  ]);
});
