import { fail } from '../../../diagnostics/diagnostic.js';
import { didYouMean, quote } from '../../../diagnostics/suggest.js';
import { asString } from '../../../languages/xslt/index.js';
import { hashOf } from '../../../system/text/hash.js';
import { baseName, joinPath } from '../../../system/files/paths.js';
import type { PippFunctions } from '../page.js';
import { inWorkspace } from '../paths.js';

export const LISTING_FUNCTIONS: PippFunctions = {
  code: {
    arity: 4,
    call(page, call, path, inline, lexerArgument, docss) {
      const { context } = page;
      const lexer = asString(lexerArgument);
      const file = asString(path) === '' ? undefined : page.resolve(path);
      if (file === undefined && lexer === '') {
        fail('invalid-argument', 'An inline listing needs a language. Name one, as in lexer="python" or lexer="text".');
      }
      const text = file === undefined ? asString(inline) : context.read(file, inWorkspace(context)).text;
      const { highlight, languageByFileName, languageByName, languageNames } = page.libraries.highlighter;
      const language = lexer === '' ? languageByFileName(file ?? '') : languageByName(lexer);
      if (!language) {
        const message =
          lexer === ''
            ? `The name ${quote(file ?? '')} tells no language, so it is shown as plain text. Name a lexer.`
            : `The lexer ${quote(lexer)} is unknown, so the listing is plain text.` +
              (didYouMean(lexer, languageNames()) || ' Name another, or "text".');
        page.warn('unknown-lexer', message, page.locate(call, lexer === '' ? path : lexerArgument));
      }
      const html = context.memo(`listing ${language?.name ?? ''} ${hashOf(text)}`, () => highlight(text, language));
      const listing = page.asMarkup(`<div class="source"><pre>${html}</pre></div>\n`, call);
      if (asString(docss) !== '1') return listing;

      const styles = `${baseName(file ?? 'inline-code')}.css`;
      page.generate(joinPath(page.folder, styles), { kind: 'listing-styles' }, page.locate(call, docss));
      return `<link rel="stylesheet" href="${encodeURIComponent(styles)}">${listing}`;
    },
  },
};
