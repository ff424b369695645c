import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import fs from 'node:fs';
import { test } from 'node:test';
import { placeOf, places, Project, temporaryFolder } from '../support/project.js';
import { built, empty, link, ownFiles, urls } from './support.js';

const { privateKey, publicKey } = generateKeyPairSync('ed25519', {
  privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  publicKeyEncoding: { type: 'spki', format: 'pem' },
});

const PRIVATE = {
  ...empty('id_rsa', 'a/id_ed25519_work', 'store.p12', 'prod.env', 'env.local', 'credentials.json', 'secrets.yaml'),
  ...empty('client_secret_1.json', 'terraform.tfstate', 'terraform.tfstate.backup', 'live.tfvars'),
  ...empty('a.md~', '#a.md#', 'a.md.bak', 'a.md.orig', 'a.md.swp', '~$plans.docx', 'a_BACKUP_12.md'),
  'server.pem': publicKey + privateKey,
  'example.key': privateKey,
  'master.key': '0123abcd',
  deploy: privateKey,
  'project-12.json': { private_key: privateKey },
};
const PUBLIC = {
  ...empty('id_rsa.pub', 'example.env', 'credentials.sample.json', 'environment.yml', 'x.orig.tar.gz'),
  'public.pem': publicKey,
  'repository.key': '-----BEGIN PGP PUBLIC KEY BLOCK-----\n',
  'talk.key': 'PK\x03\x04',
  'howto.txt': 'It starts with -----BEGIN PRIVATE KEY-----.',
};

test('private files are left out with a notice, and their public relatives are not', async () => {
  const project = new Project({ 'README.md': '[a](prod.env)', 'docs.bak/a.md': '', ...PRIVATE, ...PUBLIC });
  const result = await project.build({ strict: true });
  assert.ok(result.ok);
  assert.deepEqual(ownFiles(project.output()), [...Object.keys(PUBLIC), 'index.html'].sort());
  assert.deepEqual(
    places(result).sort(),
    [
      'unpublished-link README.md:1:5',
      ...[...Object.keys(PRIVATE), 'docs.bak'].map((file) => `withheld-file ${file}`),
    ].sort(),
  );

  // Each notice's advice works as it is written.
  const include = result.diagnostics
    .flatMap(({ message }) => /add ("\/.*") to/.exec(message)?.[1] ?? [])
    .map((text) => JSON.parse(text));
  project.write({ '.htaccess': '', '.other': '' });
  await project.buildClean({ site: { include: [...include, '.htaccess'] } });
  const published = ownFiles(project.output());
  for (const file of Object.keys(PRIVATE)) assert.ok(published.includes(file.replace(/12\.md$/, '12.html')), file);
  assert.deepEqual(
    published.filter((file) => file.startsWith('.')),
    ['.htaccess'],
  );
});

function checkout() {
  const project = new Project({
    '.gitignore': 'notes/\n',
    '.github/CONTRIBUTING.md': '# Join',
    'docs/README.md': '',
    'art/a.txt': '',
  }).commit();
  project.write({ '.env': 'SECRET', 'notes/a.md': 'SECRET', '.left-by-a-job': 'SECRET', 'art/id_rsa': 'SECRET' });
  return [project, new Project({}, project.path('docs'))];
}

test('a symbolic link does not publish what is private or ignored', async () => {
  const [project, docs] = checkout();
  link(docs, { 'a.txt': '../.env', 'b.md': '../.env', 'c.md': '../notes/a.md', d: '../notes', art: '../art' });
  link(docs, { 'join.md': '../.github/CONTRIBUTING.md' });
  link(project, { 'e.png': '.env' });
  docs.write({ 'README.md': '![e](../e.png)' });
  const expected = [
    'unpublished-link README.md:1:6',
    ...['a.txt', 'art/id_rsa', 'b.md', 'c.md', 'd'].map((file) => `withheld-file ${file}`),
  ];
  assert.deepEqual(places(await docs.build()).sort(), expected);
  assert.deepEqual(ownFiles(docs.output()), ['art/a.txt', 'index.html', 'join.html']);

  const site = { include: ['a.txt', 'd'] };
  await docs.build({ site });
  assert.deepEqual(
    ownFiles(docs.output()).filter((path) => docs.output(path).includes('SECRET')),
    ['a.txt', 'd/a.html'],
  );

  link(docs, { 'job.txt': '../.left-by-a-job' });
  assert.ok((await docs.build({ site, safe: true })).ok);
  assert.deepEqual(ownFiles(docs.output()), ['art/a.txt', 'index.html', 'join.html']);
});

test('under --safe no template, data file or request reads a private file, warm or cold', async () => {
  const rows = [
    ['_layouts/part.html', '../.env', '{% include "part.html" %}'],
    ['_data/text.txt', '../prod.env', '{{ data.text }}'],
    ['_data/all', '../private', '{{ data.all.notes }}'],
    ['.hidden/a.crl', '../.env', '{{ fragment(".hidden/a.crl") }}'],
    ['README.md.meta', 'credentials.json', '{{ page.key }}'],
    ['_data/secrets.json', undefined, '{{ data.secrets.key }}'],
  ];
  for (const [file, target, template] of rows) {
    const project = new Project({ 'README.md': `---\njinja: true\n---\n${template}`, '.gitignore': 'private/' });
    project.write({
      '.env': 'SECRET',
      'prod.env': 'SECRET',
      'private/notes.txt': 'SECRET',
      'credentials.json': { key: 'SECRET' },
    });
    if (target) link(project, { [file]: target });
    else project.write({ [file]: { key: 'SECRET' } });
    if (!file.endsWith('.crl')) {
      await project.build();
      assert.match(project.output('index.html'), /SECRET/);
    }
    const result = await project.build({ safe: true, offline: true });
    const errors = result.diagnostics.filter(({ severity }) => severity === 'error');
    assert.deepEqual(
      errors.map(({ code }) => code),
      ['refused-by-safe'],
      file,
    );
    assert.ok(errors[0].file.startsWith(file));
    assert.doesNotMatch(JSON.stringify(result), /SECRET/);
  }
  await built({ 'README.md': '', '_data/prices.bak': '', '_layouts/page.html~': '' }, { safe: true });
});

test("git's own lists of ignored files hold in a checkout, a worktree and a submodule", async () => {
  const files = empty('README.md', 'info.txt', 'user.txt', 'kept.txt', 'taken-back.txt');
  const library = new Project({ 'README.md': '', 'tracked.log': '' }).commit();
  const project = new Project({ 'README.md': '', 'kept.txt': '', '.gitignore': '!taken-back.txt\n*.log' }).commit();
  const worktree = new Project({}, `${temporaryFolder()}/tree`);
  project.git('worktree', 'add', worktree.root);
  project.git('-c', 'protocol.file.allow=always', 'submodule', 'add', library.root, 'library');
  const user = new Project({ ignore: 'user.txt\ntaken-back.txt' });
  project.git('config', 'core.excludesFile', user.path('ignore'));
  project.write({ '.git/info/exclude': 'info.txt\nkept.txt', '.git/modules/library/info/exclude': 'inner.txt' });
  project.write(empty('library/inner.txt', 'library/other.txt'));

  const listedByGit = (tree, folder = '') =>
    tree
      .git('-C', `./${folder}`, 'ls-files', '--cached', '--others', '--exclude-standard')
      .split('\n')
      .filter((path) => /^(?!_site).*\.(?:txt|log)$/.test(path))
      .map((path) => folder + path);
  const published = async (tree) => (
    await tree.buildClean(),
    ownFiles(tree.output()).filter((path) => !path.endsWith('.html'))
  );
  assert.deepEqual(await published(worktree.write(files)), listedByGit(worktree).sort());
  assert.deepEqual(
    await published(project.write(files)),
    [...listedByGit(project), ...listedByGit(project, 'library/')].sort(),
  );

  project.write({ 'README.md': '[a](user.txt)' });
  assert.deepEqual(places(await project.build()), ['broken-link README.md:1:5']);
  user.write({ ignore: '' });
  assert.ok((await published(project)).includes('user.txt'));
});

test("the user's usual ignore file holds, and so does info/exclude without git", async () => {
  const project = new Project(empty('README.md', 'user.txt', 'info.txt'));
  project.git('init');
  project.write({ '.git/info/exclude': 'info.txt' });
  const home = new Project({ 'git/ignore': 'user.txt' });
  const { status } = await project.cli(['build'], { env: { PATH: '', XDG_CONFIG_HOME: home.root } });
  assert.equal(status, 0);
  assert.deepEqual(ownFiles(project.output()), ['index.html']);
});

test("_drafts/ and a draft's own files stay out, and what a published page uses stays in", async () => {
  const draft = '---\ndraft: true\nimage: cover.png\n---\n';
  const project = new Project({
    'README.md': '![a](img/shared.png) [b](_drafts/idea.md)',
    'computed.md': '---\njinja: true\n---\n![a](img/{{ "compu" ~ "ted" }}.png)',
    'site.css': 'a { background: url("img/in css.png") }',
    'wip.md': `${draft}![a](img/shared.png) ![b](img/own.png) ![c](<img/in css.png>) ![d](img/computed.png) [e](plans.pdf) [f](install.sh) ![[pasted.png|100]]`,
    'next/index.md': draft,
    'done/index.md': '![a](cover.png)',
    '_drafts/idea.md': '---\ntitle: "unfinished\n---',
    'map.png.meta': { draft: true },
    ...empty(
      'img/shared.png',
      'img/own.png',
      'img/in css.png',
      'img/computed.png',
      'plans.pdf',
      'install.sh',
      'cover.png',
    ),
    ...empty('next/cover.png', 'next/figures.dat', 'done/cover.png', '_drafts/photo.png', 'map.png', 'img/pasted.png'),
  });
  const result = await project.build({ strict: true });
  assert.deepEqual(places(result).sort(), [
    'unpublished-link README.md:1:26',
    'withheld-file next/index.md',
    'withheld-file wip.md',
  ]);
  assert.deepEqual(ownFiles(project.output()), [
    ...['computed.html', 'done/cover.png', 'done/index.html', 'img/computed.png', 'img/in css.png', 'img/shared.png'],
    ...['index.html', 'install.sh', 'site.css'],
  ]);
  project.write({ 'README.md': '![a](img/own.png)', '_drafts/idea.md': '' });
  await project.buildWarmAsCold();
  assert.deepEqual(
    ['own', 'shared'].map((name) => fs.existsSync(project.path(`_site/img/${name}.png`))),
    [true, false],
  );
  await project.buildClean({ site: { drafts: true } });
  for (const file of ['_drafts/idea.html', '_drafts/photo.png', 'next/cover.png', 'map.png']) {
    assert.ok(file in project.output(), file);
  }
});

test('a slip in site.exclude is reported on its line', async () => {
  const project = new Project({
    ...empty('README.md', 'inner/a.md', 'Team/a.md', 'minutes/a.md', 'gone/a.md'),
    'pagekiln.jsonc': { site: { exclude: ['./inner', 'team/', 'minuts/', 'gone/', 'vendor/', '*.psd'] } },
  });
  const at = (code, needle) => `${code} ${placeOf(project, 'pagekiln.jsonc', needle)}`;
  assert.deepEqual(places(await project.build()).sort(), [
    at('ignored-value', '"./inner'),
    at('ignored-value', '"team'),
    at('unmatched-pattern', '"minuts'),
  ]);
});

test('ownership files and .well-known are copied unchanged, and are no pages', async () => {
  const files = {
    'google0123456789abcdef.html': 'google-site-verification: google0123456789abcdef.html',
    'yandex_0123456789abcdef.html': '<html><body>Verification: 0123456789abcdef</body></html>',
    'baidu_verify_code-a1B2.html': '0123',
    '.well-known/policy.html': '<p>Ours',
    '.well-known/notes.md': '---\n# Notes',
  };
  const site = await built(
    { 'README.md': '[a](.well-known/notes.md)', 'google-maps.html': '<p>Maps', ...files },
    { baseUrl: 'https://example.org/' },
  );
  for (const [path, text] of Object.entries(files)) assert.equal(site[path], text);
  assert.deepEqual(urls(site['index.html']), ['.well-known/notes.md']);
  assert.match(site['google-maps.html'], /^<!doctype/);
  assert.doesNotMatch(site['sitemap.xml'] + site['google-maps.html'], /0123|verify|well-known/);
});

test('a Git LFS pointer among the copies does not stop the search for keys and drafts', async () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'ab'.repeat(32)}\nsize 20480\n`;
  const project = new Project({ 'README.md': '[a](gone.md)', 'large.json': pointer, 'large.rst': pointer });
  assert.ok(places(await project.build()).includes('broken-link README.md:1:5'));
});
