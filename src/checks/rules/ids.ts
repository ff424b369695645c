import { didYouMean, quote } from '../../diagnostics/suggest.js';
import { PLACEHOLDER } from '../facts/attributes.js';
import type { IdFault, IdReference } from '../facts/facts.js';
import type { Finding } from '../finding.js';
import type { CheckedFile } from '../site.js';
import type { View } from '../views.js';
import { maySuggest } from './suggestions.js';

const CONVERTER_ID = /^(?:cb\d+(?:-\d+)?|fn(?:ref)?\d+|footnotes?(?:-.+)?)$/;

function describeFault([code, id]: IdFault): string {
  if (code === 'empty-id') return 'This id is empty. Give it a value, or remove the attribute.';
  if (code === 'malformed-id') {
    const mended = id.trim().replace(/\s+/g, '-');
    return `The id ${quote(id)} holds white space, which no id may.${mended && ` Write ${quote(mended)}.`}`;
  }
  const way = CONVERTER_ID.test(id)
    ? 'Each Markdown file numbers its code blocks and footnotes from 1: join the files, or add the id to "ignore".'
    : 'Rename or remove one of the two.';
  return `The id ${quote(id)} is used twice in one page. ${way}`;
}

export function checkIds(file: CheckedFile): Finding[] {
  return (file.facts?.idFaults ?? []).map((fault) => {
    const [code, subject, offset, firstOffset] = fault;
    return { code, message: describeFault(fault), file: file.path, offset, subject, firstOffset };
  });
}

/** The way out for an id that is missing from a page. */
export function adviceForId(id: string, view: View, candidates: ReadonlySet<string> = view.ids): string {
  const declare = view.scripted ? ' If a script creates it, add it to "scriptIds" in pagekiln.jsonc.' : '';
  return (
    (maySuggest(view.site, candidates.size) && didYouMean(id, candidates)) ||
    declare ||
    ' Add that id, or correct the name.'
  );
}

function describeReference([attribute, id, , wanted]: IdReference, view: View): string {
  if (wanted) return `${attribute} names ${quote(id)}, but that element is not ${wanted}. Move the id to one.`;
  if (attribute !== 'usemap') {
    return `${attribute} names the id ${quote(id)}, which no element has.${adviceForId(id, view)}`;
  }
  return `usemap=${quote(id)} names no <map> of the page. Write # and the map's name.`;
}

export function checkReferences(file: CheckedFile, view: View): Finding[] {
  const findings: Finding[] = [];
  for (const reference of file.facts?.references ?? []) {
    const [attribute, id, offset, wanted] = reference;
    const isMap = attribute === 'usemap';
    // A map may come from a partial or from a script, and neither can be told from the facts.
    if (
      isMap
        ? id.includes('#') && (view.members.length > 1 || view.site.isScriptId(id.slice(1)))
        : !wanted && view.mayHaveId(id)
    ) {
      continue;
    }
    if (view.scripted && PLACEHOLDER.test(id)) continue;
    const isSelector = attribute.startsWith('hx-');
    findings.push({
      code: isSelector ? 'broken-htmx-selector' : 'broken-id-reference',
      message: describeReference(reference, view),
      file: file.path,
      offset,
      subject: isSelector ? `#${id}` : id,
      missing: { path: view.page.path, id },
    });
  }
  return findings;
}
