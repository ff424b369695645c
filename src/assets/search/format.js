// The format of the index, which the build writes and the browser reads. Every file is JSON, and all but the first are
// in data/ and named after their content, so that a browser never joins the files of two builds.
//
//   index.json  For each language, the largest first: [language, catalogue].
//   catalogue   { pageCount, shards: [[first term, file]], pages: [file], spellings: [file] }
//   shard       A run of the sorted terms: [[term, postings]].
//   pages       PAGES_PER_FILE pages, each as [path, title, ...passages].
//   passage     Some of a page's text, as sections: [[id, heading, text]].
//   spellings   The words that `spellingFiles` puts there, with spaces between them.
//
// A term's postings are pairs of numbers: how far the page's number is from the last one, and a code for the hit.

export const PAGES_PER_FILE = 24;
export const SECTIONS_PER_PASSAGE = 63;
/** A hit in the text weighs from 1 to this. */
export const MAX_WEIGHT = 8;
const MAX_HEADING_WORDS = 15;
/** Shorter words are one edit away from too many others. */
export const MIN_TYPO_LENGTH = 4;

/** The code of a hit in the text of a passage. */
export function textCode(passage, weight) {
  return (passage * MAX_WEIGHT + weight - 1) * 2;
}

/** The code of a hit in a heading of `length` words. The page's title is section -1 of passage 0. */
export function headingCode(passage, section, length) {
  const heading = passage * (SECTIONS_PER_PASSAGE + 1) + section + 1;
  return (heading * (MAX_HEADING_WORDS + 1) + Math.min(length, MAX_HEADING_WORDS)) * 2 + 1;
}

function hitOf(page, code) {
  const value = code >> 1;
  if (code % 2 === 0) return { page, passage: Math.floor(value / MAX_WEIGHT), weight: (value % MAX_WEIGHT) + 1 };
  const heading = Math.floor(value / (MAX_HEADING_WORDS + 1));
  const passage = Math.floor(heading / (SECTIONS_PER_PASSAGE + 1));
  const section = (heading % (SECTIONS_PER_PASSAGE + 1)) - 1;
  return { page, passage, heading, section, length: value % (MAX_HEADING_WORDS + 1) };
}

// A number takes one character for each five bits, the lowest first. The last is from another range of characters than
// the others. JSON has to escape nothing in either range.
const LAST_DIGIT = '#'.charCodeAt(0);
const OTHER_DIGIT = '^'.charCodeAt(0);

/** Writes a number into `bytes` at `offset`, and returns the offset after it. */
export function writeNumber(bytes, offset, number) {
  for (; number >= 32; number >>>= 5) bytes[offset++] = OTHER_DIGIT + (number & 31);
  bytes[offset] = LAST_DIGIT + number;
  return offset + 1;
}

export function readPostings(postings) {
  const numbers = [];
  for (let index = 0, number = 0, shift = 0; index < postings.length; index++) {
    const digit = postings.charCodeAt(index);
    if (digit >= OTHER_DIGIT) {
      number += (digit - OTHER_DIGIT) << shift;
      shift += 5;
    } else {
      numbers.push(number + ((digit - LAST_DIGIT) << shift));
      number = shift = 0;
    }
  }
  const hits = [];
  for (let index = 0, page = 0; index < numbers.length; index += 2) {
    hits.push(hitOf((page += numbers[index]), numbers[index + 1]));
  }
  return hits;
}

/** FNV-1a. */
export function hashOfText(text) {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}

/**
 * Which of `count` spelling files list a word. Its keys are its first three letters with one left out. Two words that
 * are one edit apart always share such a key, so three files hold all that a mistyped word can mean.
 */
export function spellingFiles(word, count) {
  const [first, second, third] = word;
  return new Set([first + second, first + third, second + third].map((key) => hashOfText(key) % count));
}
