import { expandTabs } from '../../../languages/tabs.js';

const FENCE = /^[ \t>]*(?:[-*+] |\d+[.)] )?(`{3,}(?=[^`]*$)|~{3,})/;
const QUOTE_MARKS = /^(?: {0,3}> ?)*/;
const ITEM_MARKS = /^ *(?:(?:[-*+:~]|\(?(?:\d+|[a-z#@]|[ivx]+)[.)]) +)+/i;
/** A footnote or an admonition, whose content is indented by one step. */
const OPENS_NOTE = /^ *(?:\[\^|!!!)/;
const STEP = 4;
/** It ends with its paragraph or list item. */
const CODE_SPAN = /(?<![`\\])(`+)(?!`)(?:[^\n]|\n(?!\s*\n|[ \t>]*(?:[-*+]|\d+[.)])[ \t])){1,2000}?(?<!`)\1(?!`)/g;
const DEFINITION = /^ {0,3}\[([^[\]\n]+)\]:.*/gm;

function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

function maskBlocks(markdown: string): string {
  let fence: string | undefined;
  /** The column at which the content of each open list item or note starts. */
  const margins: number[] = [];
  let inHtml = false;
  let mayStartCode = true;
  const maskLine = (line: string): string => {
    const mark = FENCE.exec(line)?.[1];
    if (fence !== undefined) {
      if (mark?.startsWith(fence) && line.trimEnd().endsWith(mark)) fence = undefined;
      return blank(line);
    }
    const content = expandTabs(line).replace(QUOTE_MARKS, '');
    const indent = content.search(/\S/);
    if (indent >= 0) {
      const margin = ITEM_MARKS.exec(content)?.[0].length ?? (OPENS_NOTE.test(content) ? indent + STEP : undefined);
      if (mayStartCode || margin !== undefined) while ((margins.at(-1) ?? 0) > indent) margins.pop();
      if (mayStartCode && !inHtml && indent >= (margins.at(-1) ?? 0) + STEP) return blank(line);
      if (margin !== undefined) margins.push(margin);
      if (indent < STEP) inHtml = content[indent] === '<' || (inHtml && (indent > 1 || !mayStartCode));
    }
    mayStartCode = indent < 0;
    // The opening line stays, since it may carry the block's id.
    fence = mark;
    return line;
  };
  return markdown.split('\n').map(maskLine).join('\n');
}

function maskUnusedDefinitions(markdown: string): string {
  const keyOf = (label: string): string => label.replace(/[\s>]+/g, '').toLowerCase();
  const used = new Set(
    markdown
      .replace(/^( {0,3})\[(?=[^[\]\n]+\]:)/gm, '$1')
      .match(/(?<=\[)[^[\]]+(?=\])/g)
      ?.map(keyOf),
  );
  return markdown.replace(DEFINITION, (line, label: string) => (used.has(keyOf(label)) ? line : blank(line)));
}

/** The same text with all blanked out that makes no link and no id: code, comments and unused link definitions. */
export function maskMarkdown(markdown: string): string {
  return maskUnusedDefinitions(maskComments(maskBlocks(markdown).replace(CODE_SPAN, blank)));
}

export function maskComments(html: string): string {
  return html.replace(/<!--[^]*?(?:-->|$)/g, blank);
}
