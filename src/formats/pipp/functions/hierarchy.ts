import { DiagnosticError, fail } from '../../../diagnostics/diagnostic.js';
import { quote } from '../../../diagnostics/suggest.js';
import { fileProblem } from '../../../engine/sources/file-problem.js';
import { asString } from '../../../languages/xslt/index.js';
import { withExtension } from '../../../system/files/paths.js';
import { patternMatches } from '../file-patterns.js';
import type { Child, Export } from '../model.js';
import type { Page, PippFunctions } from '../page.js';
import { inWorkspace, isPage } from '../paths.js';
import { isUrl } from '../site-map.js';
import { compiledStylesheet } from '../xml-files.js';

function copy(page: Page, pattern: string): void {
  if (page.copied.has(pattern)) return;
  page.context.derive(patternMatches, pattern);
  page.copied.add(pattern);
  page.summary.copies.push(pattern);
}

/** Pipp lists a child of any name, and builds only one that ends in `.pip`. */
function warnOfUnbuiltChild({ src, at }: Child, page: Page): void {
  const { context } = page;
  const candidates = [withExtension(src, 'pip'), `${src}/index.pip`];
  const meant = candidates.find((path) => context.find(path, context.workspace).kind === 'file');
  const advice =
    meant === undefined ? 'For a file or a URL, use <pipp-child-file>.' : `Did you mean ${quote(`/${meant}`)}?`;
  page.warn('child-not-built', `${quote(src)} does not end in ".pip", so nothing is published for it. ${advice}`, at);
}

export const HIERARCHY_FUNCTIONS: PippFunctions = {
  child: {
    arity: 1,
    call(page, call, path) {
      const child = { src: page.resolve(path), at: page.locate(call, path) };
      if (!isPage(child.src)) warnOfUnbuiltChild(child, page);
      page.summary.children.push(child);
      return undefined;
    },
  },

  'child-file': {
    arity: 2,
    call(page, call, path, title) {
      const { context } = page;
      const src = isUrl(asString(path)) ? asString(path) : page.resolve(path);
      if (!isUrl(src)) {
        const found = context.find(src, context.workspace);
        if (found.kind !== 'file') throw new DiagnosticError(fileProblem(found, context, inWorkspace(context)));
        copy(page, src);
      }
      const exports: Export[] = [
        ['title', asString(title)],
        ['link', isUrl(src) ? src : `/${src}`],
      ];
      page.summary.children.push({ src, at: page.locate(call, path), exports });
      return undefined;
    },
  },

  file: {
    arity: 1,
    call(page, _call, pattern) {
      const path = page.resolve(pattern);
      if (!page.recipes.has(path)) copy(page, path);
      return undefined;
    },
  },

  'map-view': {
    arity: 1,
    call(page, call, path) {
      const { context } = page;
      const view = page.resolve(path);
      if (page.viewDepth >= context.limits.nesting) {
        const cause = `Map views nest more than ${context.limits.nesting} deep at ${quote(view)}.`;
        fail('include-cycle', `${cause} Look for a view that calls itself, or raise limits.nesting.`);
      }
      const stylesheet = compiledStylesheet(view, context);
      // Edits to a body change the links. A view that never names them gets a map without them, and stays cached.
      const map = page.siteMap(stylesheet.names.used.has('links'));
      page.viewDepth++;
      const { text, spans } = page.transform(stylesheet, map, call);
      page.viewDepth--;
      return page.asMarkup({ text, spans }, call);
    },
  },

  link: {
    arity: 1,
    call(page, _call, href) {
      page.summary.links.push(asString(href));
      return undefined;
    },
  },
};
