// Typesets the formulas of a finished page, whether its text, a template or the `markdown` filter wrote them.
import { diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import { applyEdits } from '../../diagnostics/edits.js';
import type { MappedText } from '../../diagnostics/mapped-text.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import { shorten } from '../../languages/html/plain-text.js';
import { formulasInSource } from '../../languages/markdown/syntax/mathematics.js';
import { typeset } from '../../languages/tex/formulas.js';
import { addTo } from '../../system/multimap.js';

/** A page with more has one cause for them all. */
const MAX_WARNINGS = 100;
const EXCERPT_LENGTH = 60;

const onOneLine = (tex: string): string => tex.replace(/\s+/g, ' ').trim();

/** Gives the place of one formula after another. Equal formulas take their places in the order of the source. */
function placeFinder(source: SourceText): (tex: string) => Location | undefined {
  const offsets = new Map<string, number[]>();
  for (const { tex, start } of formulasInSource(source.text)) addTo(offsets, onOneLine(tex), start);
  return (tex) => {
    // The reader finds no formula in the argument of a filter, or in raw HTML.
    const offset = offsets.get(onOneLine(tex))?.shift() ?? source.text.indexOf(tex.trim());
    return offset < 0 ? undefined : locationAt(source, offset);
  };
}

/** A formula that is not found in `source`, such as one from a data file, is reported at `origin`. */
export async function withMathml(
  html: MappedText,
  source: SourceText | undefined,
  origin: Location,
  context: Context,
): Promise<MappedText> {
  const { edits, faults } = await typeset(html.text);
  const placeOf = source && faults.length > 0 ? placeFinder(source) : undefined;
  for (const { tex, reason } of faults.slice(0, MAX_WARNINGS)) {
    const subject = shorten(onOneLine(tex), EXCERPT_LENGTH);
    const message =
      `The formula ${quote(subject)} is shown as it was typed. ${reason}. ` +
      'Correct it, or write \\$ for a dollar sign that starts no formula.';
    context.report(diagnostic('invalid-formula', message, placeOf?.(tex) ?? origin, { subject }));
  }
  return edits.length > 0 ? applyEdits(html, edits, context.textOptions.tracing) : html;
}
