/** The encoding that a document names for itself, and the offset of that name. */
export interface Declaration {
  readonly label: string;
  readonly offset: number;
}

/** HTML asks for the declaration within 1024 bytes, but browsers still obey one that comes after a long comment. */
const SEARCHED_BYTES = 4096;

/** XML's declaration and CSS's rule count only at the very start. */
const AT_START = /^(?:<\?xml\s[^>]*?\bencoding\s*=\s*["']|@charset ")([\w.:-]+)/;
/** A `meta` tag, or else something in which such a tag is only quoted: a comment, a script or Markdown's code. */
const META_OR_QUOTATION = /<meta[\s/][^>]*|<!--[^]*?(?:-->|$)|<script\b[^]*?(?:<\/script|$)|(`+)[^`]*\1/gi;
const ATTRIBUTE = /([^\s=/]+)\s*=\s*("[^"]*"|'[^']*'|\S+)/g;
const CHARSET = /\bcharset\s*=\s*["']?\s*([\w.:-]+)/i;

function declarationAt(match: RegExpExecArray | null, start: number): Declaration | undefined {
  const label = match?.[1];
  return match && label ? { label, offset: start + match.index + match[0].length - label.length } : undefined;
}

/** `<meta charset="…">`, or the older `<meta http-equiv="Content-Type" content="text/html; charset=…">`. */
function declarationIn(tag: string, start: number): Declaration | undefined {
  const holder = /\bhttp-equiv\s*=\s*["']?content-type/i.test(tag) ? /^(?:charset|content)$/i : /^charset$/i;
  for (const { 0: attribute, 1: name = '', index } of tag.matchAll(ATTRIBUTE)) {
    const declaration = holder.test(name) ? declarationAt(CHARSET.exec(attribute), start + index) : undefined;
    if (declaration) return declaration;
  }
  return undefined;
}

/** Goes by content and not by file name, since templates and fragments of HTML have every extension. */
export function findDeclaration(bytes: Uint8Array): Declaration | undefined {
  const head = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1', 0, SEARCHED_BYTES);
  const atStart = declarationAt(AT_START.exec(head), 0);
  if (atStart) return atStart;
  for (const { 0: tag, index } of head.matchAll(META_OR_QUOTATION)) {
    const declaration = /^<meta/i.test(tag) ? declarationIn(tag, index) : undefined;
    if (declaration) return declaration;
  }
  return undefined;
}

/** The Encoding Standard's name for a label, such as `windows-1252` for `latin1`. Undefined if Node cannot decode it. */
export function standardName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}
