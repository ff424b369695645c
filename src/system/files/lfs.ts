import { readFileSync, statSync } from 'node:fs';
import { type Diagnostic, diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';

/** Git LFS never writes a longer pointer. */
const MAX_POINTER_BYTES = 1024;
const POINTER =
  /^version https:\/\/(?:git-lfs|hawser)\.github\.com\/spec\/v1\r?\n(?:ext-\S+ \S+\r?\n)*oid sha256:[\da-f]{64}\r?\nsize \d+\s*$/;

/** Whether these are the few lines that git keeps in place of a file that is stored in Git LFS. */
export function isLfsPointer(bytes: Buffer): boolean {
  return bytes.length < MAX_POINTER_BYTES && bytes[0] === 'v'.charCodeAt(0) && POINTER.test(bytes.toString('latin1'));
}

export function isLfsPointerFile(absolute: string): boolean {
  try {
    const stats = statSync(absolute);
    return stats.isFile() && stats.size < MAX_POINTER_BYTES && isLfsPointer(readFileSync(absolute));
  } catch {
    // Whoever needs the file reports that it cannot be read.
    return false;
  }
}

/** A pointer that is only copied is an error that a rule may lower. No page can be made from one that is read. */
export function lfsProblem(code: 'lfs-pointer' | 'unreadable-file', file: string, at?: Location): Diagnostic {
  const cause = `${quote(file)} is only a Git LFS pointer: the file itself was not downloaded.`;
  return diagnostic(code, `${cause} Give actions/checkout "lfs: true", or run "git lfs pull".`, at);
}
