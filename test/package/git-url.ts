// npm installs every development dependency to prepare a git checkout, so this runs apart: npm run test:package.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { Project } from '../support/project.js';
import { copyOfCheckout, install, needsRegistry, succeed, testInstalled } from './installed.js';

describe('installed from a git URL', { ...(await needsRegistry()), concurrency: 2 }, () => {
  let user;
  before(async () => {
    user = await install(`git+${pathToFileURL(copyOfCheckout().commit().root).href}`, '--prefer-offline');
  });

  test('it brings sharp, which draws a thumbnail, and none of the bundled packages', async () => {
    assert.ok(!fs.existsSync(user.path('node_modules/@actions')));
    const site = Project.from('fixtures/pipp/bakery');
    await succeed(user.path('node_modules/.bin/pagekiln'), ['build'], site.root);
    assert.ok(Object.keys(site.output()).some((file) => file.includes('_thumb.')));
  });

  testInstalled(() => user);
});
