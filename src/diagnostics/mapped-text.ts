import { fail } from './diagnostic.js';
import { lastAtOrBefore, type SourceText } from './source-text.js';

/** Where a stretch of output came from. */
export type Origin =
  /** It stands letter for letter in `source`, from `offset` on. */
  | { readonly kind: 'copied'; readonly source: SourceText; readonly offset: number }
  /** The instruction at `offset` made it, and that instruction is the thing to edit. */
  | { readonly kind: 'generated'; readonly source: SourceText; readonly offset: number }
  /** The expression at `offset` printed a value. The value is sought in the files that the page read. */
  | { readonly kind: 'computed'; readonly source: SourceText; readonly offset: number }
  /** A converter that keeps no positions (Markdown, unescaping) made it from `input`, where the value is sought. */
  | { readonly kind: 'converted'; readonly input: MappedText }
  /** It is the stretch `from` up to `to` of `input`, or has taken its place, as a rewritten URL does. */
  | { readonly kind: 'edited'; readonly input: MappedText; readonly from: number; readonly to: number };

export interface Span {
  readonly start: number;
  readonly end: number;
  readonly origin: Origin;
}

/** Text with the origins of its parts. Spans are in order, never overlap, and may leave gaps. */
export interface MappedText {
  readonly text: string;
  readonly spans: readonly Span[];
}

export interface TextOptions {
  /** Spans are kept only while a finding is being traced, so that a clean build does not pay for them. */
  readonly tracing: boolean;
  /** The most characters that one text may hold. */
  readonly maxLength: number;
}

export function unmapped(text: string): MappedText {
  return { text, spans: [] };
}

/** A stretch of a source file, by default all of it. */
export function copied(source: SourceText, start = 0, end = source.text.length): MappedText {
  const origin: Origin = { kind: 'copied', source, offset: start };
  return { text: source.text.slice(start, end), spans: [{ start: 0, end: end - start, origin }] };
}

export function generated(text: string, source: SourceText, offset: number): MappedText {
  return { text, spans: [{ start: 0, end: text.length, origin: { kind: 'generated', source, offset } }] };
}

export function converted(text: string, input: MappedText): MappedText {
  return { text, spans: [{ start: 0, end: text.length, origin: { kind: 'converted', input } }] };
}

export function sliceOf(mapped: MappedText, from: number, to = mapped.text.length): MappedText {
  if (from === 0 && to === mapped.text.length) return mapped;
  const slice = new TextBuilder({ tracing: true, maxLength: Infinity });
  slice.append(mapped, from, to);
  return slice.finish();
}

/** A span takes some 150 bytes. A page that needs more is not traced: its findings are sought in the files it read. */
const MAX_SPANS = 1_000_000;
const spansMade = new WeakMap<object, number>();

/** Counts spans against the one render that `owner` stands for. */
export function payForSpans(owner: object, count: number): void {
  const total = (spansMade.get(owner) ?? 0) + count;
  if (total > MAX_SPANS) fail('limit-exceeded', `This text is made of more than ${MAX_SPANS} parts. Split it.`);
  spansMade.set(owner, total);
}

/** Assembles output, bounds its size, and remembers origins when asked to. */
export class TextBuilder {
  #text = '';
  readonly #spans: Span[] = [];

  constructor(readonly options: TextOptions) {}

  get length(): number {
    return this.#text.length;
  }

  /** Text that no source line is responsible for. */
  plain(text: string): void {
    if (this.#text.length + text.length > this.options.maxLength) {
      fail(
        'limit-exceeded',
        `The page grew past ${this.options.maxLength} characters. ` +
          'Look for an inclusion or loop that multiplies, or raise limits.outputBytes.',
      );
    }
    this.#text += text;
  }

  copy(source: SourceText, start = 0, end = source.text.length): void {
    this.#add(source.text.slice(start, end), 'copied', source, start);
  }

  generate(text: string, source: SourceText, offset: number): void {
    this.#add(text, 'generated', source, offset);
  }

  compute(text: string, source: SourceText, offset: number): void {
    this.#add(text, 'computed', source, offset);
  }

  /** Another mapped text, or its characters `from` up to `to`. */
  append({ text, spans }: MappedText, from = 0, to = text.length): void {
    const shift = this.#text.length - from;
    this.plain(text.slice(from, to));
    if (!this.options.tracing) return;
    for (let index = lastAtOrBefore(spans, from, ({ end }) => end) + 1; index < spans.length; index++) {
      const { start, end, origin } = spans[index] as Span;
      if (start >= to) break;
      payForSpans(this.options, 1);
      const cut = Math.max(0, from - start);
      this.#spans.push({
        start: start + cut + shift,
        end: Math.min(end, to) + shift,
        origin: cut && origin.kind === 'copied' ? { ...origin, offset: origin.offset + cut } : origin,
      });
    }
  }

  finish(): MappedText {
    return { text: this.#text, spans: this.#spans };
  }

  #add(text: string, kind: 'copied' | 'generated' | 'computed', source: SourceText, offset: number): void {
    const start = this.#text.length;
    this.plain(text);
    if (this.options.tracing && text) {
      payForSpans(this.options, 1);
      this.#spans.push({ start, end: start + text.length, origin: { kind, source, offset } });
    }
  }
}
