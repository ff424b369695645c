// Cache service v2.
import { MAIN, need, nextId, ref, report, state } from './run.js';
import { blobPath, blobUrl, readBlob } from './blobs.js';

const reservations = [];
const sameEntry = (key, version) => (entry) => entry.key === key && entry.version === version && entry.scope === ref;
function checkKeys(keys, version) {
  need(
    keys.length <= 10 && keys.every((key) => key && key.length <= 512 && !key.includes(',')),
    400,
    'invalid cache keys',
  );
  need(/^[0-9a-f]{64}$/.test(version), 400, 'invalid cache version');
}
export const cacheService = {
  GetCacheEntryDownloadURL({ key, restore_keys: fallbacks = [], version }) {
    checkKeys([key, ...fallbacks], version);
    for (const scope of [ref, MAIN]) {
      const visible = state.caches.filter((entry) => entry.scope === scope && entry.version === version);
      for (const wanted of [key, ...fallbacks]) {
        const hit =
          visible.find((entry) => entry.key === wanted) ?? visible.findLast((entry) => entry.key.startsWith(wanted));
        if (hit) return { ok: true, matched_key: hit.key, signed_download_url: blobUrl(hit.blob, 'read') };
      }
    }
    report.caches.missed.push({ key, restoreKeys: fallbacks });
    return { ok: false };
  },
  CreateCacheEntry({ key, version }) {
    checkKeys([key], version);
    need(
      ![...state.caches, ...reservations].some(sameEntry(key, version)),
      409,
      'this key, version and scope already exist',
    );
    reservations.push({ key, version, scope: ref, blob: `cache-${nextId()}` });
    return { ok: true, signed_upload_url: blobUrl(reservations.at(-1).blob, 'write') };
  },
  FinalizeCacheEntryUpload({ key, version, size_bytes: size }) {
    const entry = need(reservations.find(sameEntry(key, version)), 404, 'cache entry was not reserved');
    need(readBlob(entry.blob).length === Number(size), 400, 'size_bytes differs from the upload');
    reservations.splice(reservations.indexOf(entry), 1);
    state.caches.push({ ...entry, size: Number(size) });
    report.caches.saved.push({ key, scope: ref, size: Number(size), path: blobPath(entry.blob) });
    return { ok: true, entry_id: String(nextId()) };
  },
};
