import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { serve } from '../../dist/index.js';
import { CLI } from './project.js';
import { eventually } from './waiting.js';

export const withoutClient = (text) => text.replace(/<script src="\/\.pagekiln\/client\.js"[^>]*><\/script>/, '');

/** Sends the path and the headers as they are written, which `fetch` would not. */
export async function request(url, path, { method = 'GET', headers = {} } = {}) {
  const [response] = await once(http.request(url, { path, method, headers, agent: false }).end(), 'response');
  const bytes = Buffer.concat(await response.toArray());
  return { status: response.statusCode, headers: response.headers, bytes, text: withoutClient(bytes.toString()) };
}

/** Serves a project for the length of the test `t`. */
export async function preview(t, project, options = {}, hooks = {}) {
  const [builds, log] = [[], []];
  let isBuilding = false;
  const server = await serve(
    { source: project.root, markdown: 'marked', port: 0, ...options },
    {
      ...hooks,
      onProgress(...progress) {
        isBuilding = true;
        hooks.onProgress?.(...progress);
      },
      onBuild(result) {
        isBuilding = false;
        builds.push(result);
        hooks.onBuild?.(result);
      },
      onLog(line, ...rest) {
        log.push(line);
        hooks.onLog?.(line, ...rest);
      },
    },
  );
  t.after(() => server.close());
  const get = (path, init = {}) => request(server.url, path, init);
  return {
    server,
    builds,
    log,
    get,
    /** What the log has put down to the project's own programs. */
    blames: () => log.filter((line) => line.includes('seems to write')),
    shows: (path, pattern) => eventually(async () => assert.match((await get(path)).text, pattern)),
    lacks: (path) => eventually(async () => assert.equal((await get(path)).status, 404)),
    reports: (...codes) =>
      eventually(() =>
        assert.deepEqual(
          server.result.diagnostics.map(({ code }) => code),
          codes,
        ),
      ),
    /** Waits until builds have stopped coming, which they never do in a loop. */
    rests: () =>
      eventually(async () => {
        const count = builds.length;
        await sleep(200);
        // A request waits for a build that is due.
        await get('/');
        assert.ok(!isBuilding && builds.length === count, 'builds keep coming');
      }),
  };
}

/** `pagekiln serve` in a process of its own. */
export function startCli(t, project, args = ['--port', '0']) {
  const child = spawn(process.execPath, [CLI, 'serve', '--markdown', 'marked', ...args], {
    cwd: project.root,
    env: { ...process.env, NO_COLOR: '1' },
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (output[name] += text));
  const ended = once(child, 'close');
  t.after(() => child.kill('SIGKILL'));
  return {
    output,
    url: () => eventually(() => /Serving at (\S+)/.exec(output.stdout)[1]),
    async interrupt() {
      child.kill('SIGINT');
      return (await ended)[0];
    },
  };
}
