import { caught } from '../../diagnostics/diagnostic.js';
import type { Context } from '../../engine/contract/context.js';

/**
 * A file's bytes, for deciding whether to publish it. They are empty if it cannot be read or is a Git LFS pointer, which
 * is reported when the file is copied. A file over `limits.fileBytes` throws, so that a low limit cannot hide a key.
 */
export function peek(path: string, context: Context): Buffer {
  try {
    return context.readBytes(path, { within: context.workspace });
  } catch (thrown) {
    if (caught(thrown).code !== 'unreadable-file') throw thrown;
    return Buffer.alloc(0);
  }
}

/** The same as text, for a search that may pass over a file that is missing or too large. */
export function peekText(path: string, context: Context): string {
  const { size } = context.stat(path, context.workspace);
  return size > 0 && size <= context.limits.fileBytes ? peek(path, context).toString() : '';
}
