import type { Format } from '../../engine/contract/format.js';
import { renderPage } from './expand.js';
import { plan } from './plan.js';
import { DERIVATIONS, type PageJob, type Site } from './site.js';

export const format: Format<PageJob, Site> = { plan, render: renderPage, derivations: DERIVATIONS, threads: 'copy' };
