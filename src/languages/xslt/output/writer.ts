import { type MappedText, type Origin, TextBuilder, type TextOptions } from '../../../diagnostics/mapped-text.js';
import type { Place, XmlNode } from '../xml/tree.js';
import type { Escaping } from './escaping.js';

/** Longer text is escaped piece by piece, so that the length limit stops it before memory does. */
const MAX_ESCAPED_AT_ONCE = 1 << 16;

export function escape(text: string, { pattern, replace }: Escaping): string {
  return pattern && text.search(pattern) >= 0 ? text.replace(pattern, replace) : text;
}

/** Writes markup and escaped values, with their origins if those are traced. */
export class Writer {
  readonly #builder: TextBuilder;
  readonly #tracing: boolean;
  /**
   * Untraced pieces are joined in batches. Appending each would leave a deep rope, which is slow to collect and read.
   */
  #pieces: string[] = [];
  #piecesLength = 0;

  constructor(options: TextOptions) {
    this.#builder = new TextBuilder(options);
    this.#tracing = options.tracing;
  }

  markup(text: string, { source, offset }: Place): void {
    if (this.#tracing && source) this.#builder.generate(text, source, offset);
    else if (this.#tracing) this.#builder.plain(text);
    else this.#gather(text);
  }

  finish(): MappedText {
    this.#flush();
    return this.#builder.finish();
  }

  value({ value, spans }: XmlNode, escaping: Escaping): void {
    if (!this.#tracing && value.length <= MAX_ESCAPED_AT_ONCE) {
      this.#gather(escape(value, escaping));
      return;
    }
    this.#flush();
    const remaining = this.#tracing ? (spans?.toReversed() ?? []) : [];
    let written = 0;
    // Writes `value` up to `end`, or `replacement` in its place.
    const advance = (end: number, replacement?: string): void => {
      while (written < end) {
        while ((remaining.at(-1)?.end ?? Infinity) <= written) remaining.pop();
        const next = remaining.at(-1);
        const span = next && next.start <= written ? next : undefined;
        const stop = replacement === undefined ? Math.min(end, span?.end ?? next?.start ?? end) : end;
        const origin = span && originAt(span.origin, written - span.start, replacement !== undefined);
        const text = replacement ?? value.slice(written, stop);
        if (!this.#tracing) this.#gather(text);
        else this.#builder.append({ text, spans: origin ? [{ start: 0, end: text.length, origin }] : [] });
        written = stop;
      }
    };
    for (const { 0: special, index } of escaping.pattern ? value.matchAll(escaping.pattern) : []) {
      advance(index);
      advance(index + special.length, escaping.replace(special));
    }
    advance(value.length);
  }

  #gather(text: string): void {
    this.#pieces.push(text);
    if ((this.#piecesLength += text.length) > MAX_ESCAPED_AT_ONCE) this.#flush();
  }

  #flush(): void {
    this.#builder.plain(this.#pieces.join(''));
    this.#pieces = [];
    this.#piecesLength = 0;
  }
}

function originAt(origin: Origin, distance: number, isEscaped: boolean): Origin {
  if (origin.kind !== 'copied') return origin;
  return { kind: isEscaped ? 'generated' : 'copied', source: origin.source, offset: origin.offset + distance };
}
