// XPath counts characters, where JavaScript counts UTF-16 code units.
const SURROGATE = /[\uD800-\uDFFF]/;

function advance(text: string, from: number, characters: number): number {
  let index = from;
  for (let count = 0; count < characters && index < text.length; count++) {
    index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  }
  return index;
}

export function characterCount(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let count = 0;
  for (let index = 0; index < text.length; index = advance(text, index, 1)) count++;
  return count;
}

export function substring(text: string, start: number, length?: number): string {
  const first = Math.round(start);
  const from = Math.max(first, 1) - 1;
  const to = length === undefined ? Infinity : first + Math.round(length) - 1;
  if (!(from < to)) return '';
  if (!SURROGATE.test(text.slice(0, to === Infinity ? from : to))) return text.slice(from, to);
  const offset = advance(text, 0, from);
  return text.slice(offset, to === Infinity ? undefined : advance(text, offset, to - from));
}

/** Makes a `translate` that remembers its last table, since nearly every call has constant ones. */
export function createTranslator(): (text: string, from: string, to: string) => string {
  let known = { from: '', to: '', table: new Map<string, string>() };
  return (text, from, to) => {
    if (from !== known.from || to !== known.to) {
      const table = new Map<string, string>();
      const replacements = to[Symbol.iterator]();
      for (const character of from) {
        const replacement = replacements.next().value ?? '';
        if (!table.has(character)) table.set(character, replacement);
      }
      known = { from, to, table };
    }
    const { table } = known;
    // Appending character by character would leave a chain of pieces, many times the size of the text.
    return text.replace(/[^]{1,4096}/gu, (chunk) => Array.from(chunk, (one) => table.get(one) ?? one).join(''));
  };
}
