// Tells front matter from prose by the look of its lines. A parser cannot decide that: `Note: mind the step` between two
// rules is valid YAML, and front matter with one quote missing is not.
import { fail } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { knownKey } from './keys.js';

/**
 * The start of an entry in YAML, TOML or JSON, also where the space after the colon is missing or the colon is CJK's.
 */
const ENTRY = /^ {0,3}["']?([\p{L}_$][\p{L}\p{N}_$. -]{0,60}?)["']?[ \t]*(?:[=：]|:(?!\/\/))/u;
const WITHHOLDING =
  /^[ \t]*(?:- )?["']?(?:draft["']?\s*[:=：]\s*["']?(?:true|yes)|publish(?:ed)?["']?\s*[:=：]\s*["']?(?:false|no))["']?,?\s*(?:#|$)/i;
const STARTS_WITH_BLANK_LINE = /^[ \t]*[\r\n]/;
const ENDS_WITH_BLANK_LINE = /(?:\r(?!\n)|\n)[ \t]*(?:\r\n?|\n)$/;
const CODE_FENCE = /^ {0,3}(?:```|~~~)/;
/** A fence, or what a slip or a word processor has made of one. */
const ANY_FENCE = /^ {0,3}\\?(?:[-+;*_=]{2,}|[-–—]*[–—][-–—]*|- - -|\.\.\.)(?: ?[a-z]+)?\s*$/;
/** Front matter that has gone astray is sought this far into the text. */
const MAX_STRAY_LENGTH = 4000;

const keyOf = (line: string): string | undefined => ENTRY.exec(line)?.[1];
const isKnown = (key: string | undefined): boolean => key !== undefined && knownKey(key) !== undefined;
const isLowerCase = (key: string | undefined): boolean => key !== undefined && /^[\p{Ll}_$]\S*$/u.test(key);

/** Without blank lines, comments and fenced code, in which a document may show front matter as an example. */
function significantLines(block: string): string[] {
  let isInCode = false;
  return block.split(/[\r\n]+/).filter((line) => {
    if (CODE_FENCE.test(line)) isInCode = !isInCode;
    return !isInCode && !/^\s*(?:#|$)/.test(line);
  });
}

/** Whether a line of the block is `draft: true` or `published: false`, in any of the three syntaxes. */
export function saysDraft(block: string): boolean {
  return significantLines(block).some((line) => WITHHOLDING.test(line));
}

/** Whether the text between two fences is meant as front matter, so that it is an error if it does not parse. */
export function looksLikeFrontMatter(block: string): boolean {
  if (saysDraft(block)) return true;
  const keys = significantLines(block)
    .filter((line, index) => index === 0 || !/^[\s-]/.test(line))
    .map((line) => keyOf(line.replace(/^\s*\{?/, '')));
  const [first] = keys;
  const entries = keys.filter((key) => key !== undefined);
  // Prose usually keeps a blank line's distance from a rule, and starts its sentences with a capital.
  const isOnlyEntries = first !== undefined && entries.length === keys.length && !ENDS_WITH_BLANK_LINE.test(block);
  if (isOnlyEntries && (entries.length > 1 || isKnown(first) || !/^\p{Lu}/u.test(first))) return true;
  if (STARTS_WITH_BLANK_LINE.test(block)) return isLowerCase(first) && keys.some(isKnown);
  if (isLowerCase(first) || isKnown(first)) return true;
  return entries.some((key) => isKnown(key) && (isLowerCase(key) || 2 * entries.length > keys.length));
}

/** Whether a block reads as Markdown between two rules, although it is also a YAML mapping with these keys. */
export function looksLikeProse(block: string, keys: readonly string[]): boolean {
  if (keys.some(isKnown)) return false;
  if (/^\s*(?:<[a-z!]|!?\[)/i.test(block)) return true;
  if (!STARTS_WITH_BLANK_LINE.test(block)) return false;
  return /^\s*#/.test(block) || (/^\s*\p{Lu}/u.test(block) && ENDS_WITH_BLANK_LINE.test(block));
}

/**
 * Throws if the text from `start` on opens with front matter that was not read as such: one of its fences is missing or
 * mistyped, or a heading or other front matter comes before it. It would be published as text, and its keys lost.
 */
export function refuseStrayFrontMatter(source: SourceText, start: number, isFirstBlock: boolean): void {
  const lines = source.text.slice(start, start + MAX_STRAY_LENGTH).matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g);
  let line: string | undefined;
  let offset = start;
  const advance = (): void => {
    const next = lines.next().value;
    [line, offset] = [next?.[1], start + (next?.index ?? 0)];
  };
  const skipBlankLines = (): void => {
    do advance();
    while (line?.trim() === '');
  };
  const isAt = (pattern: RegExp): boolean => line !== undefined && pattern.test(line);

  skipBlankLines();
  const isAfterHeading = isAt(/^#{1,6} /);
  if (isAfterHeading) skipBlankLines();
  const at = offset;
  const opening = isAt(ANY_FENCE) ? line : undefined;
  if (opening !== undefined) skipBlankLines();
  if (!isAt(ENTRY)) return;
  const entries: string[] = [];
  while (!isAt(ANY_FENCE) && (isAt(ENTRY) || isAt(/^(?:\s+\S|- |# )/))) {
    entries.push(line ?? '');
    advance();
  }
  const closing = isAt(ANY_FENCE) ? line : undefined;

  const isFenced = opening !== undefined || closing !== undefined;
  const isAtTop = isFirstBlock && !isAfterHeading;
  const hasKnownKey = entries.map(keyOf).some((key) => isKnown(key) && isLowerCase(key));
  const isStray = saysDraft(entries.join('\n'))
    ? isFenced || isAtTop
    : hasKnownKey && (isAtTop ? isFenced : opening !== undefined && closing !== undefined);
  if (!isStray) return;

  let cause = 'is not at the top of the file. Move it there, into one block';
  if (isAtTop && /^(?:---|\+\+\+)\s*$/.test(opening ?? '')) {
    cause = `is never closed. End it with a line that holds only ${opening?.trim() ?? ''}`;
  } else if (isAtTop) cause = 'does not open with a line that holds only ---. Put such a line above and below it';
  fail('syntax-error', `This looks like front matter, but it ${cause}.`, locationAt(source, at));
}
