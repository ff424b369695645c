import { unmapped } from '../../diagnostics/mapped-text.js';
import type { Format } from '../../engine/contract/format.js';
import { renderPage } from '../../site/pages/render.js';
import { type MarkdownJob, plan } from './plan.js';
import type { Site } from '../../site/model.js';
import { attribute, listing, pagesBelow, siteFacts, surroundings } from '../../site/queries.js';
import { renderRedirect } from '../../site/pages/redirects.js';
import { repository, spellsId, target } from '../../site/links/targets.js';

export const format: Format<MarkdownJob, Site> = {
  plan,
  render(job, context) {
    if (job.kind === 'page') return renderPage(job, context);
    if (job.kind === 'redirect') return renderRedirect(job, context);
    return { outputs: [{ path: job.path, content: unmapped(job.text), auxiliary: true }] };
  },
  threads: 'plan',
  derivations: [attribute, listing, pagesBelow, repository, siteFacts, spellsId, surroundings, target],
};
