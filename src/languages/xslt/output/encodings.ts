/** An output encoding: which characters it lacks, and how to write the others. */
export interface Encoding {
  /** As it is declared in the result. */
  readonly name: string;
  /** The characters that it cannot hold, as a class for a regular expression with the `u` flag. */
  readonly lacks: string | undefined;
  readonly encode: (text: string) => Uint8Array;
}

const UTF_8: Encoding = { name: 'UTF-8', lacks: undefined, encode: (text) => Buffer.from(text) };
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
  const bytes = new Map(Array.from(table, (character, byte) => [character.charCodeAt(0), byte]));
  bytes.delete(0xfffd);
  const questionMark = 0x3f;
  return {
    name,
    lacks: `[^${Array.from(bytes.keys(), (code) => `\\u{${code.toString(16)}}`).join('')}]`,
    encode: (text) => new Uint8Array(text.length).map((_, index) => bytes.get(text.charCodeAt(index)) ?? questionMark),
  };
}

function utf16(name: string): Encoding {
  const encode = (text: string): Uint8Array => {
    const bytes = Buffer.from(/16$/.test(name) ? `\uFEFF${text}` : text, 'utf16le');
    return /be$/i.test(name) ? bytes.swap16() : bytes;
  };
  return { name, lacks: undefined, encode };
}

const known = new Map<string, Encoding>();

/** The encoding of that name, or UTF-8 in place of one that cannot be written, as XSLT allows. */
export function encodingNamed(name = UTF_8.name): Encoding {
  if (/^utf-8$/i.test(name)) return { ...UTF_8, name };
  if (/^utf-16([bl]e)?$/i.test(name)) return utf16(name);
  let encoding = known.get(name);
  if (!encoding) {
    const table = characterTable(name);
    known.set(name, (encoding = table ? singleByte(name, table) : UTF_8));
  }
  return encoding;
}

/** The bytes of a result. It holds only characters of its `output.encoding`; any other would become `?`. */
export function encodeOutput(text: string, encoding: string): Uint8Array {
  return encodingNamed(encoding).encode(text);
}
