import type { Rule } from '../rule.js';
import { htmxSelectors } from './htmx-selectors.js';
import { idReferences } from './id-references.js';
import { ids } from './ids.js';
import { links } from './links.js';

/** Every rule of the site checks. */
export const RULES: readonly Rule[] = [ids, links, idReferences, htmxSelectors];
