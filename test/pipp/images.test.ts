import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import sharp from 'sharp';
import { Project, REPOSITORY, temporaryFolder } from '../support/project.js';
import { needs } from '../support/tools.js';
import { BAKERY, bakeryFile, frame, main, page, print, site } from './support.js';

const DEJAVU = '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf';
const plain = (width, height) => sharp({ create: { width, height, channels: 3, background: 'red' } });
const pixelsOf = (project, name) =>
  sharp(project.path(`_site/${name}`))
    .raw()
    .toBuffer({ resolveWithObject: true });

async function titled(font, emSize, text) {
  const title = `<xsl:variable name="t" select="pipp:gtitle('font', ${emSize}, 'crust.png', '#FFFFFF', '${text}')"/>`;
  const project = site({
    'pipp.xsl': frame(title + print("concat($t, ' ', pipp:image-width($t), ' ', pipp:image-height($t))")),
    'crust.png': bakeryFile('styles/crust.png'),
    font,
  });
  await project.buildClean();
  const [name, width, height] = main(project).split(' ');
  const { data, info } = await pixelsOf(project, name);
  assert.deepEqual([info.width, info.height, info.channels], [Number(width), Number(height), 4]);
  return { name, data, ...info };
}

test('thumbnails keep the format, round down, and stretch when given both sides', async () => {
  const project = site({
    'index.pip': page(
      '<pipp-thumb src="a/b.c.jpg" width="200"/><pipp-thumb src="/d.gif" height="5"/><pipp-thumb src="e.png" width="7" height="9"/>',
    ),
    'a/b.c.jpg': await plain(1000, 667).jpeg().toBuffer(),
    'd.gif': await plain(39, 10).gif().toBuffer(),
    'e.png': await plain(50, 10).png().toBuffer(),
  });
  await project.buildClean();
  for (const [src, format, width, height] of [
    ['a/b.c_thumb.jpg', 'jpeg', 200, 133],
    ['/d_thumb.gif', 'gif', 19, 5],
    ['e_thumb.png', 'png', 7, 9],
  ]) {
    assert.ok(main(project).includes(`<img src="${src}" width="${width}" height="${height}">`));
    const made = await sharp(project.path(`_site/${src}`)).metadata();
    assert.deepEqual([made.format, made.width, made.height], [format, width, height]);
  }
});

test('pipp-img lets attributes win, and links only by a comment', async () => {
  const project = site({
    'index.pip': page('<pipp-img src="a.jpg" nolink="" width="9"/><pipp-img src="b.png"/>'),
    'a.jpg': bakeryFile('bread/loaf.jpg'),
    'b.png': bakeryFile('styles/crust.png'),
  });
  await project.buildClean();
  assert.equal(
    main(project),
    '<img width="9" height="200" alt="" src="a.jpg"><img width="3" height="1" alt="" src="b.png">',
  );
});

test('a title is cropped to its ink, and tiled with the texture from its corner', async () => {
  // At this size a cell of the font is one pixel. The texture has three columns, with red at 200, 120 and 60.
  const { name, data, width } = await titled(bakeryFile('styles/blocks.otf'), 8, ' LT');
  const cells = Array.from({ length: data.length / 4 }, (_, at) =>
    data[at * 4 + 3] ? { 200: 'a', 120: 'b', 60: 'c' }[data[at * 4]] : '.',
  );
  assert.equal(name, '_LT.png');
  assert.deepEqual(cells.join('').match(new RegExp(`.{${width}}`, 'g')), [
    'a...bca',
    'a....c.',
    'a....c.',
    'a....c.',
    'abc..c.',
  ]);
});

test('a TrueType font is drawn smoothly, at its em size', needs('DejaVu Sans', fs.existsSync(DEJAVU)), async () => {
  const { name, data, height } = await titled(fs.readFileSync(DEJAVU), 100, 'HE + THE');
  // Its capitals are 1493 units of an em of 2048.
  assert.deepEqual([name, height], ['HE___THE.png', 73]);
  assert.ok(data.some((value, at) => at % 4 === 3 && value > 0 && value < 255));
});

test('without sharp, only an image that is not cached is an error', async () => {
  const bare = temporaryFolder();
  fs.cpSync(path.join(REPOSITORY, 'dist'), path.join(bare, 'dist'), { recursive: true });
  fs.writeFileSync(path.join(bare, 'package.json'), '{"type": "module"}');
  const project = Project.from(BAKERY);
  const withoutSharp = async () => {
    const command = [process.execPath, path.join(bare, 'dist/cli.js')];
    const { stdout } = await project.cli(['build', '--json'], { command, env: { NODE_PATH: '' } });
    return JSON.parse(stdout).diagnostics.map(({ code, file }) => `${code} ${file}`);
  };
  assert.deepEqual(await withoutSharp(), ['sharp-unavailable bread/index.pip', 'sharp-unavailable pipp.xsl']);
  await project.buildClean();
  project.edit('bread/index.pip', '<body>', '<body>\nMore.');
  assert.deepEqual(await withoutSharp(), []);
});
