import { createHash, hash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';

/** 132 bits of SHA-256: short enough to keep the cache's index small, long enough never to collide. */
const HASH_LENGTH = 22;

export function hashOf(content: string | Uint8Array): string {
  return hash('sha256', content, 'base64url').slice(0, HASH_LENGTH);
}

export function hashOfJson(value: unknown): string {
  return hashOf(JSON.stringify([value]));
}

const chunk = Buffer.allocUnsafe(1 << 20);

/** Equal to `hashOf` the file's bytes, in constant memory. */
export function hashOfFile(file: string): string {
  const descriptor = openSync(file, 'r');
  try {
    const digest = createHash('sha256');
    for (let size; (size = readSync(descriptor, chunk)) > 0;) digest.update(chunk.subarray(0, size));
    return digest.digest('base64url').slice(0, HASH_LENGTH);
  } finally {
    closeSync(descriptor);
  }
}
