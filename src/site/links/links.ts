// This folder turns the links of a page's source, such as `../guide/firing.md#Cones`, into URLs that work in the site.
// This file takes a URL apart and writes the new one. targets.ts finds what it leads to.
import { diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import type { Edit } from '../../diagnostics/edits.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { RenderContext } from '../../engine/contract/context.js';
import type { Copy } from '../../engine/contract/format.js';
import type { Link } from '../../languages/html/facts.js';
import { GITHUB_PREFIX } from '../../languages/html/outline.js';
import { encodePath, escapeHtml, percentDecode, relativeUrl } from '../../languages/html/text.js';
import { WIKI_ATTRIBUTE } from '../../languages/markdown/syntax/wiki-links.js';
import { baseName, joinPath, parentPath } from '../../system/files/paths.js';
import { NOT_FOUND, type SiteModel } from '../model.js';
import { isAtOrBelow } from '../sources/names.js';
import { asksForSource, isLineFragment, mayBeBlobPicture } from './github.js';
import {
  hasExactId,
  linkRules,
  type LinkUse,
  type Target,
  target,
  targetFromSymlink,
  targetOfBlobUrl,
} from './targets.js';
import { type WikiTarget, wikiTarget } from './vault.js';

export const HAS_SCHEME_OR_HOST = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;

const WHY_UNPUBLISHED = {
  draft: 'leads to a draft, so it is shown as plain text. Publish the draft, or set site.drafts.',
  private:
    'leads to a file that looks private, so it is shown as plain text. To publish the file, add it to site.include.',
  unpublished:
    'is in the repository but not in the site, so it is shown as plain text. Set site.repository to link to it there.',
};

/** Writes the URLs of one page. */
export class Links {
  constructor(
    private readonly page: string,
    private readonly source: SourceText | undefined,
    private readonly context: RenderContext<SiteModel>,
    /**
     * The files that are published only because this page uses them, such as pictures from outside the source folder.
     */
    readonly borrowed: Copy[] = [],
    /** Whether `source` is a note that the page embeds, whose ids are therefore on another page. */
    private readonly isEmbeddedNote = false,
  ) {}

  /** For the URLs that a template writes into the page's text, which count from the source like those around them. */
  inText(): Links {
    return new Links(this.source?.path ?? this.page, this.source, this.context, this.borrowed);
  }

  /** For the URLs of a note that this page embeds. */
  ofEmbedded(note: SourceText): Links {
    return new Links(this.page, note, this.context, this.borrowed, true);
  }

  /** What the address of a wiki link names. Undefined if there is no such file. */
  wikiTargetOf(url: string): WikiTarget | undefined {
    const [name = '', id = ''] = url.split('#').map(percentDecode);
    return this.context.derive(wikiTarget, this.source?.path ?? '', name, id);
  }

  /** The URL of a file of the site. The 404 page is served at every depth, so only its URLs are not relative. */
  to(path: string): string {
    if (this.page === NOT_FOUND) return this.context.setting('baseUrl').path + encodePath(this.context.mount + path);
    return relativeUrl(this.page, path);
  }

  /**
   * What a URL in the sources becomes. Undefined when it leads to something that is not published. `isEmbedded` says
   * that it is a picture or the like. It counts from `folder`, or else from the page's source, and `at` is where it is
   * written.
   */
  rewrite(url: string, isEmbedded: boolean, folder?: string, at?: () => Location | undefined): string | undefined {
    const [, written = '', query = '', fragment = ''] = /^([^?#]*)([^#]*)(.*)$/s.exec(url) ?? [];
    if (HAS_SCHEME_OR_HOST.test(url)) {
      const isBlob = isEmbedded && mayBeBlobPicture(written, query) && this.context.derive(linkRules).isReadOnGitHub;
      return (isBlob ? this.#urlOf(this.context.derive(targetOfBlobUrl, written), query, fragment) : undefined) ?? url;
    }
    const isSourceView =
      !isEmbedded && asksForSource(written, query, fragment) && this.context.derive(linkRules).isReadOnGitHub;
    const name =
      written === '' && (isSourceView || this.isEmbeddedNote)
        ? baseName(this.source?.path ?? '')
        : percentDecode(written);
    if (name === '') return query + (this.#fragment(this.page, fragment) || (fragment && '#'));

    const found = this.#targetOf(name, isEmbedded ? 'embed' : isSourceView ? 'source' : 'follow', folder);
    // Without a repository to show the source, the page is the nearest thing to it.
    if (found.kind === 'page' && isSourceView) return this.#urlOf(found, '', isLineFragment(fragment) ? '' : fragment);
    if (found.kind === 'missing') {
      // It is the site checks' to judge, since it may lead to a generated page or into another project.
      const from = folder ?? parentPath(this.source?.path ?? '');
      const path = joinPath(from, name);
      const hasMoved = this.page === NOT_FOUND || parentPath(this.page) !== from;
      return hasMoved && !path.startsWith('/') ? this.to(path) + query + fragment : url;
    }
    if (found.kind === 'draft' || found.kind === 'private' || found.kind === 'unpublished') {
      const message = `${quote(url)} ${WHY_UNPUBLISHED[found.kind]}`;
      this.context.report(diagnostic('unpublished-link', message, at?.() ?? this.#search(url), { subject: url }));
    }
    return this.#urlOf(found, query, fragment);
  }

  /** The edits that rewrite the links of a page's text. `placeOf` gives the source of an offset in `html`. */
  edits(html: string, links: readonly Link[], placeOf?: (offset: number) => Location | undefined): Edit[] {
    return links.flatMap(([kind, url, from]): Edit[] => {
      const isWiki = ['href', 'src'].some((name) => html.endsWith(` ${WIKI_ATTRIBUTE} ${name}="`, from));
      // A name that no file has goes on as an ordinary address, for the site checks to report.
      const named = isWiki ? this.wikiTargetOf(url) : undefined;
      const address = named ? encodePath(named.file) + (named.id && `#${encodeURI(named.id)}`) : url;
      const rewritten = this.rewrite(address, kind === 'asset', named && '', () => placeOf?.(from));
      const written = [url, escapeHtml(url)].find((spelling) => html.startsWith(spelling, from));
      if (rewritten === url || written === undefined) return [];
      const to = from + written.length;
      if (rewritten !== undefined) return [{ from, to, text: escapeHtml(rewritten).replaceAll("'", '&#39;') }];
      // Without its attribute, a link is plain text and a picture is its `alt`.
      const opening = /\b(?:href|src|srcset|poster)\s*=\s*["']?$/i.exec(html.slice(Math.max(0, from - 20), from))?.[0];
      return opening
        ? [{ from: from - opening.length, to: from, text: `data-unpublished${opening.replace(/^\w+/, '')}` }]
        : [];
    });
  }

  #targetOf(name: string, use: LinkUse, folder: string | undefined): Target {
    const { context } = this;
    const file = this.source?.path ?? '';
    const isRelativeToSource = folder === undefined && !name.startsWith('/');
    if (isRelativeToSource && context.derive(linkRules).symlinks.some((link) => isAtOrBelow(link, file))) {
      return context.derive(targetFromSymlink, file, name, use);
    }
    return context.derive(target, joinPath(folder ?? parentPath(file), name), use);
  }

  #urlOf(found: Target, query: string, fragment: string): string | undefined {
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
      default:
        return undefined;
    }
  }

  /** GitHub also finds an id by its prefix and in any letter case, and `#readme` is the top of a README. */
  #fragment(page: string, written: string): string {
    // No heading's id holds an apostrophe, so there is no other spelling to try.
    if (!/[A-Z%]|^#(?:user-content-|readme$)/.test(written) || written.includes("'")) return written;
    const bare = written.slice(1).replace(new RegExp(`^${GITHUB_PREFIX}`), '');
    const id = percentDecode(bare);
    if (id !== 'readme' && id === id.toLowerCase()) return `#${bare}`;
    if (bare.includes(':~:') || this.context.derive(hasExactId, page, id)) return `#${bare}`;
    return id === 'readme' ? '' : `#${encodeURI(id.toLowerCase().toWellFormed())}`;
  }

  /** For a text that keeps no positions: one that pandoc converted, or a template. */
  #search(url: string): Location | undefined {
    const { source } = this;
    if (!source) return undefined;
    const offset = [url, percentDecode(url)].map((spelling) => source.text.indexOf(spelling)).find((at) => at >= 0);
    return offset === undefined ? { file: source.path } : locationAt(source, offset);
  }
}
