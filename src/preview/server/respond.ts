// This folder is the preview's HTTP side. It serves the last built site from memory, adds the reloading script to each
// page, and tells open tabs about each build. This file turns a request into a response.
import { readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import path from 'node:path';
import type { BuiltSite } from '../../pipeline/environment.js';
import { publishedContent } from '../../pipeline/publish/published-content.js';
import { placeholderFile, type OutputFile } from '../../pipeline/output/output-file.js';
import { candidateFiles, resolveUrl, route, urlOf } from '../../checks/urls.js';
import { escapeHtml } from '../../languages/html/text.js';
import { assetPath } from '../../system/assets.js';
import { clientTag, CLIENT_PATH, withClient } from './inject.js';
import type { ServedSite, TabState } from './served-site.js';
import { sendBody, sendText, sizeOf, typeOf } from './send.js';

const CLIENT_FILES = ['client.js', 'socket.js'];

/** Answers a request for one of the preview's own scripts. Returns false for any other request. */
export function respondWithClient(response: ServerResponse): boolean {
  const name = CLIENT_FILES.find((file) => response.req.url === CLIENT_PATH + file);
  if (name) sendText(response, 200, readFileSync(assetPath(`preview/${name}`), 'utf8'), 'text/javascript');
  return name !== undefined;
}

/** Sends an error page of the preview's own. It has the reloading script, so the real page replaces it once built. */
function sendStatusPage(response: ServerResponse, status: number, title: string, text: string, state: TabState): void {
  const page =
    `<!doctype html><html lang="en"><head>${clientTag(state.version)}<meta charset="utf-8">` +
    `<meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">` +
    `<title>${title}</title></head><body style="font: 1rem/1.5 system-ui; margin: 2rem"><h1>${title}</h1>` +
    `<pre style="white-space: pre-wrap">${escapeHtml(text)}</pre></body></html>\n`;
  sendText(response, status, page, 'text/html');
}

/**
 * Whether to add the reloading script. A partial gets none, since it would be swapped into a page that has one. HTML
 * without the outer tags may be a partial, so it gets the script only when the browser asks for it as a page.
 */
function takesClient({ facts, partial }: OutputFile, { headers }: IncomingMessage): boolean {
  if (facts?.type !== 'html' || partial || headers['hx-request'] !== undefined) return false;
  return facts.whole === true || (headers.accept?.startsWith('text/html') ?? false);
}

function fileAt(wanted: string, { files, keptInOutput, settings }: BuiltSite): OutputFile | undefined {
  const made = route(wanted, files);
  const kept = made ? undefined : candidateFiles(wanted).find((name) => keptInOutput.includes(name));
  if (kept === undefined) return made;
  const content = { hash: '', body: { file: path.join(settings.out, kept) } };
  return { ...placeholderFile(kept, { file: kept }), content };
}

/** False if the file cannot be sent. */
async function sendFile(response: ServerResponse, file: OutputFile | undefined, state: TabState): Promise<boolean> {
  if (!file?.content) return false;
  let content = publishedContent(file, file.content);
  if (Buffer.isBuffer(content.body) && takesClient(file, response.req)) {
    content = { ...content, body: withClient(content.body, state.version) };
  }
  const size = sizeOf(content);
  if (size !== undefined) await sendBody(response, typeOf(file.path), content.body, size);
  return size !== undefined;
}

function redirect(response: ServerResponse, status: number, location: string): void {
  response.writeHead(status, { Location: location, 'Content-Length': 0 }).end();
}

/** Answers as GitHub Pages would. A request can only name a file of the site: its path never reaches the disk. */
export async function respond(response: ServerResponse, { site, state }: ServedSite): Promise<void> {
  if (!site) {
    const text = state.shown.map(({ place, message }) => `${place}\n${message}`.trim()).join('\n\n');
    sendStatusPage(response, 500, 'The site could not be built', text, state);
    return;
  }
  const address = { path: site.settings.baseUrl.path };
  const [, pathname = '/', query = ''] = /^([^?#]*)(\?[^#]*)?/.exec(response.req.url ?? '') ?? [];
  const destination = resolveUrl(pathname.replace(/^[/\\]+/, '/'), urlOf('', address), address);
  if (destination.where !== 'inside') {
    if (pathname === '/') redirect(response, 302, address.path + query);
    else sendStatusPage(response, 404, 'Not found', `This lies outside the site, which is at ${address.path}`, state);
    return;
  }

  const wanted = destination.path;
  const file = fileAt(wanted, site);
  const isFolder = wanted === '' || file?.path.startsWith(`${wanted}/`);
  if (isFolder && !pathname.endsWith('/')) {
    redirect(response, 301, new URL(urlOf(wanted && `${wanted}/`, address)).pathname + query);
    return;
  }
  if (await sendFile(response, file, state)) return;
  response.statusCode = 404;
  if (await sendFile(response, site.files.get('404.html'), state)) return;
  sendStatusPage(response, 404, 'Not found', `The site has no ${candidateFiles(wanted)[0] ?? wanted}`, state);
}
