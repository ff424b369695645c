import { createReadStream, realpathSync, statSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import mime from 'mime';
import parseRange from 'range-parser';
import type { Content } from '../../pipeline/output/output-file.js';
import { hashOfFile } from '../../system/text/hash.js';

export function typeOf(path: string): string {
  const type = mime.getType(`/${path}`.replace(/.*\//s, '_')) ?? 'application/octet-stream';
  return /^text\/|[/+](?:json|javascript)$/.test(type) ? `${type}; charset=utf-8` : type;
}

/**
 * Undefined when a copied file can no longer be served. It is read at the time of the request, and may by then be gone
 * or be a link to anywhere: through a link, only the bytes that the build saw are let out.
 */
export function sizeOf({ body, hash }: Content): number | undefined {
  if (Buffer.isBuffer(body)) return body.length;
  try {
    const stats = statSync(body.file);
    const isTrusted =
      stats.isFile() && (realpathSync.native(body.file) === body.file || hashOfFile(body.file) === hash);
    return isTrusted ? stats.size : undefined;
  } catch {
    return undefined;
  }
}

/** The one range that is asked for. Any other `Range` is ignored, as HTTP allows. */
function rangeOf(response: ServerResponse, size: number): parseRange.Range | 'unsatisfiable' | undefined {
  const { range, 'if-range': condition } = response.req.headers;
  if (response.statusCode !== 200 || condition !== undefined || !/^bytes=(?:\d+-\d*|-\d+)$/.test(range ?? '')) return;
  // A suffix that is longer than the file means all of it.
  const wanted = range?.replace(/=-(\d+)/, (_, length: string) => `=-${Math.min(Number(length), size)}`);
  const ranges = parseRange(size, wanted ?? '');
  return typeof ranges === 'number' ? 'unsatisfiable' : ranges[0];
}

/** Sends a body under the status that the response already has, or the part of it that the request asks for. */
export async function sendBody(
  response: ServerResponse,
  type: string,
  body: Content['body'],
  size: number,
): Promise<void> {
  const range = rangeOf(response, size);
  if (range === 'unsatisfiable') {
    response.writeHead(416, { 'Content-Range': `bytes */${size}` }).end();
    return;
  }
  const { start, end } = range ?? { start: 0, end: size - 1 };
  response.writeHead(range ? 206 : response.statusCode, {
    'Content-Type': type,
    'Content-Length': end - start + 1,
    'Accept-Ranges': 'bytes',
    ...(range && { 'Content-Range': `bytes ${start}-${end}/${size}` }),
  });
  if (response.req.method === 'HEAD' || size === 0) response.end();
  else if (Buffer.isBuffer(body)) response.end(body.subarray(start, end + 1));
  // A player often hangs up halfway, which is no fault.
  else await pipeline(createReadStream(body.file, { start, end }), response).catch(() => undefined);
}

export function sendText(response: ServerResponse, status: number, text: string, type = 'text/plain'): void {
  const body = Buffer.from(text);
  response.writeHead(status, { 'Content-Type': `${type}; charset=utf-8`, 'Content-Length': body.length }).end(body);
}
