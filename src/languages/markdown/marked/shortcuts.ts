import type { MarkedExtension } from 'marked';

/** Past this the search ends, so that a text without empty lines is not read again for each block. */
const LONG_PARAGRAPH = 4000;

/**
 * marked tries its two costliest patterns on every paragraph. Both need a `-` or `=` at a certain place, which is far
 * quicker to look for. `false` hands over to marked's own rule, and `undefined` is that rule's "no match".
 */
export const shortcuts: MarkedExtension = {
  tokenizer: {
    table(source) {
      const start = source.indexOf('\n') + 1;
      const end = source.indexOf('\n', start);
      return start > 0 && source.slice(start, end < 0 ? undefined : end).includes('-') ? false : undefined;
    },
    lheading(source) {
      // A setext heading ends before the first empty line.
      for (let end = source.indexOf('\n'); end >= 0 && source[end + 1] !== '\n'; end = source.indexOf('\n', end + 1)) {
        if (end > LONG_PARAGRAPH || /^ {0,3}[-=]/.test(source.slice(end + 1, end + 5))) return false;
      }
      return undefined;
    },
  },
};
