import { declaredBase } from '../languages/html/facts.js';
import type { CheckedFile, CheckedSite } from './site.js';
import { type Destination, resolveUrl, route, urlOf } from './urls.js';

/** Most links: downwards from the page, with nothing to decode. The URL parser would only take longer to agree. */
const PLAIN_RELATIVE = /^((?:\w[\w.-]*\/)*(?:\w[\w.-]*)?)(?:#([\w.-]*))?$/;

/** A page as a visitor comes to see it: the page itself, and every partial that htmx may load into it. */
export class View {
  readonly site: CheckedSite;
  /** What relative URLs resolve against, in the partials too. */
  readonly base: string;
  /** The page comes first. */
  readonly members: CheckedFile[];
  /** Something that cannot be read here may add elements: a script, or a server's answer. */
  readonly open: boolean;
  readonly scripted: boolean;
  /** The page's folder, with its slash, unless a `<base>` says otherwise. */
  readonly #folder: string | undefined;
  #ids: Set<string> | undefined;
  #anchors: Set<string> | undefined;

  constructor(
    readonly page: CheckedFile,
    /** The views of the site's other pages. */
    readonly views: Views,
  ) {
    const site = (this.site = views.site);
    const own = urlOf(page.path, site.address);
    const declared = declaredBase(page.facts);
    this.base = declared === undefined ? own : (URL.parse(this.served(declared), own)?.href ?? own);
    this.#folder = declared === undefined ? page.path.slice(0, page.path.lastIndexOf('/') + 1) : undefined;
    this.members = [page];
    let unknownAnswers = false;
    for (const { facts } of this.members) {
      unknownAnswers ||= facts?.posts ?? false;
      for (const [kind, url] of facts?.links ?? []) {
        if (kind !== 'partial') continue;
        const loaded = this.fileAt(url);
        if (loaded?.facts?.type !== 'html') unknownAnswers = true;
        else if (!this.members.includes(loaded)) this.members.push(loaded);
      }
    }
    this.scripted = this.members.some(({ facts }) => facts?.scripted);
    this.open = this.scripted || unknownAnswers;
  }

  served(url: string): string {
    return (this.page.prefixFor?.(url) ?? '') + url;
  }

  resolve(url: string): Destination {
    const plain = this.#folder === undefined ? null : PLAIN_RELATIVE.exec(url);
    if (!plain) return resolveUrl(this.served(url), this.base, this.site.address);
    const [, path, fragment = ''] = plain;
    return { where: 'inside', path: path ? `${this.#folder ?? ''}${path}` : this.page.path, fragment, absolute: false };
  }

  fileAt(url: string): CheckedFile | undefined {
    const destination = this.resolve(url);
    return destination.where === 'inside' ? route(destination.path, this.site.files) : undefined;
  }

  get ids(): ReadonlySet<string> {
    if (!this.#ids) {
      this.#ids = new Set();
      for (const { facts } of this.members) {
        for (const id of facts?.ids ?? []) this.#ids.add(id);
        if (this.scripted) for (const id of facts?.templateIds ?? []) this.#ids.add(id);
      }
    }
    return this.#ids;
  }

  /** Whether the id exists, or a script may create it. */
  mayHaveId(id: string): boolean {
    return this.ids.has(id) || this.mayBeScripted(id);
  }

  /** Whether the id is declared as a script's, or fits one that the page computes. */
  mayBeScripted(id: string): boolean {
    return (
      this.site.isScriptId(id) ||
      this.members.some(({ facts }) => facts?.computedIds?.some((part) => id.includes(part)))
    );
  }

  /** What a fragment can name: the ids, and the names of `<a>` elements. */
  get anchors(): ReadonlySet<string> {
    return (this.#anchors ??= new Set([...this.ids, ...this.members.flatMap(({ facts }) => facts?.names ?? [])]));
  }
}

/** Makes each view once. */
export class Views {
  readonly #made = new Map<CheckedFile, View>();

  constructor(readonly site: CheckedSite) {}

  of(page: CheckedFile): View {
    let view = this.#made.get(page);
    if (!view) this.#made.set(page, (view = new View(page, this)));
    return view;
  }
}
