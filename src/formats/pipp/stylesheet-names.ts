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

export interface StylesheetNames {
  /** Each word in an expression or a pattern, other than functions and variables. */
  readonly used: ReadonlySet<string>;
  /** Those in the patterns of templates, each with its first place. */
  readonly matched: ReadonlyMap<string, () => Location>;
  readonly exportUses: readonly ExportUse[];
}

const NAME = '[\\p{L}_][\\p{L}\\p{N}_.-]*';
const EXPRESSION =
  /(?:\b(select|match|test|use|count|from|value)\s*=|<!ENTITY\s+\S+)\s*(?:"[^"]*"|'[^']*')|\{[^{}]*\}/g;
const WORD = new RegExp(`(?<![\\p{L}\\p{N}_.$-])${NAME}(?![\\p{L}\\p{N}_.-]|\\s*\\(|:)`, 'gu');
const BEFORE_EXPORT = /(?:(?<![\w.-])(?:exports|(pipp))\/|:import(?:-join)?\(\s*['"])$/;
const LONGEST_PREFIX = 30;

export function namesIn(sources: readonly SourceText[]): StylesheetNames {
  const names = { used: new Set<string>(), matched: new Map<string, () => Location>(), exportUses: [] as ExportUse[] };
  for (const source of sources) {
    const text = source.text.replace(/<!--[^]*?-->/g, (comment) => ' '.repeat(comment.length));
    for (const { 0: whole, 1: attribute = '', index: start } of text.matchAll(EXPRESSION)) {
      let [depth, scanned] = [0, attribute.length];
      for (const { 0: name, index } of whole.matchAll(WORD)) {
        if (index < attribute.length) continue;
        for (; scanned < index; scanned++) depth += Number(whole[scanned] === '[') - Number(whole[scanned] === ']');
        const at = (): Location => locationAt(source, start + index);
        names.used.add(name);
        if (attribute === 'match' && !names.matched.has(name)) names.matched.set(name, at);
        const before = BEFORE_EXPORT.exec(whole.slice(Math.max(0, index - LONGEST_PREFIX), index));
        if (before)
          names.exportUses.push({ name, isOfValue: !before[1], isTested: attribute === 'test' || depth > 0, at });
      }
    }
  }
  return names;
}
