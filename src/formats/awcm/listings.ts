import { type MappedText, TextBuilder } from '../../diagnostics/mapped-text.js';
import type { Context } from '../../engine/contract/context.js';
import type { Entry } from './content.js';
import type { SitemapItem } from './data-files.js';
import { parsePage } from './html/parse.js';
import { textToHtml } from './html/write.js';
import { factsOf, fromPage, type ValueCache } from './pages.js';
import { previewOf, type PreviewOptions } from './article-preview.js';

/** A page that a stock component makes. It holds only the paths of its pages, so findings lead back to their sources. */
export type Listing = { readonly title: string; readonly template?: string } & (
  | { readonly kind: 'home' | 'group'; readonly pages: readonly Entry[] }
  | { readonly kind: 'sitemap'; readonly items: readonly SitemapItem[] }
);

const LAYOUTS = {
  home: { limit: 2700, cut: 2400, gap: '', after: '' },
  group: { limit: 1500, cut: 1200, gap: '\n', after: '<div style="clear:both;"></div><hr/>\n' },
};

/** Keeps the ids of one page apart. The first to use an id keeps it, so that styles still apply. */
class UniqueIds {
  /** Each id in use, with the last number that was added to it. */
  readonly #numbers = new Map<string, number>();

  /** Takes these ids, and returns new names for those that were taken already. */
  claim(ids: readonly string[]): [id: string, renamed: string][] {
    const repeated = ids.filter((id) => this.#numbers.has(id));
    for (const id of ids) if (!this.#numbers.has(id)) this.#numbers.set(id, 1);
    return repeated.map((id) => {
      let number = this.#numbers.get(id) ?? 1;
      while (this.#numbers.has(`${id}-${++number}`));
      this.#numbers.set(id, number).set(`${id}-${number}`, 1);
      return [id, `${id}-${number}`];
    });
  }
}

/** `templateIds` is asked only if a preview has an id. */
export async function listingBody(
  listing: Listing,
  context: Context & ValueCache,
  templateIds: () => readonly string[] = () => [],
): Promise<MappedText> {
  const { textOptions } = context;
  const output = new TextBuilder(textOptions);
  if (listing.kind === 'sitemap') {
    const items = listing.items.map(
      ({ title, url }) => `<li><a href="${textToHtml(url)}">${textToHtml(title)}</a></li>\n`,
    );
    output.plain(`<div>\n<ul>\n${items.join('')}</ul></div>`);
    return output.finish();
  }
  const { after, ...layout } = LAYOUTS[listing.kind];
  let ids: UniqueIds | undefined;
  output.plain(layout.gap);
  for (const entry of listing.pages) {
    const source = context.read(entry.source);
    const { anchors } = await factsOf(context, source);
    if (anchors.length > 0 && !ids) (ids = new UniqueIds()).claim(templateIds());
    const options: PreviewOptions = { ...layout, page: entry.path, renamed: ids?.claim(anchors) ?? [] };
    if (textOptions.tracing) output.append(previewOf(parsePage(source), options, textOptions));
    else output.plain(await fromPage(context, source, options, (page) => previewOf(page, options, textOptions).text));
    output.plain(after);
  }
  return output.finish();
}

/** The listing as a page in `_meta/`, for a later component to read or edit. */
export async function listingFile(listing: Listing, context: Context & ValueCache): Promise<string> {
  const template = listing.template === undefined ? '' : `<meta name="template" content="${listing.template}">`;
  const { text } = await listingBody(listing, context);
  return `<html><head><title>${textToHtml(listing.title)}</title>${template}</head>\n<body>${text}</body></html>\n`;
}
