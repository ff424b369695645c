const TAB_STOP = 4;

/** Replaces each tab in a line of Markdown with spaces up to the next tab stop, counting columns in code points. */
export function expandTabs(line: string): string {
  if (!line.includes('\t')) return line;
  let column = 0;
  return line.replace(/([^\t]*)(\t|$)/g, (_, before: string, tab: string) => {
    if (!tab) return before;
    column += Array.from(before).length;
    const gap = TAB_STOP - (column % TAB_STOP);
    column += gap;
    return before + ' '.repeat(gap);
  });
}
