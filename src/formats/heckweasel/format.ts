import type { Format } from '../../engine/contract/format.js';
import { DERIVATIONS } from './facts.js';
import { plan } from './plan.js';
import { renderPage } from './render.js';
import type { PageJob, Site } from './site.js';

export const format: Format<PageJob, Site> = { plan, render: renderPage, derivations: DERIVATIONS, threads: 'plan' };
