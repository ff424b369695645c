import { type Code, type Diagnostic, diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import { generated, type MappedText } from '../../diagnostics/mapped-text.js';
import {
  asString,
  type ExtensionCall,
  type Extensions,
  isNodeSet,
  locationOf,
  placeOfValue,
  type Stylesheet,
  type TransformResult,
  type Value,
  type XmlDocument,
} from '../../languages/xslt/index.js';
import { parentPath } from '../../system/files/paths.js';
import type { PageContext, PageJob, PageSummary, Recipe } from './model.js';
import { resolvePath } from './paths.js';
import { SITE_MAP, siteMap } from './site-map.js';
import { referencedPath, STANDARD, xmlDocument } from './xml-files.js';

export interface PippFunction {
  readonly arity: number;
  /** The argument that a fault is about. Default: the first. */
  readonly subject?: number;
  call(page: Page, call: ExtensionCall, ...args: Value[]): string | number | MappedText | undefined;
}

export type PippFunctions = Readonly<Record<string, PippFunction>>;

/** Where an argument stands, if it was selected from a file. That is the line to edit, more than the call. */
export function argumentLocation(argument: Value | undefined): Location | undefined {
  const node = argument !== undefined && isNodeSet(argument) ? argument[0] : undefined;
  const location = node && locationOf(node);
  return location?.file === STANDARD ? undefined : location;
}

/** One page while it is transformed. Its views act on it too. */
export class Page {
  readonly summary: PageSummary = { exports: [], children: [], links: [], copies: [], products: [] };
  readonly reports: Diagnostic[] = [];
  readonly folder: string;
  /** The views under way, outermost first. */
  readonly views: string[] = [];
  /** What it has asked to be generated, by path. */
  readonly recipes = new Map<string, Recipe>();
  /** The patterns that it has asked to be copied. */
  readonly copied = new Set<string>();
  /** Where its `dtd` is exported. */
  dtdLocation: Location | undefined;
  readonly #extensions: Extensions;

  constructor(
    readonly job: PageJob,
    readonly context: PageContext,
    bind: (page: Page) => Extensions,
  ) {
    this.folder = parentPath(job.src);
    this.#extensions = bind(this);
  }

  resolve(argument: Value): string {
    return resolvePath(asString(argument), this.folder);
  }

  /** The place that a user would change to alter a call: its argument, else the call, else the element behind it. */
  locate(call: ExtensionCall, argument?: Value): Location {
    const place = argumentLocation(argument) ?? [call.location, call.sourceLocation].find(isUsersPlace);
    return place ?? { file: this.job.src };
  }

  warn(code: Code, message: string, at: Location): void {
    this.reports.push(diagnostic(code, message, at));
  }

  produce(path: string, recipe: Recipe, at: Location): void {
    this.recipes.set(path, recipe);
    this.summary.products.push({ path, recipe, at });
  }

  /** A function's result, traced to the argument that it was made from. */
  madeFrom(argument: Value, text: string): MappedText | string {
    if (!this.context.textOptions.tracing) return text;
    const { source, offset } = placeOfValue(argument);
    return source ? generated(text, source, offset) : text;
  }

  siteMap(withLinks: boolean): XmlDocument {
    if (withLinks) this.summary.sawLinks = true;
    return this.context.derive(siteMap, withLinks, this.context.textOptions.tracing).document();
  }

  transform(stylesheet: Stylesheet, source: XmlDocument, caller?: ExtensionCall): TransformResult {
    const { context } = this;
    return stylesheet.transform(source, {
      extensions: this.#extensions,
      tracing: context.textOptions.tracing,
      limits: { steps: context.limits.templateSteps, outputLength: context.limits.outputBytes },
      meter: caller?.meter,
      builtIn: STANDARD,
      loadDocument: (href, from) => {
        const path = referencedPath(href, from);
        return path === SITE_MAP ? this.siteMap(true) : xmlDocument(path, context);
      },
      onMessage: (text, at) => this.reports.push(diagnostic('stylesheet-message', text, at)),
    });
  }
}

export function isUsersPlace(location: Location | undefined): location is Location {
  return location !== undefined && location.file !== STANDARD;
}
