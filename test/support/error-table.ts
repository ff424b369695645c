import assert from 'node:assert/strict';
import { test } from 'node:test';
import { places } from './project.js';

/**
 * One test for each row: `[name, files, 'severity code file:line:column', message pattern]`. The row's fault must be
 * the only diagnostic, from a cold cache and from a warm one, and only an error may stop the site.
 */
export function testErrorTable(makeProject, rows) {
  for (const [name, files, expected, message] of rows) {
    test(name, async () => {
      const project = makeProject(files);
      const cold = await project.build();
      const [severity] = expected.split(' ');
      assert.deepEqual(
        places(cold).map((place, index) => `${cold.diagnostics[index].severity} ${place}`),
        [expected],
        JSON.stringify(cold.diagnostics),
      );
      assert.match(cold.diagnostics[0].message, message);
      assert.equal(cold.exitCode, severity === 'error' ? 1 : 0);
      assert.equal(Object.keys(project.output()).length > 0, severity !== 'error');
      assert.deepEqual((await project.build()).diagnostics, cold.diagnostics);
    });
  }
}
