// Which names a site's own stylesheets use. The text is searched, without regard to what a path would select, so the
// answer errs towards "used". That is the safe side for all who ask.
import type { Location } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';

/** A place that reads an export: `exports/NAME` in a view, `/pipp/NAME`, or the argument of an import function. */
export interface ExportUse {
  readonly name: string;
  /** It reads the exported text, and not the element in the page. */
  readonly isOfValue: boolean;
  /** It stands in a `test` or in a predicate, so the stylesheet expects that the export may be missing. */
  readonly isTested: boolean;
  readonly at: () => Location;
}

/** A name in a path, other than one that reads an export. That of an attribute begins with "@". */
export interface NameTest extends Pick<ExportUse, 'name' | 'isTested' | 'at'> {
  /** Such as `select` or `match`; empty between braces. */
  readonly attribute: string;
  /** It is the whole expression. */
  readonly isWhole: boolean;
  /** No step follows it. */
  readonly isLast: boolean;
  /** It follows `../`, which from `<body>` leads to an export. */
  readonly isOfParent: boolean;
}

export interface StylesheetNames {
  /** Each word in an expression or a pattern, other than functions and variables. */
  readonly used: ReadonlySet<string>;
  /** Those in the patterns of templates, each with its first place. */
  readonly matched: ReadonlyMap<string, () => Location>;
  readonly exportUses: readonly ExportUse[];
  readonly tests: readonly NameTest[];
  /** It also selects from other files, or from trees of its own making. */
  readonly hasOtherInput: boolean;
}

const NAME = '[\\p{L}_][\\p{L}\\p{N}_.-]*';
const EXPRESSION =
  /(?:\b(select|match|test|use|count|from|value)\s*=|<!ENTITY\s+\S+)\s*(?:"[^"]*"|'[^']*')|\{[^{}]*\}/g;
const WORD = new RegExp(`(?<![\\p{L}\\p{N}_.$-])${NAME}(?![\\p{L}\\p{N}_.-]|\\s*\\(|:)`, 'gu');
const BEFORE_EXPORT = /(?:(?<![\w.-])(?:exports|(pipp))\/|:import(?:-join)?\(\s*['"])$/;
const LONGEST_PREFIX = 30;
const OTHER_INPUT = /(?:\bdocument|:node-set|:tokenize|:split)\s*\(/;
const OPERATORS = ['and', 'or', 'div', 'mod'];

const blanked = (part: string): string => ' '.repeat(part.length);

/**
 * Each word of an expression that is written with its quotes or braces, and whether it is in a predicate or a string.
 */
function* wordsOf(written: string): Iterable<{ name: string; index: number; inPredicate: boolean; inString: boolean }> {
  let [depth, scanned, openQuote] = [0, 1, ''];
  for (const { 0: name, index } of written.matchAll(WORD)) {
    for (; scanned < index; scanned++) {
      const character = written.charAt(scanned);
      if (openQuote) openQuote = character === openQuote ? '' : openQuote;
      else if (character === '"' || character === "'") openQuote = character;
      else depth += Number(character === '[') - Number(character === ']');
    }
    yield { name, index, inPredicate: depth > 0, inString: openQuote !== '' };
  }
}

export function namesIn(sources: readonly SourceText[]): StylesheetNames {
  const [used, matched] = [new Set<string>(), new Map<string, () => Location>()];
  const [exportUses, tests]: [ExportUse[], NameTest[]] = [[], []];
  let hasOtherInput = false;
  for (const source of sources) {
    const text = source.text.replace(/<!--[^]*?-->/g, blanked);
    for (const { 0: whole, 1: attribute = '', index: start } of text.matchAll(EXPRESSION)) {
      const opening = whole.search(/["'{]/);
      const written = whole.slice(opening).replace(/&(?:lt|gt|amp);/g, blanked);
      // Braces also stand in scripts and style sheets, and `value` is also an attribute of HTML.
      const isXPath =
        attribute === ''
          ? /="[^"<>]*$/.test(text.slice(Math.max(0, start - 200), start))
          : !/^(?:value|from)/.test(attribute);
      hasOtherInput ||= OTHER_INPUT.test(written);
      for (const { name, index, inPredicate, inString } of wordsOf(written)) {
        const at = (): Location => locationAt(source, start + opening + index);
        const [before, after] = [
          written.slice(Math.max(0, index - LONGEST_PREFIX), index),
          written.slice(index + name.length),
        ];
        const isTested = attribute === 'test' || inPredicate;
        const ofExport = BEFORE_EXPORT.exec(before);
        used.add(name);
        if (attribute === 'match' && !matched.has(name)) matched.set(name, at);
        if (ofExport) exportUses.push({ name, isOfValue: !ofExport[1], isTested, at });
        else if (isXPath && !inString && !OPERATORS.includes(name)) {
          tests.push({
            name: /(?:@|attribute::)(?:[\w.-]+:)?$/.test(before) ? `@${name}` : name,
            attribute,
            isTested,
            isWhole: written.slice(1, -1).trim() === name,
            isLast: !/^\s*\//.test(after),
            isOfParent: before.endsWith('../'),
            at,
          });
        }
      }
    }
  }
  return { used, matched, exportUses, tests, hasOtherInput };
}
