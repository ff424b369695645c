// The site layer: all that a format with the built-in theme need not write itself. Such a format finds the pages of a
// project and hands them over. This folder gives them titles, navigation, tags and layouts, and rewrites their links.
import { unmapped } from '../diagnostics/mapped-text.js';
import type { Format, PlanContext } from '../engine/contract/format.js';
import type { Syntax } from '../languages/markdown/syntax.js';
import { loadParsers } from './data/data.js';
import { LINK_DERIVATIONS } from './links/targets.js';
import { isVault, readsAsVault } from './links/vault.js';
import type { SiteModel, SiteSources } from './model.js';
import { surroundings } from './navigation/surroundings.js';
import { pictureSize } from './pages/pictures.js';
import { renderRedirect } from './pages/redirects.js';
import { renderPage } from './pages/render.js';
import { planSite, type SiteJob } from './plan.js';
import { attribute, homePages, listing, pagesBelow, siteFacts } from './queries.js';
import { logos } from './theme/pictures.js';

export interface SiteReader {
  /** The extensions of Markdown that the project's pages may use. */
  readonly syntax: readonly Syntax[];
  /** Further extensions, for a project that is a vault of Obsidian or Foam or that sets `site.wikiLinks`. */
  readonly vaultSyntax?: readonly Syntax[];
  /** Runs on every build, on worker threads too, so it may use only files and settings. */
  read(context: PlanContext): SiteSources | Promise<SiteSources>;
}

export function themedFormat(reader: SiteReader): Format<SiteJob, SiteModel> {
  const { syntax: plain, vaultSyntax = [] } = reader;
  const inVault = [...vaultSyntax, ...plain];
  return {
    async plan(context) {
      await loadParsers(context);
      const syntax = isVault(context.checkout.prefix, context) ? inVault : plain;
      return planSite(await reader.read(context), syntax, context);
    },
    render(job, context) {
      const syntax = context.derive(readsAsVault) ? inVault : plain;
      if (job.kind === 'page') return renderPage(job, syntax, context);
      if (job.kind === 'redirect') return renderRedirect(job, syntax, context);
      return { outputs: [{ path: job.path, content: unmapped(job.text), auxiliary: true }] };
    },
    threads: 'plan',
    derivations: [
      attribute,
      homePages,
      listing,
      pagesBelow,
      siteFacts,
      surroundings,
      pictureSize,
      logos,
      ...LINK_DERIVATIONS,
    ],
  };
}
