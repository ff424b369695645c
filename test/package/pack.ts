import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { before, describe, test } from 'node:test';
import { REPOSITORY, temporaryFolder } from '../support/project.js';
import { copyOfCheckout, install, succeed, testInstalled } from './installed.js';

describe('installed from npm pack, offline and without sharp', { concurrency: 2 }, () => {
  let user;
  before(async () => {
    const copy = copyOfCheckout();
    fs.symlinkSync(fs.realpathSync(path.join(REPOSITORY, 'node_modules')), copy.path('node_modules'));
    const tarball = (await succeed('npm', ['pack', '--silent'], copy.root)).trim().split('\n').at(-1);
    user = await install(copy.path(tarball), '--offline', '--omit=optional', '--cache', temporaryFolder());
  });

  test('it brings no other package, since all are bundled', () => {
    assert.deepEqual(
      fs.readdirSync(user.path('node_modules')).filter((name) => !name.startsWith('.')),
      ['pagekiln'],
    );
  });

  testInstalled(() => user);
});
