import type { checkSelectors } from '../htmx/check-selectors.js';
import type { Rule } from '../rule.js';

let check: typeof checkSelectors | undefined;

/** Each selector in an htmx attribute must match an element. That takes a full HTML parser, which few sites need. */
export const htmxSelectors: Rule = {
  scope: 'page',
  async prepare({ files }) {
    if (check || ![...files.values()].some(({ facts }) => facts?.selectors)) return;
    check = (await import('../htmx/check-selectors.js')).checkSelectors;
  },
  check: (file, view) => (check && file.facts?.selectors ? check(file, view) : []),
};
