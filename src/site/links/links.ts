import { diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { RenderContext } from '../../engine/contract/context.js';
import type { Copy } from '../../engine/contract/format.js';
import { type Link } from '../../languages/html/facts.js';
import { encodePath, escapeHtml, relativeUrl, percentDecode } from '../../languages/html/text.js';
import { GITHUB_PREFIX } from '../../languages/html/outline.js';
import { joinPath, parentPath } from '../../system/files/paths.js';
import { NOT_FOUND, type SiteModel } from '../model.js';
import { spellsId, target } from './targets.js';
import type { Edit } from '../../diagnostics/edits.js';

export const ELSEWHERE = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;

/** Spells the URLs of one page. */
export class Links {
  constructor(
    private readonly page: string,
    private readonly source: SourceText | undefined,
    private readonly context: RenderContext<SiteModel>,
    /** The files outside the source folder that the page shows. */
    readonly borrowed: Copy[] = [],
  ) {}

  /** For the URLs that a template writes into the page's text, which count from the source like those around them. */
  inText(): Links {
    return new Links(this.source?.path ?? this.page, this.source, this.context, this.borrowed);
  }

  /** The URL of a file of the site. The 404 page is served at every depth, so only its URLs are not relative. */
  to(path: string): string {
    if (this.page === NOT_FOUND) return this.context.setting('baseUrl').path + encodePath(this.context.mount + path);
    return relativeUrl(this.page, path);
  }

  /**
   * What a URL in the sources becomes. Undefined when it leads to something that is not published. `isShown` says that it
   * is a picture or the like, and `at` is where it is written, if that is known.
   */
  rewrite(
    url: string,
    isShown: boolean,
    folder = parentPath(this.source?.path ?? ''),
    at?: () => Location | undefined,
  ): string | undefined {
    if (ELSEWHERE.test(url)) return url;
    const [, written = '', query = '', fragment = ''] = /^([^?#]*)([^#]*)(.*)$/s.exec(url) ?? [];
    if (written === '') return query + (this.#fragment(this.page, fragment) || (fragment && '#'));
    const path = joinPath(folder, percentDecode(written));
    const found = this.context.derive(target, path, isShown);
    switch (found.kind) {
      case 'page':
        return this.to(found.path) + query + this.#fragment(found.path, fragment);
      case 'borrowed':
        this.borrowed.push({ path: found.path, source: found.source, within: this.context.workspace });
        return this.to(found.path) + query + fragment;
      case 'file':
        return this.to(found.path) + query + fragment;
      case 'repository':
        return found.url + query + fragment;
      case 'missing': {
        // It is the site checks' to judge, since it may lead to a made-up page or into another project.
        const hasMoved = this.page === NOT_FOUND || parentPath(this.page) !== folder;
        return hasMoved && !path.startsWith('/') ? this.to(path) + query + fragment : url;
      }
      default:
        this.#reportUnpublished(url, found.kind, at?.() ?? this.#search(url));
        return undefined;
    }
  }

  /** The edits that rewrite the links of a page's text. `placeOf` gives the source of an offset in `html`. */
  edits(html: string, links: readonly Link[], placeOf?: (offset: number) => Location | undefined): Edit[] {
    return links.flatMap(([kind, url, from]): Edit[] => {
      const rewritten = this.rewrite(url, kind === 'asset', undefined, () => placeOf?.(from));
      const written = [url, escapeHtml(url)].find((spelling) => html.startsWith(spelling, from));
      if (rewritten === url || written === undefined) return [];
      const to = from + written.length;
      if (rewritten !== undefined) return [{ from, to, text: escapeHtml(rewritten).replaceAll("'", '%27') }];
      // Without its attribute, a link is plain text and a picture is its `alt`.
      const opening = /\b(?:href|src|srcset|poster)\s*=\s*["']?$/i.exec(html.slice(Math.max(0, from - 20), from))?.[0];
      return opening
        ? [{ from: from - opening.length, to: from, text: `data-unpublished${opening.replace(/^\w+/, '')}` }]
        : [];
    });
  }

  /** GitHub also finds an id by its prefix and in any letter case, and `#readme` is the top of a README. */
  #fragment(page: string, written: string): string {
    if (!/[A-Z%]|^#(?:user-content-|readme$)/.test(written)) return written;
    const bare = written.slice(1).replace(new RegExp(`^${GITHUB_PREFIX}`), '');
    const id = percentDecode(bare);
    if (id !== 'readme' && id === id.toLowerCase()) return `#${bare}`;
    if (bare.includes(':~:') || this.context.derive(spellsId, page, id)) return `#${bare}`;
    return id === 'readme' ? '' : `#${encodeURI(id.toLowerCase().toWellFormed())}`;
  }

  #reportUnpublished(url: string, kind: 'draft' | 'unpublished', at: Location | undefined): void {
    const message =
      kind === 'draft'
        ? `${quote(url)} leads to a draft, so it is shown as plain text. Publish the draft, or set site.drafts.`
        : `${quote(url)} is in the repository but not in the site, so it is shown as plain text. ` +
          'Set site.repository to link to it there.';
    this.context.report(diagnostic('unpublished-link', message, at, { subject: url }));
  }

  /** For a text that keeps no positions: one that pandoc converted, or a template. */
  #search(url: string): Location | undefined {
    const { source } = this;
    if (!source) return undefined;
    const offset = [url, percentDecode(url)].map((spelling) => source.text.indexOf(spelling)).find((at) => at >= 0);
    return offset === undefined ? { file: source.path } : locationAt(source, offset);
  }
}
