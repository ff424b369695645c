// Helps a format find syntax that it will not act on, and that readers would therefore get as text.
import { rethrowUnlessDiagnostic } from '../../diagnostics/diagnostic.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { decodeText } from '../../system/text/encoding.js';
import type { Context } from '../contract/context.js';

/** Nobody writes a larger file by hand, and every build reads these. */
const MAX_BYTES = 200_000;

/** The text of a copied file, to look for a template's syntax in. A copy keeps its bytes, so its encoding earns no warning. */
export function textOfCopy(path: string, context: Context, within = ''): SourceText | undefined {
  try {
    if (context.stat(path, within).size > MAX_BYTES) return undefined;
    return { path, text: decodeText(context.readBytes(path, { within })) };
  } catch (thrown) {
    // Copying it will report why it cannot be read.
    rethrowUnlessDiagnostic(thrown);
    return undefined;
  }
}

/** For a format that has no front matter: whether a page opens with what other generators would take for it. */
export function startsWithFrontMatter(text: string): boolean {
  return /^(---|\+\+\+)[ \t]*\r?\n(?=[\w "'-]+(?::\s| ?=))[^]*?\n\1[ \t]*(?:\r?\n|$)/.test(text);
}
