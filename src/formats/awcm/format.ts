// The AWCM format (docs/formats/awcm.md): HTML pages whose title and body go into a theme's Jinja templates.
// stock-components.ts runs first and describes the generated pages; plan.ts makes a job of those and of each page in
// `content/`; render.ts applies the theme. html/ reads and rewrites a page's markup as the original's parser did.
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
