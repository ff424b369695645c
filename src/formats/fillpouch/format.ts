// The FillPouch format (docs/formats/fillpouch.md): text files whose pouches, `[[…]]`, insert files and variables.
// plan.ts reads the project file and makes a job of each main file and clone. pouches.ts splits a file at its pouches,
// expand.ts runs them for one page, and review.ts reports the variables that no page has read.
import type { Format } from '../../engine/contract/format.js';
import { renderPage } from './expand.js';
import { plan } from './plan.js';
import { DERIVATIONS, type PageJob, type ProjectData, type VariableUsage } from './project-data.js';
import { review } from './review.js';

export const format: Format<PageJob, ProjectData, VariableUsage> = {
  plan,
  render: renderPage,
  review,
  derivations: DERIVATIONS,
  threads: 'copy',
};
