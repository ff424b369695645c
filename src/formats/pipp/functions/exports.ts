import { fail } from '../../../diagnostics/diagnostic.js';
import { generated, type MappedText } from '../../../diagnostics/mapped-text.js';
import { didYouMean, quote } from '../../../diagnostics/suggest.js';
import { asString, isNodeSet, isXmlName, placeOfValue } from '../../../languages/xslt/index.js';
import { ancestry, exportPlace, inheritedValue, inheritedValues } from '../inheritance.js';
import { findExport } from '../model.js';
import type { Page, PippFunctions } from '../page.js';
import { exportingText } from '../xml-files.js';

function notExported({ job, context, summary }: Page, name: string): never {
  const { pages = [], names = [] } = job.parent === undefined ? {} : context.derive(ancestry, job.parent);
  const advice =
    didYouMean(name, [...summary.exports.map(([own]) => own), ...names]) || ' Add an element of that name to one.';
  const searched = [job.src, ...pages].join(', ');
  return fail('missing-export', `No export ${quote(name)} was found in ${searched}.${advice}`, undefined, {
    subject: name,
  });
}

function imported(page: Page, name: string): MappedText | string {
  const { job, context } = page;
  const own = findExport(page.summary.exports, name);
  const parent = own ? undefined : job.parent;
  const value =
    (parent === undefined ? own?.[1] : context.derive(inheritedValue, parent, name)) ?? notExported(page, name);
  if (!context.textOptions.tracing) return value;
  const place = parent === undefined ? { src: job.src, offset: own?.[2] } : context.derive(exportPlace, parent, name);
  return place?.offset === undefined ? value : generated(value, exportingText(place.src, context), place.offset);
}

export const EXPORT_FUNCTIONS: PippFunctions = {
  export: {
    arity: 2,
    call(page, call, nameArgument, value) {
      const { context, job } = page;
      const name = asString(nameArgument);
      if (!isXmlName(name)) {
        const rule = 'Start with a letter, and use letters, digits, "-", "_" and ".".';
        fail('invalid-export', `${quote(name)} cannot name an export, since it is not an XML name. ${rule}`);
      }
      if (name === 'dtd') page.dtdLocation ??= page.locate(call, value);
      const { source, offset } = placeOfValue(isNodeSet(value) ? value : '');
      const isInPage = source !== undefined && source.path === context.find(job.src, context.workspace).path;
      page.summary.exports.push(isInPage ? [name, asString(value), offset] : [name, asString(value)]);
      return undefined;
    },
  },

  import: { arity: 1, call: (page, _call, name) => imported(page, asString(name)) },

  'import-join': {
    arity: 2,
    call({ job, context, summary }, _call, nameArgument, separator) {
      const name = asString(nameArgument);
      const above = job.parent === undefined ? [] : context.derive(inheritedValues, job.parent, name);
      const own = findExport(summary.exports, name);
      return (own ? [...above, own[1]] : above).join(asString(separator));
    },
  },

  // A page that shows a view depends on the map whatever it declares.
  'export-depend': { arity: 2, call: () => undefined },
};
