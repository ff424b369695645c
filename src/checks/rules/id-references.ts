import { quote } from '../../diagnostics/suggest.js';
import { PLACEHOLDER } from '../../languages/html/attributes.js';
import type { IdReference } from '../../languages/html/facts.js';
import type { Finding } from '../finding.js';
import type { Rule } from '../rule.js';
import type { CheckedFile } from '../site.js';
import { adviceForId } from '../suggestions.js';
import type { View } from '../views.js';

function describeReference([attribute, id, , wanted]: IdReference, view: View): string {
  if (wanted) return `${attribute} names ${quote(id)}, but that element is not ${wanted}. Move the id to one.`;
  if (attribute !== 'usemap') {
    return `${attribute} names the id ${quote(id)}, which no element has.${adviceForId(id, view)}`;
  }
  return `usemap=${quote(id)} names no <map> of the page. Write # and the map's name.`;
}

function checkReferences(file: CheckedFile, view: View): Finding[] {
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

/** An attribute that names an id, such as `for` or `aria-labelledby`, must name an element of the page. */
export const idReferences: Rule = { scope: 'page', check: checkReferences };
