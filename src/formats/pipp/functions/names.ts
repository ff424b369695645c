import { quote } from '../../../diagnostics/suggest.js';
import type { Derivation } from '../../../engine/contract/context.js';
import { strftime } from '../../../languages/strftime.js';
import { asString } from '../../../languages/xslt/index.js';
import type { PippFunctions } from '../page.js';
import { outputOf, relativeUrl } from '../paths.js';

/** A page that shows only the day is not rendered again for a change of the hour. */
export const fileTime: Derivation<unknown, [src: string, pattern: string], string> = {
  name: 'file-time',
  compute: (_shared, context, src, pattern) => strftime(pattern, context.dates(src, context.workspace).modified),
  describe: (src) => `the date of ${src}`,
};

export const NAME_FUNCTIONS: PippFunctions = {
  'file-name': { arity: 0, call: ({ job }) => `/${outputOf(job.src)}` },

  'file-time': {
    arity: 1,
    call(page, call, argument) {
      const pattern = asString(argument);
      if (/^[^%]*(?:yy|dd|mm)[^%]*$/i.test(pattern)) {
        const message = `The pattern ${quote(pattern)} is printed as it stands. Write one such as "%d %b %Y".`;
        page.warn('invalid-date', message, page.locate(call, argument));
      }
      return page.context.derive(fileTime, page.job.src, pattern);
    },
  },

  'relative-path': {
    arity: 1,
    call: (page, _call, path) => page.madeFrom(path, relativeUrl(asString(path), page.folder)),
  },
};
