// What a site needs to know of every page on every build, read from the look of the text at a fraction of the cost
// of converting it.
import { decodeHTML } from 'entities/decode';

const MAX_LENGTH = 1000;
const FENCE = /^\s*(`{3,}(?=[^`]*$)|~{3,})/;
const NO_PARAGRAPH = /^(?: {4}|\t| {0,3}(?:[<>|#]|[-*+] |\d+[.)] |\[[^\]]*\]:|[-*_= ]+$|\{[%{]|:::|!!!))/;

/** The lines outside fenced code and comments. Those inside count as blank. */
function* proseLines(text: string): Generator<string> {
  let closes: ((line: string) => boolean) | undefined;
  for (const [, line = ''] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const fence = closes ? undefined : FENCE.exec(line)?.[1];
    if (closes) {
      if (closes(line)) closes = undefined;
    } else if (fence) closes = (other) => other.trim().startsWith(fence) && /^[`~]+$/.test(other.trim());
    else if (/^\s*<!--/.test(line) && !line.includes('-->')) closes = (other) => other.includes('-->');
    else {
      yield line;
      continue;
    }
    yield '';
  }
}

export function textOfHtml(html: string): string {
  return /[<&]/.test(html) ? decodeHTML(html.replace(/<!--[^]*?-->|<\/?[a-z][^<>]*>/gi, '')) : html;
}

/** A line of Markdown as a reader sees it. `adapt` sees the text without its code and escapes. */
export function plainText(inline: string, adapt = (text: string): string => text): string {
  const kept: string[] = [];
  const keep = (text: string): string => `\uE000${kept.push(text) - 1}\uE001`;
  const bare = inline
    .slice(0, MAX_LENGTH)
    .replace(/\\([!-/:-@[-`{-~])|(`+)(.+?)\2(?!`)|<(\w+:[^\s<>]+)>/g, (...[, escaped, , code, url]: string[]) =>
      keep(escaped ?? code ?? url ?? ''),
    )
    .replace(/!\[[^\]]*\](?:\([^)]*\)|\[[^\]]*\])?|\[\^[^\]]+\]/g, '')
    .replace(/\[([^\]]*)\](?:\((?:[^()]|\([^()]*\))*\)|\[[^\]]*\])/g, '$1')
    .replace(/(\*{1,3}|~~)(\S(?:.*?\S)??)\1/g, '$2')
    .replace(/(?<![\p{L}\p{N}])(_{1,3})(\S(?:.*?\S)??)\1(?![\p{L}\p{N}])/gu, '$2');
  return adapt(textOfHtml(bare))
    .replace(/\uE000(\d+)\uE001/g, (_, index: string) => kept[Number(index)] ?? '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** The Markdown of the first heading: with `#`, underlined, or in HTML. */
export function firstHeading(text: string): string | undefined {
  let paragraph = '';
  let html: string | undefined;
  for (const whole of proseLines(text)) {
    const line = whole.slice(0, MAX_LENGTH);
    const marked = /^ {0,3}#{1,6}[ \t]+(.*)/.exec(line)?.[1];
    if (marked) return marked.trimEnd().replace(/(?:^|\s)#+$|\{#[^\s{}]+\}$/, '');
    if (paragraph && /^ {0,3}(?:=+|-+)[ \t]*$/.test(line)) return paragraph;
    html = html === undefined ? /^\s*(?:<[^<>]+>\s*)*?<h[1-6]\b[^<>]*>(.*)/i.exec(line)?.[1] : `${html} ${line}`;
    if (html !== undefined && /<\/h[1-6]/i.test(line)) return html.replace(/<\/h[1-6][^]*/i, '');
    paragraph = line.trim() === '' || NO_PARAGRAPH.test(line) ? '' : `${paragraph} ${line}`;
  }
  return undefined;
}

/** The Markdown of the first paragraph that has words. */
export function firstParagraph(text: string): string {
  let lines: string[] = [];
  let inOtherBlock = false;
  for (const line of proseLines(`${text}\n\n`)) {
    if (/^ {0,3}(?:=+|-+)[ \t]*$/.test(line)) lines = [];
    else if (line.trim() === '' || NO_PARAGRAPH.test(line)) {
      if (plainText(lines.join(' '))) return lines.join(' ');
      lines = [];
      inOtherBlock = line.trim() !== '' && !line.startsWith('#');
    } else if (!inOtherBlock) lines.push(line);
  }
  return '';
}

/** The URLs of the links that open a list item, a table row or a heading; with `isAllContents`, any line. */
export function listedLinks(text: string, isAllContents: boolean): string[] {
  const entry = /^\s*(?:([-*+|]|\d+[.)]|#+)\s*)?[*_]{0,2}\[[^\]]+\]\(<?([^\s)>#]+)/;
  return [...proseLines(text)].flatMap((line) => {
    const [, marker, url] = entry.exec(line.slice(0, MAX_LENGTH)) ?? [];
    return url !== undefined && (isAllContents || marker) ? [url] : [];
  });
}
