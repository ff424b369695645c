import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import { test } from 'node:test';
import { WebSocket } from 'ws';
import { serve } from '../../dist/index.js';
import { fillpouch } from '../support/fillpouch.js';
import { preview, request } from '../support/preview.js';
import { Project } from '../support/project.js';

const page = (body) => `<!doctype html><html><head><title>T</title></head><body>${body}</body></html>`;
const site = (files = {}) =>
  fillpouch({
    'www/index.sd': page('home <a href="/about">about</a>'),
    'www/about.sd': page('about'),
    'www/guide/index.sd': page('guide'),
    'www/café au lait/index.sd': page('coffee'),
    'www/clip.mp4': '0123456789',
    ...files,
  });

test('routes as Pages does, under the base path', async (t) => {
  const project = site({ 'www/404.sd': page('lost') });
  const { server, get } = await preview(t, project, { baseUrl: 'https://me.github.io/repo/' });
  assert.match(server.url, /^http:\/\/127\.0\.0\.1:\d+\/repo\/$/);
  for (const [path, status, expected] of [
    ['/repo/', 200, page('home <a href="/repo/about">about</a>')],
    ['/repo/about.html?x=1', 200, page('about')],
    ['/repo/about', 200, page('about')],
    ['/repo/guide/', 200, page('guide')],
    ['/repo/caf%C3%A9%20au%20lait/', 200, page('coffee')],
    ['/repo/About.html', 404, page('lost')],
    ['/repo/about/', 404, page('lost')],
    ['/repo/%', 404, page('lost')],
    ['/repo/guide?x=1', 301, '/repo/guide/?x=1'],
    ['/repo/caf%C3%A9%20au%20lait', 301, '/repo/caf%C3%A9%20au%20lait/'],
    ['//repo/guide', 301, '/repo/guide/'],
    ['/repo', 301, '/repo/'],
    ['/', 302, '/repo/'],
  ]) {
    const answer = await get(path);
    assert.deepEqual([path, answer.status, answer.headers.location ?? answer.text], [path, status, expected]);
  }
  assert.equal((await get('/about.html')).status, 404);
  assert.equal((await get('/repo/', { method: 'POST' })).status, 405);
  await server.close();
  assert.ok(!fs.existsSync(project.path('_site')));
});

test('types, HEAD and ranges', async (t) => {
  const { get } = await preview(t, site({ 'www/a.css': 'p{}', 'www/a.mjs': '', 'www/css': 'x', 'www/a.wasm': 'x' }));
  const paths = ['/', '/a.css', '/a.mjs', '/css', '/a.wasm', '/clip.mp4'];
  assert.deepEqual(await Promise.all(paths.map(async (path) => (await get(path)).headers['content-type'])), [
    'text/html; charset=utf-8',
    'text/css; charset=utf-8',
    'text/javascript; charset=utf-8',
    'application/octet-stream',
    'application/wasm',
    'video/mp4',
  ]);
  const head = await get('/', { method: 'HEAD' });
  assert.deepEqual([head.text, Number(head.headers['content-length'])], ['', (await get('/')).bytes.length]);
  for (const [range, ...expected] of [
    ['bytes=2-4', 206, 'bytes 2-4/10', '234'],
    ['bytes=7-', 206, 'bytes 7-9/10', '789'],
    ['bytes=-2', 206, 'bytes 8-9/10', '89'],
    ['bytes=-20', 206, 'bytes 0-9/10', '0123456789'],
    ['bytes=10-', 416, 'bytes */10', ''],
    ['lines=1-2', 200, undefined, '0123456789'],
  ]) {
    const { status, headers, text } = await get('/clip.mp4', { headers: { range } });
    assert.deepEqual([status, headers['content-range'], text], expected);
  }
});

test('serves nothing outside the site', async (t) => {
  const project = site({ 'www/.env': 'secret', '../outside.txt': 'secret' });
  const { get, reports } = await preview(t, project);
  for (const path of ['/.env', '/index.sd', '/../site.proj', '/%2e%2e/site.proj', '/..%2f..%2foutside.txt', '/<i>']) {
    const { status, text } = await get(path);
    assert.deepEqual([path, status, /secret|root\(|<i>/.test(text)], [path, 404, false]);
  }
  // The last good site still names the file that has become a link.
  project.write({ 'www/clip.mp4': null, 'site.proj': 'root(' });
  fs.symlinkSync(project.path('../outside.txt'), project.path('www/clip.mp4'));
  await reports('syntax-error');
  assert.equal((await get('/clip.mp4')).status, 404);
});

test('on loopback it refuses a foreign Host, and a socket for a foreign page', async (t) => {
  const { server, get } = await preview(t, site());
  const hosts = ['localhost:1', 'a.localhost', '[::1]:1', 'site.example', '127.0.0.1.example', 'localhost.example'];
  const statuses = await Promise.all(hosts.map(async (host) => (await get('/', { headers: { host } })).status));
  assert.deepEqual(statuses, [200, 200, 200, 403, 403, 403]);
  const socket = `${server.url.replace('http', 'ws')}.pagekiln/socket`;
  await assert.rejects(once(new WebSocket(socket, { origin: 'https://site.example' }), 'open'), /403/);
  await once(new WebSocket(socket, { origin: new URL(server.url).origin }), 'message');
});

test('the client goes first into pages, in their own encoding, and never into partials', async (t) => {
  const utf16 = Buffer.from(`\uFEFF${page('é')}`, 'utf16le');
  const { get } = await preview(
    t,
    site({
      'www/part.html': '<p>part</p>',
      'www/odd.html': '\uFEFF<!-- <head> -->\n<!DOCTYPE html><html a=">"><header>x</header>',
      'www/le.html': utf16,
      'www/be.html': Buffer.from(utf16).swap16(),
    }),
  );
  const raw = async (path, headers = {}) => (await get(path, { headers })).bytes.toString();
  const injected = /^<!doctype html><html><head><script src="[^"]+" data-version="[^"]+"><\/script><title>/;
  assert.match(await raw('/'), injected);
  assert.match(await raw('/odd.html'), /<html a=">"><script .*<\/script><header>/);
  assert.match(new TextDecoder('utf-16le').decode((await get('/le.html')).bytes), injected);
  assert.match(new TextDecoder('utf-16be').decode((await get('/be.html')).bytes), injected);
  assert.equal(await raw('/part.html'), '<p>part</p>');
  assert.match(await raw('/part.html', { accept: 'text/html' }), /^<script/);
  assert.equal(await raw('/about.html', { 'hx-request': 'true' }), page('about'));
});

test('assets that a FillPouch project keeps in its output folder are served', async (t) => {
  const project = fillpouch({ 'www/index.sd': page('<img src="logo.png">'), 'build/www/logo.png': 'logo' });
  const { server, get } = await preview(t, project, { out: project.path('build/www') });
  assert.deepEqual([server.result.diagnostics, (await get('/logo.png')).text], [[], 'logo']);
});

test('a wrong option rejects, with a diagnostic', async (t) => {
  const { root } = site();
  const { server } = await preview(t, new Project());
  for (const [options, code] of [
    [{ port: Number(new URL(server.url).port) }, 'cannot-listen'],
    [{ port: 70_000 }, 'invalid-settings'],
    [{ host: '' }, 'invalid-settings'],
    [{ markdown: 'other' }, 'invalid-settings'],
    [{ source: `${root}-missing` }, 'invalid-settings'],
  ]) {
    await assert.rejects(serve({ source: root, port: 0, ...options }), ({ diagnostic }) => diagnostic.code === code);
  }
});

test('opened to the network, it answers to any name', async (t) => {
  const { server } = await preview(t, site(), { host: '0.0.0.0' });
  const answer = await request(server.url.replace('localhost', '127.0.0.1'), '/', {
    headers: { host: 'laptop.example' },
  });
  assert.equal(answer.status, 200);
});

test('the library calls only the public hooks', async (t) => {
  const called = new Set();
  const hooks = Object.fromEntries(['onSettings', 'onProgress'].map((name) => [name, () => called.add(name)]));
  await preview(t, fillpouch({ 'www/index.sd': '' }), {}, hooks);
  assert.deepEqual([...called], ['onProgress']);
});
