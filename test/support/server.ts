import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';

/** A loopback server that lives as long as the test `t`. Returns its origin. */
export async function listen(t, handler) {
  const server = http.createServer(handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
};

/** Serves a folder under `base` the way GitHub Pages routes, written apart from the product. Returns its address. */
export async function servePages(t, folder, base = '/') {
  const isFile = (file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile();
  const origin = await listen(t, (request, response) => {
    const { pathname } = new URL(request.url, 'http://host');
    const wanted = path.join(folder, decodeURIComponent(pathname.slice(base.length)));
    const tries = pathname.endsWith('/') ? [path.join(wanted, 'index.html')] : [wanted, `${wanted}.html`];
    const file = pathname.startsWith(base) && tries.find(isFile);
    if (file) response.writeHead(200, { 'content-type': TYPES[path.extname(file)] ?? 'application/octet-stream' });
    else if (pathname.startsWith(base) && isFile(path.join(wanted, 'index.html'))) {
      response.writeHead(301, { location: `${pathname}/` });
    } else response.writeHead(404);
    response.end(file ? fs.readFileSync(file) : '');
  });
  return origin + base;
}
