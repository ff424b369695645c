import assert from 'node:assert/strict';
import { test } from 'node:test';
import sharp from 'sharp';
import { Project } from '../support/project.js';
import { BAKERY, child, frame, main, MENU, page, print, site, view } from './support.js';

const rendered = async (project) => (await project.buildWarmAsCold()).pages.rendered;

async function builtBakery() {
  const project = Project.from(BAKERY).commit();
  await project.buildClean();
  return project;
}

test('a body edit renders that page, even when it adds a link', async () => {
  const project = await builtBakery();
  assert.equal(await rendered(project), 0);
  assert.equal(await rendered(project.edit('index.pip', '<body>', '<body>\n<a href="prices.txt">Prices</a>')), 1);
  assert.equal(await rendered(project.edit('bread/scale.py', '0.75', '0.8')), 1);
});

test('no pass does work for a page that did not change', async () => {
  const project = site({
    'pipp.xsl': frame(MENU),
    'menu.xsl': view(print('count(//page)')),
    'index.pip': page(`old${child('a.pip', 'b.pip')}`),
    'a.pip': page(),
    'b.pip': page(),
  });
  await project.buildClean();
  await project.edit('index.pip', 'old', 'new\n').buildClean();
  // Each record of the cache says why it was last made.
  const reasons = project.read('.pagekiln/build.cache').match(/(?<="reason":")[^"]*/g);
  assert.deepEqual(reasons.sort(), ['file||index.pip', 'file||index.pip', 'new', 'new', 'new', 'new']);
});

test('a title edit updates the menus, with no export-depend, and drops the old title image', async () => {
  const project = await builtBakery();
  await project.edit('views/menu.xsl', print("pipp:export-depend(@src, 'title')"), '').buildClean();
  assert.equal(await rendered(project.edit('bread/rye.pip', 'Rye and Spelt', 'Rye')), 3);
  assert.match(project.output('index.html'), /rye.html">Rye<\/a>/);
  assert.deepEqual(
    Object.keys(project.output()).filter((name) => name.includes('Rye')),
    ['bread/Rye.png'],
  );
});

test('without a view, an export renders only the pages that import it', async () => {
  const project = site({
    'pipp.xsl': frame(print("pipp:import('colour')")),
    'index.pip': page(child('a.pip', 'b.pip'), '<colour>red</colour><other>1</other>'),
    'a.pip': page(),
    'b.pip': page('', '<colour>blue</colour>'),
  });
  await project.buildClean();
  assert.equal(await rendered(project.edit('index.pip', '>1<', '>2<')), 1);
  assert.equal(await rendered(project.edit('index.pip', 'red', 'green')), 2);
  assert.equal(await rendered(project.edit('index.pip', child('a.pip'), '')), 1);
  assert.deepEqual(Object.keys(project.output()), ['b.html', 'index.html']);
});

test('new pixels and new files are published without rendering a page', async () => {
  const project = await builtBakery();
  const before = project.output('Bakery.png');
  const texture = await sharp(project.path('styles/crust.png')).negate().toBuffer();
  assert.equal(await rendered(project.write({ 'styles/crust.png': texture, 'styles/print.css': 'p {}' })), 0);
  assert.notEqual(project.output('Bakery.png'), before);
  assert.equal(project.output('styles/print.css'), 'p {}');
});

test('a map with two fixed points does not remember the last build', async () => {
  // Once the map holds the mark, the view keeps it there.
  const sticky = `<xsl:if test="page/exports/mark">${print("pipp:export('mark', 1)")}marked</xsl:if>`;
  const project = site({ 'pipp.xsl': frame(MENU), 'menu.xsl': view(sticky), 'index.pip': page('', '<mark/>') });
  await project.buildClean();
  assert.equal(main(project), 'marked');
  await project.edit('index.pip', '<mark/>', '').buildWarmAsCold();
  assert.equal(main(project), '');
});

test('a site that needs a third pass still renders one page for a body edit', async () => {
  const project = site({
    'pipp.xsl': frame(MENU),
    'menu.xsl': view(print("pipp:export('size', count(//page))") + print('sum(//exports/size)')),
    'index.pip': page(child('a.pip')),
    'a.pip': page('old'),
  });
  await project.buildClean();
  assert.equal(await rendered(project.edit('a.pip', 'old', 'new')), 1);
  assert.equal(main(project, 'a.html'), '4new');
});
