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

const chunk = Buffer.allocUnsafeSlow(1 << 20);

/**
 * Hands a file's bytes to `small` if they fit in one read, as nearly all sources do; else `large` takes over. That
 * spares a `stat` and an allocation for each file. The bytes are only good during the call.
 */
export function withFileBytes<Result>(
  file: string,
  small: (bytes: Buffer) => Result,
  large: (descriptor: number) => Result,
): Result {
  const descriptor = openSync(file, 'r');
  try {
    let size = 0;
    for (
      let count;
      size < chunk.length && (count = readSync(descriptor, chunk, size, chunk.length - size, size)) > 0;
    ) {
      size += count;
    }
    return size < chunk.length ? small(chunk.subarray(0, size)) : large(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Equal to `hashOf` the file's bytes, in constant memory. `inspect` is shown those of a file that fits in one read. */
export function hashOfFile(file: string, inspect?: (bytes: Buffer) => void): string {
  const hashSmall = (bytes: Buffer): string => {
    inspect?.(bytes);
    return hashOf(bytes);
  };
  return withFileBytes(file, hashSmall, (descriptor) => {
    const digest = createHash('sha256');
    for (let size; (size = readSync(descriptor, chunk)) > 0;) digest.update(chunk.subarray(0, size));
    return digest.digest('base64url').slice(0, HASH_LENGTH);
  });
}
