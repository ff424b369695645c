// npm installs every development dependency to prepare a git checkout, so this runs apart: npm run test:package.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { Project, runCli } from '../support/project.js';
import { copyOfCheckout, install, succeed, testInstalled } from './installed.js';

const probe = [
  'view',
  'sharp',
  'version',
  '--prefer-online',
  '--fetch-retries=0',
  '--fetch-timeout=10000',
  '--cache=probe',
];
const isReachable = (await runCli(probe, { command: ['npm'] })).status === 0;

describe(
  'installed from a git URL',
  { concurrency: 2, skip: !isReachable && 'the npm registry is out of reach' },
  () => {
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
  },
);
