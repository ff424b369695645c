// The Cull Front format (docs/formats/cullfront.md): HTML assembled from tables whose rows are keyed by element ID.
// plan.ts makes a job of each row of the build file. For one output, tables.ts reads its tables, resolve.ts follows the
// IDs to a tree of nodes, write.ts writes that as HTML, and additions.ts adds the HTMX and Alpine attributes.
import type { Format } from '../../engine/contract/format.js';
import { plan } from './plan.js';
import { render } from './render.js';
import { review } from './review.js';
import { DERIVATIONS, type OutputJob, type BuildPlan, type Usage } from './build-plan.js';

export const format: Format<OutputJob, BuildPlan, Usage> = {
  plan,
  render,
  review,
  derivations: DERIVATIONS,
  threads: 'copy',
};
