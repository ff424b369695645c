const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** A character's name where both HTML and XML have one, and else its number. */
export function characterReference(character: string): string {
  return ENTITIES[character] ?? `&#${character.codePointAt(0) ?? 0};`;
}

/** `specials` matches single characters, and has the `g` flag. */
export function escapeMatches(text: string, specials: RegExp): string {
  return text.replace(specials, characterReference);
}

/** Text that stays text, between tags and inside a double-quoted attribute. */
export function escapeHtml(text: string): string {
  return escapeMatches(text, /[&<>"]/g);
}

/** The way from a page to the top of its site: one `../` for each folder. */
export function backPath(page: string): string {
  return '../'.repeat(page.split('/').length - 1);
}

export function encodePath(path: string): string {
  return /[^\w./-]/.test(path) ? path.toWellFormed().split('/').map(encodeURIComponent).join('/') : path;
}

/** As browsers do it: a stray percent sign stays, and bad UTF-8 is replaced. */
export function percentDecode(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

/** Undoes percent-encoding, unless some of it is not valid: a stray percent sign shows that the text is no URL. */
export function decodeIfValid(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The relative URL by which the page `from` reaches the file `to`. Both count from the top of the site. */
export function relativeUrl(from: string, to: string): string {
  let shared = 0;
  for (let slash; (slash = from.indexOf('/', shared)) >= 0 && to.startsWith(from.slice(0, slash + 1));) {
    shared = slash + 1;
  }
  return backPath(from.slice(shared)) + encodePath(to.slice(shared));
}
