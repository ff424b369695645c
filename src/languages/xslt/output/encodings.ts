import type { Encoding as FileEncoding } from '../../../system/text/encoding.js';

/** An output encoding, as far as the serialiser has to know it. */
export interface Encoding {
  /** As it is declared in the result. */
  readonly name: string;
  /** The characters that it cannot hold, as a class for a regular expression with the `u` flag. */
  readonly lacks: string | undefined;
}

const UTF_8: Encoding = { name: 'UTF-8', lacks: undefined };
const ASCII_NAMES = /^(us-)?ascii$/i;
const LATIN_1_NAMES = /^(iso[-_]?8859-1|latin-?1|l1)$/i;
const SINGLE_BYTE_NAMES = /^(windows-|iso-8859-|koi8-|macintosh|ibm866)/;

/** The character of each byte. The Encoding Standard reads ASCII and Latin-1 as Windows-1252; XML parsers do not. */
function characterTable(name: string): string | undefined {
  const bytes = Uint8Array.from({ length: ASCII_NAMES.test(name) ? 128 : 256 }, (_, byte) => byte);
  if (ASCII_NAMES.test(name) || LATIN_1_NAMES.test(name)) return String.fromCharCode(...bytes);
  try {
    const decoder = new TextDecoder(name);
    // Without `stream`, some releases of Node decode Windows-1252 as Latin-1.
    return SINGLE_BYTE_NAMES.test(decoder.encoding) ? decoder.decode(bytes, { stream: true }) : undefined;
  } catch {
    return undefined;
  }
}

function singleByte(name: string, table: string): Encoding {
  const codes = new Set(Array.from(table, (character) => character.charCodeAt(0)));
  codes.delete(0xfffd);
  return { name, lacks: `[^${Array.from(codes, (code) => `\\u{${code.toString(16)}}`).join('')}]` };
}

const known = new Map<string, Encoding>();

/** The encoding of that name, or UTF-8 in place of one that cannot be written, as XSLT allows. */
export function encodingNamed(name = UTF_8.name): Encoding {
  if (/^utf-(?:8|16(?:[bl]e)?)$/i.test(name)) return { name, lacks: undefined };
  let encoding = known.get(name);
  if (!encoding) {
    const table = characterTable(name);
    known.set(name, (encoding = table ? singleByte(name, table) : UTF_8));
  }
  return encoding;
}

/** The serialiser has kept to the characters of its encoding, so ASCII and Latin-1 can go out as Windows-1252. */
export function fileEncodingOf(declared: string): FileEncoding {
  const name = declared.toLowerCase();
  if (name === 'utf-8' || name === 'utf-16be') return name;
  if (name.startsWith('utf-16')) return 'utf-16le';
  const standardName = name === 'latin-1' ? 'windows-1252' : new TextDecoder(name).encoding;
  return standardName === 'windows-1252' ? standardName : `code-page:${standardName}`;
}
