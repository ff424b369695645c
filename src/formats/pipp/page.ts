import { type Code, type Diagnostic, diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import { generated, type MappedText } from '../../diagnostics/mapped-text.js';
import {
  asString,
  type ExtensionCall,
  type ExtraDocument,
  type Extensions,
  isNodeSet,
  locationOf,
  placeOfValue,
  type TransformResult,
  type Value,
  type XmlDocument,
} from '../../languages/xslt/index.js';
import { parentPath } from '../../system/files/paths.js';
import { checkResult } from './checks/result.js';
import { buildTime } from './clock.js';
import type { Libraries } from './libraries.js';
import type { PageContext, PageJob, PageSummary, Recipe } from './model.js';
import { resolvePath } from './paths.js';
import { SITE_MAP, siteMap } from './site-map.js';
import { type CompiledStylesheet, referencedPath, STANDARD, xmlDocument } from './xml-files.js';

export interface PippFunction {
  readonly arity: number;
  /** The argument that a fault is about. Default: the first. */
  readonly subject?: number;
  call(page: Page, call: ExtensionCall, ...args: Value[]): string | number | MappedText | undefined;
}

export type PippFunctions = Readonly<Record<string, PippFunction>>;

/** Where an argument stands, if it was selected from a file. That is likelier to be the line to edit than the call. */
export function argumentLocation(argument: Value | undefined): Location | undefined {
  const node = argument !== undefined && isNodeSet(argument) ? argument[0] : undefined;
  const location = node && locationOf(node);
  return location?.file === STANDARD ? undefined : location;
}

/** One page while it is transformed. Its views act on it too. */
export class Page {
  readonly summary: PageSummary = {
    exports: [],
    children: [],
    links: [],
    copies: [],
    generatedFiles: [],
    stylesheets: {},
  };
  readonly reports: Diagnostic[] = [];
  readonly folder: string;
  /** How many views are under way, one inside the other. */
  viewDepth = 0;
  /** What `exsl:document` has made, in the page's stylesheet and in its views. */
  readonly extraDocuments: ExtraDocument[] = [];
  /** The offsets of the page's nodes that were current when a function was called. */
  readonly calledOn = new Set<number>();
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
    readonly libraries: Libraries,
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

  /** Returns markup that a function made, with a warning if the stylesheet is about to print it as text. */
  asMarkup<Markup extends string | MappedText>(markup: Markup, call: ExtensionCall): Markup {
    if (call.isEscaped && (typeof markup === 'string' ? markup : markup.text).includes('<')) {
      const message = 'The markup of this call is shown to readers as text. Add disable-output-escaping="yes".';
      this.warn('escaped-markup', message, this.locate(call));
    }
    return markup;
  }

  warn(code: Code, message: string, at: Location): void {
    this.reports.push(diagnostic(code, message, at));
  }

  generate(path: string, recipe: Recipe, at: Location): void {
    this.recipes.set(path, recipe);
    this.summary.generatedFiles.push({ path, recipe, at });
  }

  /** A function's result, traced to the argument that it was made from. */
  madeFrom(argument: Value, text: string): MappedText | string {
    if (!this.context.textOptions.tracing) return text;
    const { source, offset } = placeOfValue(argument);
    return source ? generated(text, source, offset) : text;
  }

  siteMap(withLinks: boolean): XmlDocument {
    if (withLinks) this.summary.showedLinks = true;
    return this.context.derive(siteMap, withLinks, this.context.textOptions.tracing).document();
  }

  /** Runs the page's stylesheet, or a view that `caller` asked for. */
  transform(
    { path, stylesheet, sources, names }: CompiledStylesheet,
    source: XmlDocument,
    caller?: ExtensionCall,
  ): TransformResult & { readonly tree: XmlDocument } {
    const { context, reports } = this;
    let tree = source;
    this.summary.stylesheets[`/${path}`] ??= sources.map((file) => file.path);
    reports.push(...stylesheet.warnings);
    const result = stylesheet.transform(source, {
      extensions: this.#extensions,
      tracing: context.textOptions.tracing,
      limits: { steps: context.limits.templateSteps, outputLength: context.limits.outputBytes },
      meter: caller?.meter,
      builtIn: STANDARD,
      loadDocument: (href, from) => {
        const file = referencedPath(href, from);
        return file === SITE_MAP ? this.siteMap(true) : xmlDocument(file, context);
      },
      now: (precision) => context.derive(buildTime, precision),
      onMessage: (text, at) => reports.push(diagnostic('stylesheet-message', text, at)),
      onWarning: (warning) => reports.push(warning),
      onResultTree: (made) => (tree = made),
    });
    if (!this.job.summaryOnly) for (const finding of checkResult(tree, names)) reports.push(finding);
    for (const document of result.extraDocuments) this.extraDocuments.push(document);
    return { ...result, tree };
  }
}

export function isUsersPlace(location: Location | undefined): location is Location {
  return location !== undefined && location.file !== STANDARD;
}
