import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { LINE_BREAK } from '../diagnostics/source-text.js';
import { decodeText } from '../system/text/encoding.js';
import { inert } from './inert.js';
import type { Paint } from './style.js';

/** These hold credentials: a request's headers, AWCM's FTP details. */
const NEVER_SHOWN = /\.crl$|(?:^|\/)config\.json$/i;
const WIDTH = 110;
const LEAD = 40;

/** Shows the source lines of diagnostics, reading each file once. */
export class CodeFrames {
  readonly #lines = new Map<string, string[]>();

  constructor(
    readonly source: string,
    readonly paint: Paint,
  ) {}

  of({ file, line, column = 1, subject = '' }: Diagnostic): string[] {
    if (file === undefined || line === undefined || NEVER_SHOWN.test(file)) return [];
    const lines = this.#linesOf(file);
    const text = lines[line - 1];
    if (text === undefined) return [];
    // A minified page is one long line, of which only the part around the fault is of use.
    const start = column > WIDTH - LEAD ? column - LEAD : 0;
    const show = (part: string): string => inert(part.replaceAll('\t', ' ')).replaceAll('\n', ' ');
    const clip = (whole: string): string =>
      `${start > 0 ? '…' : ''}${show(whole.slice(start, start + WIDTH))}${whole.length > start + WIDTH ? '…' : ''}`;
    const gutter = (label: number | string): string =>
      this.paint('dim', `  ${String(label).padStart(String(line).length)} | `);

    const indent = show(text.slice(start, column - 1)).length + Number(start > 0);
    const length = subject && text.startsWith(subject, column - 1) ? Math.min(subject.length, LEAD) : 1;
    const before = start === 0 && lines[line - 2]?.trim() ? [gutter(line - 1) + clip(lines[line - 2] ?? '')] : [];
    return [
      ...before,
      gutter(line) + clip(text),
      gutter('') + ' '.repeat(indent) + this.paint('red', '^'.repeat(length)),
    ];
  }

  #linesOf(file: string): string[] {
    let lines = this.#lines.get(file);
    if (!lines) {
      try {
        lines = decodeText(readFileSync(path.join(this.source, file))).split(LINE_BREAK);
      } catch {
        lines = [];
      }
      this.#lines.set(file, lines);
    }
    return lines;
  }
}
