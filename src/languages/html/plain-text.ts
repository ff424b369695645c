import { Parser } from 'htmlparser2';

/** A title or a summary never needs more, and the parser slows down on markup that nests thousands deep. */
const MAX_LENGTH = 50_000;

const NEVER_READ = /^(?:script|style|template)$/;
const PARTS_WORDS = /^(?:br|p|div|li|t[dh]|h[1-6r])$/;

/** What stands for an element and all that it holds. Undefined keeps the element's text. */
export type Substitute = (name: string, attributes: Readonly<Record<string, string>>) => string | undefined;

/** The text of some HTML, as the DOM's `textContent` gives it. */
export function textContent(html: string, substitute?: Substitute, separator = ''): string {
  if (!/[<&]/.test(html)) return html;
  let [text, skippedDepth] = ['', 0];
  const part = (name: string): void => {
    if (skippedDepth === 0 && PARTS_WORDS.test(name)) text += separator;
  };
  new Parser({
    onopentag(name, attributes) {
      part(name);
      const replacement = skippedDepth > 0 ? '' : substitute?.(name, attributes);
      if (replacement !== undefined) [text, skippedDepth] = [text + replacement, skippedDepth + 1];
    },
    onclosetag(name) {
      if (skippedDepth > 0) skippedDepth--;
      else part(name);
    },
    ontext(piece) {
      if (skippedDepth === 0) text += piece;
    },
  }).end(html.slice(0, MAX_LENGTH));
  return text;
}

/** Some HTML as a visitor reads it, on one line: a line break parts words, and the marks of footnotes are left out. */
export function readableText(html: string, leavesOut?: (name: string) => boolean): string {
  const substitute: Substitute = (name, { role }) =>
    role === 'doc-noteref' || NEVER_READ.test(name) || leavesOut?.(name) ? '' : undefined;
  return textContent(html, substitute, ' ').replace(/\s+/g, ' ').trim();
}

/** At most `length` characters and an ellipsis. It cuts between words where it can, and never inside a character. */
export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  const space = text.lastIndexOf(' ', length);
  // Chinese and Japanese have no spaces. An emoji or an accented letter may be several code points.
  const end =
    space > length / 2 ? space : new Intl.Segmenter().segment(text.slice(0, 2 * length)).containing(length)?.index;
  return `${text.slice(0, end)}…`;
}
