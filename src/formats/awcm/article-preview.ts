// The preview of one page in a listing: its title, the start of its article, and a link to the rest.
import path from 'node:path';
import { type MappedText, TextBuilder, type TextOptions } from '../../diagnostics/mapped-text.js';
import { decodeIfValid, encodePath } from '../../languages/html/text.js';
import { parentPath } from '../../system/files/paths.js';
import { excerptOf, type ExcerptSize } from './html/excerpt.js';
import { isSpace, type Page, type Token } from './html/parse.js';
import { MarkupWriter, type Relocation, textToHtml } from './html/write.js';
import { anchorsIn, isEmpty, NO_CONTENT, NO_TITLE } from './pages.js';

export interface PreviewOptions extends ExcerptSize {
  /** The page that is previewed, from the top of the site, where every listing stands. */
  readonly page: string;
  /** Between the pieces. */
  readonly gap: string;
  /** New names for those of its ids that the listing already has. */
  readonly renamed: readonly [id: string, renamed: string][];
}

/** Also safe inside CSS's `url()`. */
function urlOf(file: string): string {
  return encodePath(file).replace(/['()]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

function rebased(url: string, page: string): string {
  if (url.startsWith('?')) return urlOf(page) + url;
  const folder = parentPath(page);
  if (folder === '' || /^(?:[\\/]|[a-z][a-z\d+.-]*:)/i.test(url)) return url;
  const end = url.search(/[?#]|$/);
  const file = path.posix.join(urlOf(folder), url.slice(0, end));
  return (/^[^/]*:/.test(file) ? './' : '') + file + url.slice(end);
}

/** A link to an id stays in the preview if that shows the id, and otherwise leads to the page itself. */
function relocationFor(shown: ReadonlySet<string>, { page, renamed }: PreviewOptions): Relocation {
  const names = new Map(renamed);
  return {
    id: (id) => (shown.has(id) ? (names.get(id) ?? id) : undefined),
    url([kind, url]) {
      if (!url.startsWith('#')) return rebased(url, page);
      const id = shown.has(url.slice(1)) ? url.slice(1) : decodeIfValid(url.slice(1));
      if (shown.has(id)) return url + (names.get(id) ?? id).slice(id.length);
      if (kind === 'element') return undefined;
      return kind === 'page' && url !== '#' ? urlOf(page) + url : url;
    },
  };
}

export function previewOf(page: Page, options: PreviewOptions, text: TextOptions): MappedText {
  const body: readonly Token[] = isEmpty(page) ? [{ kind: 'text', text: NO_CONTENT }] : page.body;
  const { tokens, fullLength } = excerptOf(body, options);
  const { gap } = options;
  const link = `<a href="${encodePath(options.page)}">`;
  const label = fullLength === undefined ? 'open...' : `more... (${fullLength} bytes)`;
  const output = new TextBuilder(text);
  output.plain(`<h2>${link}${textToHtml(page.title ?? NO_TITLE)}</a></h2>${gap}<div>${gap}`);
  new MarkupWriter(output, page.source, relocationFor(anchorsIn(tokens), options)).write(tokens);
  output.plain(
    `${isSpace(tokens.at(-1)) ? '' : gap}<div style="padding-bottom:20px">${gap}${link}${label}</a>${gap}</div></div>`,
  );
  return output.finish();
}
