import type { RenderContext } from '../../engine/contract/context.js';
import { fromData, HostObject, JinjaObject, type Value } from '../../languages/jinja/index.js';
import type { SiteModel } from '../model.js';
import {
  attribute,
  homePages,
  type Level,
  listing,
  type PageLabel,
  RELATIONS,
  surroundings,
  VALUES,
} from '../queries.js';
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

  /** The tree of the site, open along the way to this page. */
  navigation(): Value {
    const { ancestors, levels } = this.context.derive(surroundings, this.current);
    const trail = [...ancestors.map(([path]) => path), this.current];
    const levelAt = (depth: number): Value => {
      const level: Level | undefined = levels[depth];
      if (!level?.entries.length) return null;
      const entries = level.entries.map(([path, title, isFolder]) => {
        const isOpen = path === trail[depth + 1];
        return new HostObject('navigation entry', {
          title,
          url: this.links.to(path),
          current: path === this.current,
          folder: isFolder,
          below: isOpen ? levelAt(depth + 1) : null,
        });
      });
      return new HostObject('navigation', { entries, more: level.listing ? this.links.to(level.listing) : null });
    };
    return levelAt(0);
  }

  /** The entries of a listing, and the links to its other parts. `null` among `parts` is a gap. */
  listing(): Value {
    const { entries, parts } = this.context.derive(listing, this.current);
    const own = parts.indexOf(this.current);
    const shown = parts.flatMap((path, index): Value[] => {
      const distance = index === 0 || index === parts.length - 1 ? 0 : Math.abs(index - own);
      if (distance > NEIGHBOURING_PARTS) return distance === NEIGHBOURING_PARTS + 1 ? [null] : [];
      return [fromData({ number: index + 1, url: this.links.to(path), current: index === own })];
    });
    return new HostObject('listing', { pages: this.related(entries), parts: parts.length > 1 ? shown : [] });
  }

  /** The navigation's title came with the path, so a link needs no further derivation. */
  #labelled([path, label]: PageLabel): Value {
    return this.at(path).preset('nav_title', label);
  }
}
