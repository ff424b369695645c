import assert from 'node:assert/strict';
import { test } from 'node:test';
import { annotated, GitHub, needsRunner } from '../support/action.js';
import { documentedExample } from './site.js';

test('a broken template fails a pull request with one annotation on its line', needsRunner(), async () => {
  const github = new GitHub();
  const project = documentedExample().write({ 'src/a.md': '', 'src/posts/b.thtml': '', 'src/posts/deep/c.md': '' });
  const faults = [
    ['{{ content|uper }}', 'error src/templates/default.jinja:4:18'],
    ['{{ content + 1 }}', 'error src/templates/default.jinja:4:18'],
  ];
  let written = '{{ content }}';
  for (const [fault, annotation] of faults) {
    project.edit('src/templates/default.jinja', written, (written = fault));
    const run = await github.run(project, ['--event', 'pull_request']);
    assert.equal(run.exitCode, 1);
    assert.deepEqual(annotated(run), [annotation]);
    assert.match(run.annotations[0].message, /Seen on 5 pages/);
  }
});
