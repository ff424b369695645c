import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { withPath } from '../system-error.js';

/** Replaces a file in one step, so that a kill or a full disk leaves the old text or the new. One writer at a time. */
export function writeWholeFile(file: string, text: string): void {
  const temporary = `${file}.tmp`;
  try {
    writeFileSync(temporary, text);
    renameSync(temporary, file);
  } catch (thrown) {
    rmSync(temporary, { force: true });
    throw withPath(thrown, file);
  }
}
