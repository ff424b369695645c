import assert from 'node:assert/strict';
import { test } from 'node:test';
import sharp from 'sharp';
import { article, built } from '../markdown/support.js';
import { Project } from '../support/project.js';

const canvas = (width, height) => sharp({ create: { width, height, channels: 3, background: 'red' } });
const png = (width, height) => canvas(width, height).png().toBuffer();
const svg = (attributes) => `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}/>`;

/** For each picture, its width, its height and how it loads. */
const pictures = (html) =>
  [...html.matchAll(/<img [^>]*>/g)].map(([tag]) =>
    ['width', 'height', 'loading'].flatMap((name) => new RegExp(` ${name}="?([^" >]+)`).exec(tag)?.[1] ?? []).join(' '),
  );

test('a picture gets the size at which a browser shows it, and keeps what the author gave', async () => {
  const rows = [
    ['![a](<../a b.png?raw=true>)', '40 20'],
    ['![a](../turned.jpg)', '20 40'],
    ['![a](../sized.svg)', '96 48'],
    ['![a](../fluid.svg)', ''],
    ['![a](../percent.svg)', ''],
    ['![a](../broken.png)', ''],
    ['![a](https://example.org/turned.jpg)', ''],
    ['<img alt="a" src="/turned.jpg" width=10>', '10 20'],
    ['<img alt="a" src="../turned.jpg" height="10"/>', '5 10'],
    ['<img alt="a" src="../turned.jpg" width="7" height="7">', '7 7'],
    ['<img alt="a" src="../turned.jpg" width="50%" loading="eager">', '50% eager'],
    ['<img alt="a" src="../turned.jpg" style="height: 1em" loading="eager">', 'eager'],
  ];
  const site = await built({
    'README.md': '# Home',
    'deep/a.md': rows.map(([text]) => text).join(' '),
    'a b.png': await png(40, 20),
    'turned.jpg': await canvas(40, 20).withMetadata({ orientation: 6 }).jpeg().toBuffer(),
    'sized.svg': svg('width="1in" height="48" viewBox="0 0 2 1"'),
    'fluid.svg': svg('viewBox="0 0 2 1"'),
    'percent.svg': svg('width="100%" height="100%" viewBox="0 0 2 1"'),
    'broken.png': 'No picture',
  });
  assert.deepEqual(
    pictures(article(site['deep/a.html'])),
    rows.map(([, expected]) => expected),
  );
});

test('pictures below the first screen load lazily', async () => {
  const site = await built({
    'README.md': `# Home\n\n![a](a.png)\n\n${'Words.\n\n'.repeat(60)}![a](a.png) ![a](https://example.org/a.png)\n`,
    'tall.md': '![a](tall.png)\n\n![a](a.png)\n',
    'a.png': await png(4, 2),
    'tall.png': await png(4, 2000),
  });
  assert.deepEqual(pictures(article(site['index.html'])), ['4 2', '4 2 lazy', 'lazy']);
  assert.deepEqual(pictures(article(site['tall.html'])), ['4 2000', '4 2 lazy']);
});

test('a new size renders the page again, also for a picture from outside the source folder', async () => {
  const project = new Project({
    'docs/README.md': '# Home\n\n![a](a.png) ![b](../b.png)\n',
    'docs/a.png': await png(4, 2),
    'b.png': await png(6, 3),
  }).commit();
  const options = { source: project.path('docs') };
  await project.buildClean(options);
  project.write({ 'docs/a.png': await png(8, 2), 'b.png': await png(9, 3) });
  await project.buildClean(options);
  assert.deepEqual(pictures(article(project.read('docs/_site/index.html'))), ['8 2', '9 3']);
});

test("a layout without the theme's styles gets the rule that keeps a picture's shape", async () => {
  const site = await built({
    '_layouts/page.html': '<!doctype html><html lang="en"><head><title>T</title></head>{{ content }}',
    'README.md': '![a](a.png)\n',
    'a.png': await png(4, 2),
  });
  assert.match(site['index.html'], /\{height:auto\}[^]*<\/head>/);
});
