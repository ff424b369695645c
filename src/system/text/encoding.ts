import { isUtf8 } from 'node:buffer';
import { type Diagnostic, diagnostic } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';

export type Encoding = 'utf-8' | 'utf-8-bom' | 'utf-16le' | 'utf-16be' | 'windows-1252' | CodePage;

/** Any other encoding with one byte for each character, by its label: `code-page:koi8-r`. It is never detected. */
export type CodePage = `code-page:${string}`;

// Bytes 0x80 to 0x9F. Several Node releases decode "windows-1252" as Latin-1, so TextDecoder cannot be trusted here.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';
const BYTE_ORDER_MARK = '\uFEFF';

export function detectEncoding(bytes: Uint8Array): Encoding {
  const [first, second, third, fourth] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // No text holds NUL, so two ASCII characters padded with it are UTF-16 that lost its mark.
  if (first && second === 0 && third && fourth === 0) return 'utf-16le';
  if (first === 0 && second && third === 0 && fourth) return 'utf-16be';
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8-bom';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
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
      const characters = decodeText(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), encoding);
      const toByte = (character: string): string =>
        characters.includes(character) ? String.fromCharCode(characters.indexOf(character)) : '?';
      return Buffer.from(text.replace(/[\x80-\uFFFF]/g, toByte), 'latin1');
    }
  }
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

/**
 * Where a file that is read as Windows-1252 shows that it may be something else: UTF-8 with a stray byte, or another
 * code page. Western text seldom holds a valid UTF-8 sequence.
 */
export function doubtAbout(source: SourceText, bytes: Buffer): Diagnostic | undefined {
  const text = bytes.toString('latin1');
  const rest = text.replace(UTF_8_SEQUENCE, (sequence) => ' '.repeat(sequence.length));
  const strays = rest.match(/[\x80-\xFF]/g)?.length ?? 0;
  const isDamagedUtf8 = (text.match(UTF_8_SEQUENCE)?.length ?? 0) >= strays;
  const offset = isDamagedUtf8 ? rest.search(/[\x80-\xFF]/) : firstForeignOffset(text);
  const message = isDamagedUtf8
    ? 'This byte is not valid UTF-8, so the whole file is read as Windows-1252, which garbles its other letters. Type it again.'
    : 'This file is not UTF-8, so it is read as Windows-1252, but it seems to use another code page. Save it as UTF-8.';
  return offset < 0 ? undefined : diagnostic('doubtful-encoding', message, locationAt(source, offset));
}
