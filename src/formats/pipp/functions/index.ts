// Pipp's extension functions. Each acts on the `Page` that is being transformed, also when a view calls it.
import { DiagnosticError } from '../../../diagnostics/diagnostic.js';
import type { ExtensionFunction, Extensions } from '../../../languages/xslt/index.js';
import { argumentLocation, isUsersPlace, type Page, type PippFunction } from '../page.js';
import { EXPORT_FUNCTIONS } from './exports.js';
import { HIERARCHY_FUNCTIONS } from './hierarchy.js';
import { IMAGE_FUNCTIONS } from './images.js';
import { LISTING_FUNCTIONS } from './listings.js';
import { NAME_FUNCTIONS } from './names.js';

const NAMESPACE = 'http://pajhome.org.uk/web/pipp/xml-namespace';

const FUNCTIONS = Object.entries({
  ...HIERARCHY_FUNCTIONS,
  ...EXPORT_FUNCTIONS,
  ...NAME_FUNCTIONS,
  ...LISTING_FUNCTIONS,
  ...IMAGE_FUNCTIONS,
});

function bound(definition: PippFunction, page: Page): ExtensionFunction {
  return {
    arity: definition.arity,
    call(args, call) {
      if (page.viewDepth === 0) page.calledOn.add(call.node.offset);
      try {
        return definition.call(page, call, ...args);
      } catch (thrown) {
        const at = argumentLocation(args[definition.subject ?? 0]);
        if (!at || !(thrown instanceof DiagnosticError) || thrown.diagnostic.file !== undefined) throw thrown;
        const { location } = call;
        throw new DiagnosticError({
          ...thrown.diagnostic,
          ...at,
          ...(isUsersPlace(location) && { chain: [location] }),
        });
      }
    },
  };
}

/** The 18 extension functions, acting on one page. */
export function extensionsFor(page: Page): Extensions {
  const table: Record<string, ExtensionFunction> = {};
  for (const [name, definition] of FUNCTIONS) table[name] = bound(definition, page);
  return { [NAMESPACE]: table };
}
