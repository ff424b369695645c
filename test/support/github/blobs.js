// The part of Azure's block-blob API that the clients use.
import crypto from 'node:crypto';
import fs from 'node:fs';
import { address, inState, need, randomHex, report, state } from './run.js';

const signingKey = randomHex(16),
  stagedBlocks = new Map();
export const blobPath = (name) => inState('blobs', name);
const sign = (name, access) => crypto.createHmac('sha256', signingKey).update(`${access}:${name}`).digest('hex');
export const blobUrl = (name, access) => `${address.origin}/account/container/${name}?sig=${sign(name, access)}`;
export const readBlob = (name) =>
  need(fs.existsSync(blobPath(name)), 404, 'blob was never uploaded') && fs.readFileSync(blobPath(name));

export function serveBlob({ request, url, raw }, name) {
  const query = url.searchParams,
    writing = request.method === 'PUT';
  need(query.get('sig') === sign(name, writing ? 'write' : 'read'), 403, 'bad blob signature');
  if (!writing) {
    const entry = state.caches.find((cache) => cache.blob === name);
    if (entry && request.method === 'GET') {
      report.caches.restored.push({ key: entry.key, scope: entry.scope, size: entry.size });
    }
    return [200, readBlob(name)];
  }
  need(![...state.caches, ...state.artifacts].some((item) => item.blob === name), 409, 'blob is already finalized');
  if (query.get('comp') === 'block') {
    stagedBlocks.set(`${name}/${query.get('blockid')}`, raw);
  } else if (query.get('comp') === 'blocklist') {
    const ids = [...raw.toString().matchAll(/<(?:Latest|Uncommitted)>([^<]+)</g)].map((match) => match[1]);
    fs.writeFileSync(
      blobPath(name),
      Buffer.concat(ids.map((id) => need(stagedBlocks.get(`${name}/${id}`), 400, 'unknown block'))),
    );
  } else {
    need(request.headers['x-ms-blob-type'] === 'BlockBlob', 400, 'x-ms-blob-type must be BlockBlob');
    fs.writeFileSync(blobPath(name), raw);
  }
  return [201, Buffer.alloc(0)];
}
