import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { site as awcm } from '../awcm/support.js';
import { site as heckweasel } from '../heckweasel/site.js';
import { fillpouch } from '../support/fillpouch.js';
import { places, Project } from '../support/project.js';

test('under --safe no format includes a private file, not even from the cache', async () => {
  const project = fillpouch({ 'www/index.sd': '[[i("prod.env")]]', 'prod.env': 'TOKEN=1' });
  await project.buildClean();
  assert.deepEqual(places(await project.build({ safe: true })), ['refused-by-safe www/index.sd:1:3']);
});

const PRIVATE = ['a.css.bak', 'a.css.orig', 'deploy.pem', 'id_rsa', 'link.css', 'prod.env'];
const PUBLIC = ['a.css', 'chain.pem', 'game.save'];
const TEXTS = { 'deploy.pem': '-----BEGIN PRIVATE KEY-----\n', 'chain.pem': '-----BEGIN CERTIFICATE-----\n' };

for (const [format, folder, makeProject] of [
  ['AWCM', 'content', () => awcm()],
  ['Heckweasel', 'src', () => heckweasel()],
  ['FillPouch', 'www', () => fillpouch({ 'www/index.sd': '' })],
  ['Cull Front', 'static', () => new Project({ 'a.cull.txt': '"index.html","t","e","",""', t: '!,[]\n~,[]', e: '' })],
]) {
  test(`${format} leaves private files out, unless site.include lists them`, async () => {
    const files = [...PRIVATE, ...PUBLIC].map((name) => [
      `${folder}/${name}`,
      name === 'link.css' ? null : (TEXTS[name] ?? 'x'),
    ]);
    const project = makeProject().write(Object.fromEntries(files));
    fs.symlinkSync('prod.env', project.path(`${folder}/link.css`));
    const copied = () =>
      Object.keys(project.output()).flatMap((path) => (path.endsWith('.html') ? [] : [path.replace('static/', '')]));

    assert.deepEqual(
      places(await project.build({ strict: true })),
      PRIVATE.map((name) => `withheld-file ${folder}/${name}`),
    );
    assert.deepEqual(copied(), PUBLIC);
    project.write({ 'pagekiln.jsonc': { site: { include: ['prod.env'] } } });
    await project.buildWarmAsCold({ safe: true });
    assert.deepEqual(copied(), PUBLIC);
    await project.build();
    assert.deepEqual(copied(), [...PUBLIC, 'prod.env']);
  });
}

test("AWCM's config.json is not published through a link, a copy or a component", async () => {
  const config = '{"theme": "oak", "ftp_password": "made-up"}';
  const project = awcm({
    'config.json': config,
    'content/config-old.json': config.replace('oak', 'birch'),
    'content/app/config.json': '{"theme": "dark"}',
    'components/010_a.sh': '#!/bin/sh\ncp ../config.json ../_meta/settings.txt\n',
  });
  fs.symlinkSync('../config.json', project.path('content/site.txt'));
  const result = await project.build();
  assert.deepEqual(
    places(result),
    ['_meta/settings.txt', 'content/config-old.json', 'content/site.txt'].map((file) => `withheld-file ${file}`),
  );
  assert.doesNotMatch(JSON.stringify([result, project.output()]), /made-up/);
  assert.ok(project.output('app/config.json'));
});
