const FENCE = /^[ \t>]*(?:[-*+] |\d+[.)] )?(`{3,}(?=[^`]*$)|~{3,})/;
/** What an indented line may continue, in place of being code. */
const CONTAINER = /^ {0,3}(?:[-*+:] |\d+[.)] |\[\^|!!!|<)/;

function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

function maskBlocks(markdown: string): string {
  let fence: string | undefined;
  let inContainer = false;
  let mayStartCode = true;
  const maskLine = (line: string): string => {
    const mark = FENCE.exec(line)?.[1];
    if (fence !== undefined) {
      if (mark?.startsWith(fence) && line.trimEnd().endsWith(mark)) fence = undefined;
      return blank(line);
    }
    const isIndented = /^(?: {4}|\t)/.test(line);
    if (isIndented && mayStartCode && !inContainer) return blank(line);
    if (/^ {0,1}\S/.test(line)) inContainer = CONTAINER.test(line) || (inContainer && !mayStartCode);
    mayStartCode = line.trim() === '';
    // The opening line stays, since it may carry the block's id.
    fence = mark;
    return line;
  };
  return markdown.split('\n').map(maskLine).join('\n');
}

/** The same text with its code and comments blanked out, since what stands there makes no link and no id. */
export function maskMarkdown(markdown: string): string {
  return maskComments(
    maskBlocks(markdown).replace(/(?<![`\\])(`+)(?!`)(?:[^\n]|\n(?!\s*\n)){1,2000}?(?<!`)\1(?!`)/g, blank),
  );
}

export function maskComments(html: string): string {
  return html.replace(/<!--[^]*?(?:-->|$)/g, blank);
}
