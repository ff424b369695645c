// What the site checks take for a link or an id reference, for a format that moves markup from one page to another.
export { type Attribute, type Tag, valueOf, valueOffset, withoutDataPrefix } from '../checks/facts/attributes.js';
export { cssLinks } from '../checks/facts/css.js';
export type { Link } from '../checks/facts/facts.js';
export { referencesIn } from '../checks/facts/id-references.js';
export { scan } from '../checks/facts/scan.js';
export { percentDecode } from '../checks/urls.js';
export { collectLinks } from '../checks/facts/tag-links.js';
