import { quote } from '../../diagnostics/suggest.js';
import type { IdFault } from '../../languages/html/facts.js';
import type { Rule } from '../rule.js';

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

/** An id must be unique in its page, not empty, and free of white space. The scanner has found those that are not. */
export const ids: Rule = {
  scope: 'file',
  check: ({ path, facts }) =>
    (facts?.idFaults ?? []).map((fault) => {
      const [code, subject, offset, firstOffset] = fault;
      return { code, message: describeFault(fault), file: path, offset, subject, firstOffset };
    }),
};
