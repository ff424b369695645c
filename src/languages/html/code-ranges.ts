import { lastAtOrBefore } from '../../diagnostics/source-text.js';

const OPENING = /<(script|style|pre|code|textarea)\b|<!--|^ {0,3}(`{3,}|~{3,})|`+/gim;

/**
 * A test for whether an offset in HTML or Markdown lies in a script, a comment or a code sample, where text that looks
 * like a template's syntax is usually meant as it stands. It is a rough reading, for deciding not to warn.
 */
export function codeTest(text: string): (offset: number) => boolean {
  const lower = text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  const ranges: [start: number, end: number][] = [];
  OPENING.lastIndex = 0;
  for (let match; (match = OPENING.exec(text));) {
    const [opening, element, fence] = match;
    const closing = element ? `</${element.toLowerCase()}` : opening === '<!--' ? '-->' : (fence ?? opening);
    const end = lower.indexOf(closing, OPENING.lastIndex);
    OPENING.lastIndex = end < 0 ? text.length : end + closing.length;
    ranges.push([match.index, OPENING.lastIndex]);
  }
  return (offset) => offset < (ranges[lastAtOrBefore(ranges, offset, ([start]) => start)]?.[1] ?? 0);
}
