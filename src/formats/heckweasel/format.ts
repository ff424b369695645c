import type { Format } from '../../engine/contract/format.js';
import { DERIVATIONS } from './facts.js';
import { plan } from './plan.js';
import { renderPage } from './render.js';
import type { PageJob, SourceTree } from './source-tree.js';

export const format: Format<PageJob, SourceTree> = {
  plan,
  render: renderPage,
  derivations: DERIVATIONS,
  threads: 'plan',
};
