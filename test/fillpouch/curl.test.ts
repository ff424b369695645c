import assert from 'node:assert/strict';
import fs from 'node:fs';
import { text as readBody } from 'node:stream/consumers';
import { describe, test } from 'node:test';
import { fillpouch } from '../support/fillpouch.js';
import { places, Project, runCli } from '../support/project.js';
import { listen } from '../support/server.js';
import { findProgram, needs } from '../support/tools.js';

const site = (crl, files = {}) => fillpouch({ 'www/index.sd': '[[i("a.crl")]]', 'a.crl': crl, ...files }, 'g("x","X")');

/** A server that records each request and answers with `answer`, by default "ok". */
async function recorder(t, answer = (_, response) => response.end('ok')) {
  const seen = [];
  const origin = await listen(t, async (request, response) => {
    seen.push({ method: request.method, url: request.url, headers: request.headers, body: await readBody(request) });
    answer(request, response);
  });
  return { origin, seen };
}

const redirectTo =
  (location, status = 302) =>
  (_, response) =>
    response.writeHead(status, { location }).end();

describe('.crl files', needs('curl'), () => {
  test('options in short, long and bundled forms reach the server', async (t) => {
    const { origin, seen } = await recorder(t);
    const crl = `curl -sSLXPUT --compressed -H "X-A: \\"b\\" c" \\\r\n --user-agent=kiln -u me:pw -b k=v\n--data-urlencode "q=a b" --data-raw @x --retry 1 -m 20 --url ${origin}/{a}?[1]`;
    await site(crl).buildClean();
    const [{ method, url, headers, body }] = seen;
    assert.deepEqual([method, url, body.replace('%20', '+')], ['PUT', '/%7Ba%7D?[1]', 'q=a+b&@x']);
    assert.deepEqual(
      [headers['x-a'], headers['user-agent'], headers.cookie, headers.authorization],
      ['"b" c', 'kiln', 'k=v', `Basic ${btoa('me:pw')}`],
    );
    assert.match(headers['accept-encoding'], /gzip/);
  });

  test("the extension of the URL's path decides the treatment", async (t) => {
    const origin = await listen(t, (_, response) => response.end(Buffer.from('*\xe9[[v("x")]]*', 'latin1')));
    for (const [path, expected] of [
      ['/a.sd?b.md', '*éX*'],
      ['/a.md', '<p><em>é[[v(&quot;x&quot;)]]</em></p>\n'],
      ['/a.txt?b.sd', '*é[[v("x")]]*'],
    ]) {
      const project = site(origin + path);
      await project.buildClean();
      assert.equal(project.output('index.html'), expected);
    }
  });

  test('faults in a response are reported on the .crl file', async (t) => {
    const origin = await listen(t, (_, response) => response.end('\n\n[[v("no")]]<a href="gone.html">[[x()]]'));
    assert.deepEqual(places(await site(`${origin}/a.sd`).build()), [
      'broken-link a.crl:1:1',
      'undefined-variable a.crl:1:1',
      'unknown-pouch a.crl:1:1',
    ]);
  });

  test('a request is made once per build; only a changed response rebuilds; --offline makes none', async (t) => {
    let reply = 'one';
    const { origin, seen } = await recorder(t, (_, response) => response.end(reply));
    const project = site(origin, {
      'www/b.sd': '[[i("a.crl"),i("same.crl")]]',
      'same.crl': `curl ${origin}`,
      'www/c.sd': '',
    });
    assert.match((await project.build({ offline: true })).diagnostics[0].message, /without --offline/);
    const step = async (options = {}) => [
      (await project.buildClean(options)).pages.rendered,
      seen.length,
      project.output('index.html'),
    ];
    assert.deepEqual(await step(), [2, 1, 'one']);
    assert.deepEqual(await step(), [0, 2, 'one']);
    reply = 'two';
    assert.deepEqual(await step({ offline: true }), [0, 2, 'one']);
    assert.deepEqual(await step(), [2, 3, 'two']);
    assert.deepEqual(places(await project.build({ safe: true })), [
      'refused-by-safe a.crl:1:1',
      'refused-by-safe same.crl:1:1',
    ]);
    assert.equal(seen.length, 3);
  });

  test("one page's requests run at the same time", async (t) => {
    const waiting = [];
    const origin = await listen(t, (_, response) => {
      if (waiting.push(response) === 2) for (const each of waiting) each.end('.');
    });
    await site(`${origin}/a`, { 'b.crl': `${origin}/b`, 'www/index.sd': '[[i("a.crl"),i("b.crl")]]' }).buildClean();
  });

  test('what reads or writes a local file, or is unknown, is refused by name and nothing is sent', async (t) => {
    const { origin, seen } = await recorder(t);
    const refused = [
      '-o x',
      '-sO',
      '--output=x',
      '-T x',
      '-K x',
      '--config x',
      '-d @x',
      '--data-binary @-',
      '--data-urlencode a@x',
      '--json @x',
      '-H @x',
    ];
    for (const option of [
      ...refused,
      '-b jar',
      '-c jar',
      '-F a=@x',
      '--netrc',
      '--unix-socket x',
      '--proxy x',
      '--url-query a@x',
      '--next',
      '--dat x',
    ]) {
      const { diagnostics } = await site(`${origin}\n${option}`).build();
      assert.deepEqual(places({ diagnostics }), ['request-refused a.crl:2:1'], option);
      assert.ok(diagnostics[0].message.includes(option.replace('-sO', '-O').split(/[ =]/)[0]), diagnostics[0].message);
    }
    for (const crl of [
      '-s',
      '',
      `${origin} ${origin}`,
      'file:///no/such/file',
      `${origin} -H`,
      `${origin}/\${UNLISTED}`,
    ]) {
      assert.equal((await site(crl).build()).diagnostics[0].code, 'request-refused', crl);
    }
    assert.deepEqual(places(await site(`-H "a: b ${origin}`).build()), ['syntax-error a.crl:1:4']);
    assert.deepEqual(seen, []);
  });

  test('.curlrc is not read', async (t) => {
    const { origin, seen } = await recorder(t);
    const home = new Project({ '.curlrc': 'header = "X-From: curlrc"' });
    assert.equal((await site(origin).cli(['build'], { env: { HOME: home.root } })).status, 0);
    assert.equal(seen[0].headers['x-from'], undefined);
  });

  test('allowHosts holds for redirects too, and credentials stay with their origin', async (t) => {
    const other = await recorder(t);
    const first = await recorder(t, redirectTo(`${other.origin}/there`));
    const project = site(`-L -u me:pw -H "Authorization: a" -H "Accept: b" -d body ${first.origin}`);
    const host = ({ origin }) => new URL(origin).host;
    assert.match(
      (await project.build({ allowHosts: [host(other)] })).diagnostics[0].message,
      /The host "127.0.0.1" is not allowed/,
    );
    assert.match(
      (await project.build({ allowHosts: [host(first)] })).diagnostics[0].message,
      /A redirect to .* is not allowed/,
    );
    assert.deepEqual([first.seen.length, other.seen.length], [1, 0]);
    await project.buildClean({ allowHosts: ['127.0.0.1'] });
    const [{ method, headers, body }] = other.seen;
    assert.deepEqual([method, headers.authorization, headers.accept, body], ['GET', undefined, 'b', '']);
  });

  test('the server gets the requests that curl itself sends, also after redirects', async (t) => {
    const { origin, seen } = await recorder(t, (request, response) => {
      const [, status, rest] = /^\/(\d+)(.*)/.exec(request.url) ?? [];
      if (status) redirectTo(`${rest.replace(/\?.*/, '')}?it's=<new>`, Number(status))(request, response);
      else response.end('ok');
    });
    const optionSets = [
      [],
      ['-d', 'a=b'],
      ['-X', 'POST', '-d', 'a=b'],
      ['-X', 'DELETE'],
      ['--json', '{}'],
      ['--json', '{}', '-H', 'accept: text/plain', '-X', 'PUT'],
      ['-e', ';auto', '-G', '-d', 'a=b', '-u', 'me:pw'],
      ['-e', 'first;auto', '--url-query', 'c=d'],
      ['-e', 'always'],
    ];
    const sent = () => seen.splice(0).map((request) => ({ ...request, headers: { ...request.headers } }));
    for (const options of optionSets) {
      for (const path of ['301/307', '308/302', '303']) {
        const url = `${origin}/${path}/end?q='a'<b>#part`;
        await runCli(['--disable', '-sSLg', ...options, url], { command: ['curl'] });
        const expected = sent();
        assert.equal(expected.length, path.split('/').length + 1);
        await site(['-L', ...options.map((word) => `"${word}"`), url].join(' ')).buildClean({ cache: false });
        assert.deepEqual(sent(), expected, `${options.join(' ')} ${path}`);
      }
    }
  });

  test('a secret in the URL does not reach another origin as the referer', async (t) => {
    const other = await recorder(t);
    const first = await recorder(t, redirectTo(other.origin));
    const project = site(`-L -e ";auto" ${first.origin}/?key=\${KEY}`, { 'pagekiln.jsonc': { env: ['KEY'] } });
    await project.cli(['build'], { env: { KEY: 'env-secret' } });
    assert.equal(other.seen[0].headers.referer, `${first.origin}/`);
  });

  test('failures: status, redirects, size and time', async (t) => {
    const endless = (_, response) => {
      const timer = setInterval(() => response.write('x'.repeat(1e4)), 5);
      response.on('close', () => clearInterval(timer));
    };
    for (const [flags, answer, message, limits] of [
      ['', (_, response) => response.writeHead(404).end(), /answered 404/],
      ['', redirectTo('/again'), /answered 302; add -L/],
      ['-L --max-redirs 2', redirectTo('/again'), /more than 2 times/],
      ['-L', redirectTo('file:///no/such/file'), /away from http/],
      ['', (_, response) => response.end('x'.repeat(2000)), /responseBytes/, { responseBytes: 1000 }],
      ['', endless, /responseBytes/, { responseBytes: 1e5 }],
      ['', () => undefined, /requestSeconds/, { requestSeconds: 0.5 }],
      ['', (request) => request.destroy(), /curl: \(\d+\)/],
    ]) {
      const result = await site(`${await listen(t, answer)} ${flags}`).build({ limits });
      assert.deepEqual(places(result), ['request-failed a.crl:1:1']);
      assert.match(result.diagnostics[0].message, message);
    }
  });

  test('a retry keeps only the last body', async (t) => {
    let tries = 0;
    const origin = await listen(t, (_, response) =>
      ++tries === 1 ? response.writeHead(503).end('busy') : response.end('ok'),
    );
    const project = site(`--retry 2 ${origin}`);
    await project.buildClean();
    assert.equal(project.output('index.html'), 'ok');
  });

  test('a secret reaches the server, and no log, cache or process list', async (t) => {
    const { origin, seen } = await recorder(t, (request, response) =>
      response.writeHead(request.url.includes('bad') ? 401 : 200).end('ok'),
    );
    const crl = `-H "X-Key: \${KEY}" -H "X-Plain: written-secret" ${origin.replace('//', '//me:url-secret@')}/\${KEY}?token=query-secret`;
    const project = site(crl, { 'pagekiln.jsonc': { env: ['KEY'] } });
    const spy = new Project({
      curl: `#!/bin/sh\n{ echo "$@"; env; } >>${project.path('spied')}\nexec ${findProgram('curl')} "$@"`,
    });
    const env = { KEY: 'env-secret', PATH: `${spy.root}:${process.env.PATH}` };
    const good = await project.cli(['build', '--verbose'], { env });
    const bad = await project.edit('a.crl', '?', '/bad?').cli(['build', '--sarif', 'out.sarif'], { env });
    assert.deepEqual([good.status, bad.status, seen[0].headers['x-key']], [0, 1, 'env-secret']);
    const everything = [
      good.stdout,
      good.stderr,
      bad.stderr,
      project.read('spied'),
      project.read('out.sarif'),
      fs.readFileSync(project.path('.pagekiln/build.cache'), 'latin1'),
    ];
    assert.doesNotMatch(everything.join(), /-secret/);
  });
});
