// Site steps: work on the whole site, for any format. engine/contract/step.ts says what a step is.
import type { Step } from '../engine/contract/step.js';
import { CONTENT_STEPS } from './content-files.js';
import { feed } from './feed.js';
import { search } from './search/search.js';
import { sitemap } from './sitemap.js';

export const STEPS: readonly Step[] = [sitemap, feed, search, ...CONTENT_STEPS];
