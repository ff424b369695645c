import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';
import { Project, REPOSITORY } from '../support/project.js';

test('the exported types accept projects of both versions, and refuse a page without a body', () => {
  const project = new Project({
    'site.ts': `
      import type { Fil9Definition, FilDefinition, FilRouteHandler } from ${JSON.stringify(path.join(REPOSITORY, 'src/formats/fil/types.js'))};
      const post: FilRouteHandler<{ id: string }> = {
        handles: () => ['/', { url: '/a/', data: { id: 'a' } }],
        handle: async ({ data, project }) => ({ body: await project.valueOf<string>({ id: data.id, type: 'text' }) }),
        handleWatcher() {},
      };
      export const eight: FilDefinition = {
        outPath: 'dist',
        contentTypes: { text: { content: ({ id }) => id, contentWatcher: () => ({ unsubscribe() {} }) } },
        routeHandlers: { post },
      };
      export const nine: Fil9Definition<{ bird: { name: string } }> = {
        outPath: 'dist',
        contentTypes: { bird: { discover: () => ['wren'], read: ({ id }) => ({ name: id }) } },
        renderers: { home: { urlList: () => ['/'], render: ({ querier }) => ({ body: querier.bird.wren.name }) } },
      };
      // @ts-expect-error
      export const wrong: FilRouteHandler = { handles: () => [], handle: () => 'text' };`,
  });
  const program = ts.createProgram([project.path('site.ts')], { strict: true, lib: ['lib.es2020.d.ts'], types: [] });
  const messages = ts
    .getPreEmitDiagnostics(program)
    .map((found) => ts.flattenDiagnosticMessageText(found.messageText, ' '));
  assert.deepEqual(messages, []);
});
