import type { Format } from '../../engine/contract/format.js';
import { renderPage } from './expand.js';
import { plan } from './plan.js';
import { DERIVATIONS, type PageJob, type ProjectData } from './project-data.js';

export const format: Format<PageJob, ProjectData> = {
  plan,
  render: renderPage,
  derivations: DERIVATIONS,
  threads: 'copy',
};
