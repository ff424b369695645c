import type { Format } from '../../engine/contract/format.js';
import { type Navigation, NAVIGATION_LIST } from './navigation.js';
import { plan } from './plan.js';
import { type PageJob, renderPage } from './render.js';
import { COMPONENT_SUPPORT } from './stock-components.js';

export const format: Format<PageJob, Navigation> = {
  plan,
  render: renderPage,
  derivations: [NAVIGATION_LIST],
  components: COMPONENT_SUPPORT,
  threads: 'copy',
};
