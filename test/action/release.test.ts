// Runs the release workflow's own shell steps against a local git remote. docker, gh and npm only record their calls.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { parse } from 'yaml';
import { needsRunner } from '../support/action.js';
import { Project, REPOSITORY, runCli, temporaryFolder } from '../support/project.js';

const read = (name) => fs.readFileSync(path.join(REPOSITORY, name), 'utf8');
const DIGEST = `sha256:${'0'.repeat(64)}`;
const RECORDERS = {
  docker: `#!/bin/sh\necho "docker $*" >>"$CALLS"\necho '{ "containerimage.digest": "${DIGEST}" }' >"$RUNNER_TEMP/image.json"`,
  gh: '#!/bin/sh\necho "gh $*" >>"$CALLS"',
  npm: '#!/bin/sh\n[ "$2" = release:tree ] || exit 0\nmkdir -p "$4/dist" && cp action.yml "$4" && touch "$4/dist/action.js"',
};

async function release(version, origin) {
  const checkout = new Project({
    'package.json': { version, type: 'module' },
    '.gitignore': 'dist\n',
    'action.yml': read('action.yml'),
    'scripts/pin-image.js': read('scripts/pin-image.js'),
  }).commit();
  checkout.git('remote', 'add', 'origin', origin.root);
  const temp = new Project({ ...RECORDERS, calls: '', env: '' });
  const env = {
    PATH: `${temp.root}:${process.env.PATH}`,
    CALLS: temp.path('calls'),
    RUNNER_TEMP: temporaryFolder(),
    GITHUB_ENV: temp.path('env'),
    GITHUB_REPOSITORY: 'Octo/Kiln',
  };
  let status = 0;
  for (const step of parse(read('.github/workflows/release.yml')).jobs.publish.steps) {
    if (!step.run || status !== 0) continue;
    for (const [, name, value] of temp.read('env').matchAll(/^(\w+)=(.*)$/gm)) env[name] = value;
    if (step.if) {
      const [, name, value] = /^env\.(\w+) == '(.*)'$/.exec(step.if);
      if (env[name] !== value) continue;
    }
    ({ status } = await runCli(['-ec', step.run], { command: ['bash'], cwd: checkout.root, env }));
  }
  const imageTags = [...temp.read('calls').matchAll(/--tag \S+:(\S+)/g)].map(([, name]) => name);
  return { status, imageTags, calls: temp.read('calls') };
}

function emptyRemote() {
  const origin = new Project();
  origin.git('init', '--bare');
  return origin;
}

describe('the release workflow', needsRunner(), () => {
  test('tags the release tree and moves vN and latest, but not for a pre-release, and not twice', async () => {
    const origin = emptyRemote();
    const commitOf = (tag) => origin.git('rev-parse', tag);
    await release('1.2.2', origin);
    const stable = await release('1.2.3', origin);
    assert.deepEqual([stable.status, stable.imageTags], [0, ['1.2.3', '1', 'latest']]);
    assert.equal(origin.git('ls-tree', '-r', '--name-only', 'v1.2.3'), 'action.yml\ndist/action.js\n');
    assert.equal(parse(origin.git('show', 'v1:action.yml')).runs.image, `docker://ghcr.io/octo/kiln@${DIGEST}`);

    const early = await release('1.3.0-rc.1', origin);
    assert.deepEqual([early.status, early.imageTags, commitOf('v1')], [0, ['1.3.0-rc.1'], commitOf('v1.2.3')]);
    assert.match(early.calls, /gh release create v1.3.0-rc.1 .*--prerelease=true/);
    assert.deepEqual(await release('1.2.3', origin), { status: 1, imageTags: [], calls: '' });
  });

  test('moves nothing when the tag is refused', async () => {
    const origin = emptyRemote().write({ 'hooks/update': '#!/bin/sh\n[ "$1" != refs/tags/v1.2.3 ]' });
    const { status, imageTags } = await release('1.2.3', origin);
    assert.deepEqual([status, imageTags, origin.git('tag')], [1, ['1.2.3'], '']);
  });
});
