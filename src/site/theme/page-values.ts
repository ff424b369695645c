import type { RenderContext } from '../../engine/contract/context.js';
import { fromData, HostObject, JinjaObject, type Value } from '../../languages/jinja/index.js';
import type { MenuLink, SiteModel } from '../model.js';
import { type Entry, type Level, surroundings } from '../navigation/surroundings.js';
import { attribute, homePages, listing, RELATIONS, VALUES } from '../queries.js';
import type { Links } from '../links/links.js';

const NEIGHBOURING_PARTS = 2;
const NAMES = ['url', 'path', 'breadcrumbs', 'previous', 'next', ...Object.keys({ ...VALUES, ...RELATIONS })];

/** A page as templates see it. Each attribute is asked for when it is first read. */
class PageValue extends JinjaObject {
  readonly typeName = 'page';
  readonly #known = new Map<string, Value | undefined>();

  constructor(
    private readonly path: string,
    private readonly pages: PageValues,
  ) {
    super();
  }

  /** Supplies an attribute that is at hand already, which spares the page a dependency. */
  preset(name: string, value: Value): this {
    this.#known.set(name, value);
    return this;
  }

  override attribute(name: string): Value | undefined {
    if (!this.#known.has(name)) this.#known.set(name, this.pages.attribute(this.path, name));
    return this.#known.get(name);
  }

  override attributeNames(): string[] {
    return [...NAMES, ...this.pages.keysOf(this.path)];
  }

  override repr(): string {
    return `<page ${this.path}>`;
  }
}

/** The pages of the site, from the point of view of the one that is being rendered. */
export class PageValues {
  readonly #values = new Map<string, PageValue>();

  constructor(
    private readonly current: string,
    private readonly links: Links,
    private readonly context: RenderContext<SiteModel>,
  ) {}

  at(path: string): PageValue {
    let value = this.#values.get(path);
    if (!value) this.#values.set(path, (value = new PageValue(path, this)));
    return value;
  }

  keysOf(path: string): string[] {
    return this.context.derive(attribute, path, null) as string[];
  }

  attribute(path: string, name: string): Value | undefined {
    if (name === 'url') return this.links.to(path);
    if (name === 'path') return path;
    if (name === 'breadcrumbs' || name === 'previous' || name === 'next') {
      const around = this.context.derive(surroundings, path);
      if (name === 'breadcrumbs') return around.ancestors.map((label) => this.#labelled(label));
      return around[name] ? this.#labelled(around[name]) : null;
    }
    const answer = this.context.derive(attribute, path, name);
    if (answer === undefined) return undefined;
    return Object.hasOwn(RELATIONS, name) ? this.related(answer as string | string[] | null) : fromData(answer);
  }

  /** The page or pages at these paths. */
  related(paths: string | readonly string[] | null): Value {
    return typeof paths === 'string' ? this.at(paths) : (paths?.map((path) => this.at(path)) ?? null);
  }

  /** The home page of this page's language. */
  home(): Value {
    return this.at(this.context.derive(homePages, this.current).own);
  }

  /** The home page of each language. It is empty in a site with one language. */
  homes(): Value {
    return this.related(this.context.derive(homePages, this.current).all);
  }

  /** The menu, open along the way to this page. */
  navigation(): Value {
    const valueOf = (level: Level | undefined): Value => {
      if (!level?.entries.length) return null;
      const entries = level.entries.map(
        (entry) =>
          new HostObject('navigation entry', {
            title: entry.title,
            url: this.#urlOf(entry),
            current: entry.path === this.current && !entry.isSection && entry.id === undefined,
            folder: entry.isFolder ?? false,
            section: entry.isSection ?? false,
            outside: entry.url !== undefined && !entry.isSection,
            below: valueOf(entry.below),
          }),
      );
      return new HostObject('navigation', { entries, more: level.listing ? this.links.to(level.listing) : null });
    };
    return valueOf(this.context.derive(surroundings, this.current).menu);
  }

  /** The entries of a listing, and the links to its other parts. `null` among `parts` is a gap. */
  listing(): Value {
    const { kind, entries, parts, archive } = this.context.derive(listing, this.current);
    const own = parts.indexOf(this.current);
    const shown = parts.flatMap((path, index): Value[] => {
      const distance = index === 0 || index === parts.length - 1 ? 0 : Math.abs(index - own);
      if (distance > NEIGHBOURING_PARTS) return distance === NEIGHBOURING_PARTS + 1 ? [null] : [];
      return [fromData({ number: index + 1, url: this.links.to(path), current: index === own })];
    });
    return new HostObject('listing', {
      kind,
      pages: this.related(entries),
      years: () => this.#byYear(entries),
      parts: parts.length > 1 ? shown : [],
      archive: this.related(archive ?? null),
    });
  }

  #byYear(paths: readonly string[]): Value {
    const years = new Map<string, string[]>();
    for (const path of paths) {
      const year = (this.at(path).attribute('date') as string | null)?.slice(0, 4) ?? '';
      years.set(year, [...(years.get(year) ?? []), path]);
    }
    return Array.from(years, ([year, own]) => new HostObject('year', { year, pages: this.related(own) }));
  }

  #urlOf({ path = '', id, url }: MenuLink): string {
    return url ?? this.links.to(path) + (id === undefined ? '' : `#${encodeURIComponent(id.toWellFormed())}`);
  }

  /** The navigation's title came with the path, so a link needs no further derivation. */
  #labelled(entry: Entry): Value {
    const { path, title, isSection, id } = entry;
    if (path !== undefined && !isSection && id === undefined) return this.at(path).preset('nav_title', title);
    return new HostObject('section', { title, nav_title: title, url: this.#urlOf(entry) });
  }
}
