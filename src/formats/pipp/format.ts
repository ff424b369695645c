// Pipp sites: XML pages that one XSLT stylesheet turns into HTML. Which pages exist is known only by running that
// stylesheet, so plan.ts transforms the site in passes (passes.ts) until its site map stays the same. render.ts
// transforms one page, functions/ are the extension functions that a stylesheet calls, and checks/ looks for slips.
import type { Format } from '../../engine/contract/format.js';
import { buildTime } from './clock.js';
import { renderGeneratedFiles } from './generated-files.js';
import { patternMatches } from './file-patterns.js';
import { fileTime } from './functions/names.js';
import { imageFacts } from './images/measure.js';
import { ancestry, exportPlace, inheritedValue, inheritedValues } from './inheritance.js';
import type { PageSummary, Pass, PippJob } from './model.js';
import { plan } from './plan.js';
import { renderPage } from './render.js';
import { siteMap } from './site-map.js';
import { findUnpublished } from './unpublished.js';

export const format: Format<PippJob, Pass, PageSummary> = {
  plan,
  render: (job, context) =>
    'generatedFiles' in job ? renderGeneratedFiles(job.generatedFiles, context) : renderPage(job, context),
  derivations: [
    siteMap,
    inheritedValue,
    inheritedValues,
    ancestry,
    exportPlace,
    patternMatches,
    imageFacts,
    fileTime,
    buildTime,
  ],
  findUnpublished,
};
