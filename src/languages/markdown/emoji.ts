const SHORTCODE = /(?<![\w:]):([a-z\d_+-]+):(?!\w)/g;

let table: ReadonlyMap<string, string> | undefined;

/** The table is large, so it is imported only for a text that may need it. Call this before `replaceEmoji`. */
export function loadEmojiFor(text: string): Promise<void> | undefined {
  if (table || !/:[a-z\d_+-]+:/.test(text)) return undefined;
  return import('gemoji').then(({ nameToEmoji }) => {
    table = new Map(Object.entries(nameToEmoji));
  });
}

export function replaceEmoji(text: string, write: (emoji: string, name: string) => string = (emoji) => emoji): string {
  if (!table || !text.includes(':')) return text;
  return text.replace(SHORTCODE, (written, name: string) => {
    const emoji = table?.get(name);
    return emoji === undefined ? written : write(emoji, name);
  });
}
