import { rmSync, writeFileSync } from 'node:fs';
import { withPath } from '../system-error.js';
import { rename } from './retry.js';

/** Replaces a file in one step, so that a kill or a full disk leaves the old text or the new. One writer at a time. */
export function writeWholeFile(file: string, text: string): void {
  const temporary = `${file}.tmp`;
  try {
    // A project could have put a symbolic link there, and `wx` never writes through one.
    rmSync(temporary, { force: true });
    writeFileSync(temporary, text, { flag: 'wx' });
    rename(temporary, file);
  } catch (thrown) {
    rmSync(temporary, { force: true });
    throw withPath(thrown, file);
  }
}
