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
