import type { Format } from '../../engine/contract/format.js';
import { renderProducts } from './products.js';
import { patternMatches } from './file-patterns.js';
import { fileTime } from './functions/names.js';
import { imageFacts } from './images/measure.js';
import { ancestry, exportPlace, inheritedValue, inheritedValues } from './inheritance.js';
import type { PageSummary, Pass, PippJob } from './model.js';
import { plan } from './plan.js';
import { renderPage } from './render.js';
import { siteMap } from './site-map.js';

export const format: Format<PippJob, Pass, PageSummary> = {
  plan,
  render: (job, context) => ('products' in job ? renderProducts(job.products, context) : renderPage(job, context)),
  derivations: [siteMap, inheritedValue, inheritedValues, ancestry, exportPlace, patternMatches, imageFacts, fileTime],
};
