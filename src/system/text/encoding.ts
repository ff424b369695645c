// This folder holds what every layer needs for plain text: encodings here, and hashes, JSON and wildcards beside it.
import { isUtf8 } from 'node:buffer';
import { type Diagnostic, diagnostic } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import { findDeclaration, standardName } from './declared-encoding.js';

export type Encoding = 'utf-8' | 'utf-8-bom' | 'utf-16le' | 'utf-16be' | 'windows-1252' | CodePage;

/** Any other encoding, by its standard name: `code-page:koi8-r`. It is never guessed, only declared. */
export type CodePage = `code-page:${string}`;

// Bytes 0x80 to 0x9F. Several Node releases decode "windows-1252" as Latin-1, so TextDecoder cannot be trusted here.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';
const BYTE_ORDER_MARK = '\uFEFF';

/** For bytes that are not Unicode, so that a declaration of UTF-8 or UTF-16 is known to be wrong. */
function declaredEncoding(bytes: Uint8Array): Encoding | undefined {
  const declared = findDeclaration(bytes);
  const name = declared && standardName(declared.label);
  if (name === undefined || name.startsWith('utf-')) return undefined;
  return name === 'windows-1252' ? name : `code-page:${name}`;
}

/**
 * A byte-order mark decides. Next, valid UTF-8 is UTF-8: no other text is so by chance, and editors convert a file
 * without changing its declaration. Then comes what HTML, XML or CSS declares, and last Windows-1252.
 */
export function detectEncoding(bytes: Uint8Array): Encoding {
  const [first, second, third, fourth] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // No text holds NUL, so two ASCII characters padded with it are UTF-16 that lost its mark.
  if (first && second === 0 && third && fourth === 0) return 'utf-16le';
  if (first === 0 && second && third === 0 && fourth) return 'utf-16be';
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8-bom';
  return isUtf8(bytes) ? 'utf-8' : (declaredEncoding(bytes) ?? 'windows-1252');
}

/** The text of a file as people save it. The byte-order mark is dropped; line endings are kept. */
export function decodeText(bytes: Buffer, encoding = detectEncoding(bytes)): string {
  switch (encoding) {
    case 'utf-8':
      return bytes.toString('utf8');
    case 'utf-8-bom':
      // Joining files, or saving one twice, can leave more than one mark.
      return bytes.toString('utf8').replace(/^\uFEFF+/, '');
    case 'utf-16le':
    case 'utf-16be':
      return new TextDecoder(encoding).decode(bytes);
    case 'windows-1252':
      return bytes.toString('latin1').replace(/[\x80-\x9F]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
    default:
      return new TextDecoder(encoding.slice('code-page:'.length)).decode(bytes);
  }
}

const encodingTables = new Map<CodePage, Map<string, string>>();

/** The one or two bytes of each character, as Latin-1. Node has decoders only, so the table is read off the decoder. */
function encodingTable(encoding: CodePage): Map<string, string> {
  let table = encodingTables.get(encoding);
  if (table) return table;
  encodingTables.set(encoding, (table = new Map<string, string>()));
  const decoder = new TextDecoder(encoding.slice('code-page:'.length));
  const learn = (...bytes: number[]): boolean => {
    const character = decoder.decode(Uint8Array.from(bytes));
    const isCharacter = /^[^\uFFFD]$/u.test(character);
    if (isCharacter && !table.has(character)) table.set(character, String.fromCharCode(...bytes));
    return isCharacter;
  };
  for (let first = 0x80; first <= 0xff; first++) {
    if (!learn(first)) for (let second = 0x40; second <= 0xfe; second++) learn(first, second);
  }
  return table;
}

/** The reverse of `decodeText`, so that an edited file keeps its encoding. */
export function encodeText(text: string, encoding: Encoding): Buffer {
  switch (encoding) {
    case 'utf-8':
      return Buffer.from(text);
    case 'utf-8-bom':
      return Buffer.from(BYTE_ORDER_MARK + text);
    case 'utf-16le':
      return Buffer.from(BYTE_ORDER_MARK + text, 'utf16le');
    case 'utf-16be':
      return Buffer.from(BYTE_ORDER_MARK + text, 'utf16le').swap16();
    case 'windows-1252':
      return Buffer.from(
        text.replace(/[\u0100-\uFFFF]/g, (character) => {
          const index = WINDOWS_1252.indexOf(character);
          return index < 0 ? '?' : String.fromCharCode(0x80 + index);
        }),
        'latin1',
      );
    default: {
      const table = encodingTable(encoding);
      return Buffer.from(
        text.replace(/\P{ASCII}/gu, (character) => table.get(character) ?? '?'),
        'latin1',
      );
    }
  }
}

/** An encoding in which the text can be edited and written back with no other byte changed. Windows-1252 always is one. */
export function losslessEncoding(bytes: Buffer): Encoding {
  const encoding = detectEncoding(bytes);
  const loses = encoding.startsWith('code-page:') && !encodeText(decodeText(bytes, encoding), encoding).equals(bytes);
  return loses ? 'windows-1252' : encoding;
}

/** A character of UTF-8 that is not ASCII, as Latin-1 shows its bytes. */
const UTF_8_SEQUENCE = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}/g;

/** A script whose every letter is a high byte. Western text seldom has four in a row, but for a repeated sign. */
const HIGH_BYTES = /(?!(.)\1)[\xA1-\xFF]{4}/;
/**
 * Two characters of Shift-JIS close together, whose first bytes Western text hardly uses. Those that it does use, for
 * quotation marks, dashes and accented letters, may only stand between them.
 */
const SHIFT_JIS =
  /(?!(.)\1{3})[\x81-\x83\x88\x89\x8B-\x8D\x8F\x90][\x40-\xFC](?:[\x81-\x9F\xE0-\xEA][\x40-\xFC]){0,3}[\x81-\x83\x88\x89\x8B-\x8D\x8F\x90][\x40-\xFC]/;

function firstForeignOffset(latin1: string): number {
  const offsets = [HIGH_BYTES, SHIFT_JIS].map((sign) => latin1.search(sign)).filter((offset) => offset >= 0);
  return offsets.length > 0 ? Math.min(...offsets) : -1;
}

type Doubt = readonly [offset: number, message: string];

/** The first byte that spoils a text which is mostly UTF-8, or -1. Western text seldom holds a valid UTF-8 sequence. */
function strayByteOffset(latin1: string): number {
  const rest = latin1.replace(UTF_8_SEQUENCE, (sequence) => ' '.repeat(sequence.length));
  const strays = rest.match(/[\x80-\xFF]/g)?.length ?? 0;
  return (latin1.match(UTF_8_SEQUENCE)?.length ?? 0) >= strays ? rest.search(/[\x80-\xFF]/) : -1;
}

function doubtAboutWindows1252(bytes: Buffer): Doubt {
  const latin1 = bytes.toString('latin1');
  const stray = strayByteOffset(latin1);
  if (stray >= 0) {
    return [
      stray,
      'This byte is not valid UTF-8, so the whole file is read as Windows-1252, which garbles its other letters. Type it again.',
    ];
  }
  const declared = findDeclaration(bytes);
  if (declared && standardName(declared.label) === undefined) {
    const cause = `The encoding ${quote(declared.label)} is not known, so this file is read as Windows-1252.`;
    return [declared.offset, `${cause} Correct the name, or save the file as UTF-8.`];
  }
  return [
    declaredEncoding(bytes) ? -1 : firstForeignOffset(latin1),
    'This file is not UTF-8, so it is read as Windows-1252, but it seems to use another code page. Save it as UTF-8.',
  ];
}

function doubtAbout(text: string, bytes: Buffer, encoding: Encoding): Doubt | undefined {
  if (encoding === 'windows-1252') return doubtAboutWindows1252(bytes);
  if (!encoding.startsWith('code-page:')) return undefined;
  const cause = `This is no character of ${encoding.slice('code-page:'.length)}, the encoding that the file declares.`;
  return [text.indexOf('\uFFFD'), `${cause} Correct the declaration, or save the file as UTF-8.`];
}

/** The text of a source file, with a warning where it shows that it may have been read in the wrong encoding. */
export function decodeSource(path: string, bytes: Buffer): { source: SourceText; doubt: Diagnostic | undefined } {
  const encoding = detectEncoding(bytes);
  const source = { path, text: decodeText(bytes, encoding) };
  const [offset, message] = doubtAbout(source.text, bytes, encoding) ?? [-1, ''];
  return {
    source,
    doubt: offset < 0 ? undefined : diagnostic('doubtful-encoding', message, locationAt(source, offset)),
  };
}
