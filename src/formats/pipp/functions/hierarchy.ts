import { DiagnosticError, fail } from '../../../diagnostics/diagnostic.js';
import { quote } from '../../../diagnostics/suggest.js';
import { fileProblem } from '../../../engine/sources/file-problem.js';
import { asString } from '../../../languages/xslt/index.js';
import { patternMatches } from '../file-patterns.js';
import type { Export } from '../model.js';
import type { Page, PippFunctions } from '../page.js';
import { inWorkspace } from '../paths.js';
import { isUrl } from '../site-map.js';
import { compiledStylesheet } from '../xml-files.js';

function copy(page: Page, pattern: string): void {
  if (page.copied.has(pattern)) return;
  page.context.derive(patternMatches, pattern);
  page.copied.add(pattern);
  page.summary.copies.push(pattern);
}

export const HIERARCHY_FUNCTIONS: PippFunctions = {
  child: {
    arity: 1,
    call(page, call, path) {
      page.summary.children.push({ src: page.resolve(path), at: page.locate(call, path) });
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
      const { context, views } = page;
      const view = page.resolve(path);
      if (views.length >= context.limits.nesting) {
        const cause = `Map views nest more than ${context.limits.nesting} deep at ${quote(view)}.`;
        fail('include-cycle', `${cause} Look for a view that calls itself, or raise limits.nesting.`);
      }
      const { stylesheet, namesLinks } = compiledStylesheet(view, context);
      views.push(view);
      const result = page.transform(stylesheet, page.siteMap(namesLinks), call);
      views.pop();
      return result;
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
