// The Heckweasel format (docs/formats/heckweasel.md): a folder of Jinja and Markdown files, with `.meta` files beside
// them, becomes a site of the same shape. plan.ts decides what each file is, and render.ts runs its steps. Templates ask
// about other files through functions.ts; each answer is a derivation in facts.ts, so an edit rebuilds few pages.
import type { Format } from '../../engine/contract/format.js';
import { DERIVATIONS } from './facts.js';
import { reviewKeys } from './key-review.js';
import { plan } from './plan.js';
import type { KeysRead, PageJob, SourceTree } from './source-tree.js';

export const format: Format<PageJob, SourceTree, KeysRead> = {
  plan,
  // Loaded late, so that a build that reuses every page does not pay for the highlighter and the Markdown converter.
  render: async (job, context) => (await import('./render.js')).renderPage(job, context),
  review: reviewKeys,
  derivations: DERIVATIONS,
  threads: 'plan',
};
