import type { MappedText, Span } from './mapped-text.js';

export interface Edit {
  readonly from: number;
  readonly to: number;
  readonly text: string;
}

/** A text with some stretches replaced. Of edits that overlap, the first is made. */
export function applyEdits(input: MappedText, edits: readonly Edit[], tracing: boolean): MappedText {
  let text = '';
  const spans: Span[] = [];
  const add = (piece: string, from: number, to: number): void => {
    if (tracing && piece) {
      spans.push({ start: text.length, end: text.length + piece.length, origin: { kind: 'edited', input, from, to } });
    }
    text += piece;
  };
  let done = 0;
  for (const edit of edits.toSorted((left, right) => left.from - right.from)) {
    if (edit.from < done) continue;
    add(input.text.slice(done, edit.from), done, edit.from);
    add(edit.text, edit.from, edit.to);
    done = edit.to;
  }
  add(input.text.slice(done), done, input.text.length);
  return { text, spans };
}
