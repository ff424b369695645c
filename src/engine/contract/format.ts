// The contract between the engine and a format. A format says which pages exist (`plan`) and how to make one (`render`).
// The engine does the rest for every format: it records what each page reads, caches the result, and spreads the work
// over threads.
import type { Diagnostic, Location } from '../../diagnostics/diagnostic.js';
import type { MappedText } from '../../diagnostics/mapped-text.js';
import type { Encoding } from '../../system/text/encoding.js';
import type { Checkout } from '../../system/files/checkout.js';
import type { ComponentSupport, PreparingContext } from './components.js';
import type { Derivation, DerivingContext, RenderContext } from './context.js';
import type { Detection } from './detection.js';
import type { FindUnpublished } from './unpublished.js';
import type { ProjectCode, ProjectCodeOptions } from '../services/project-code.js';

/** One page to make. */
export interface Job<Data = unknown> {
  /** The output path of the page. It names the job in the cache and in reports, so no two jobs share one. */
  readonly page: string;
  /** The source that stands for the page. It is not hashed, so it may move without a rebuild. */
  readonly origin: Location;
  /** Plain JSON, and only what this page uses: any change to it rebuilds the page. */
  readonly data: Data;
  /** For a page that the plan itself had made: whether it came from a cache. It is counted so, and not hashed. */
  readonly reused?: boolean;
  /** Gives the job a place of its own in the cache, for a page that `PlanContext.run` renders as well. */
  readonly variant?: string;
}

/** What a format knows of a page and its HTML does not tell. The site steps read it. */
export interface PageInfo {
  readonly title: string;
  /** RFC 3339. */
  readonly date?: string;
  readonly updated?: string;
  /** Present for a page that belongs in the feed. `terms` are its categories and tags. */
  readonly feedEntry?: { readonly summary: string; readonly terms: readonly string[] };
  readonly inSitemap: boolean;
  /** False keeps the page's text out of the search index. Default: true. */
  readonly inSearch?: boolean;
}

/** The same for the site as a whole. */
export interface SiteInfo {
  readonly title: string;
  readonly description?: string;
  readonly author?: string;
}

/** A source file that is published as it is. */
export interface Copy {
  readonly path: string;
  readonly source: string;
  /** The folder that confines `source`. Default: the source folder. */
  readonly within?: string;
  /** For an HTML page. */
  readonly info?: PageInfo;
}

export interface Output {
  /** From the top of the project's site, with forward slashes. */
  readonly path: string;
  readonly content: MappedText | Uint8Array;
  /** Of text content. Default: UTF-8. */
  readonly encoding?: Encoding;
  /** HTML that is only ever shown inside another page. */
  readonly partial?: boolean;
  /** A by-product such as a thumbnail: it is not counted as a page, and several jobs may make the same one. */
  readonly auxiliary?: boolean;
  readonly info?: PageInfo;
  /** Where its ids are defined, as far as the format knows. Any other is sought in the files that the page read. */
  readonly definitions?: ReadonlyMap<string, Location>;
}

export interface Rendered<Summary = unknown> {
  readonly outputs: readonly Output[];
  readonly copies?: readonly Copy[];
  /** Plain JSON, cached with the page, for `review` or as the result of `PlanContext.run`. */
  readonly summary?: Summary;
  /** What stopped the page. Returning it, in place of throwing, keeps the summary of how far the page got. */
  readonly failure?: Diagnostic;
}

export interface Plan<Data = unknown, Shared = unknown> {
  readonly jobs: readonly Job<Data>[];
  /** What pages have in common. They see it only through derivations, so each depends on just the part it uses. */
  readonly shared: Shared;
  readonly copies?: readonly Copy[];
  readonly info?: SiteInfo;
  /** Pages that a fault in the plan keeps from being made. Links to them are not reported on top of it. */
  readonly unmade?: readonly Pick<Job, 'page' | 'origin'>[];
  /** Files that stand among the site's files but are not published, such as dot-files. The summary counts them. */
  readonly leftOut?: readonly string[];
  /** A file in this folder is published when an output links to it. */
  readonly linkedAssets?: { readonly folder: string; readonly within?: string };
  /** The project keeps assets in the output folder itself, so links may lead to what stands there. */
  readonly assetsInOutput?: boolean;
}

export interface PlanContext<Data = unknown, Shared = unknown, Summary = unknown> extends PreparingContext {
  /** The file that the user named in place of a folder. */
  readonly projectFile: string | undefined;
  /** Its answers are not recorded, so pages may see them only through their jobs or through derivations. */
  readonly checkout: Checkout;
  /**
   * Renders jobs during the plan, for a format that must see its pages before it can plan them. They are cached like any
   * others, but nothing that they make or report is published: only their summaries come back, and none from a job that
   * threw. Calls that pass the same `shared` object, and a plan that returns it, compute each derivation only once.
   */
  run(jobs: readonly Job<Data>[], shared: Shared): Promise<(Summary | undefined)[]>;
  /** Starts a process for the project's own code, which the format must stop. Throws under `--safe`. */
  startCode(options: ProjectCodeOptions): ProjectCode;
  /** What an earlier build of this project kept under a name. The format must judge whether it still holds. */
  kept(name: string): Buffer | undefined;
  keep(name: string, value: Buffer): void;
}

/** Plans one project again and again, and may keep a process running in between. */
export interface LivePlanner<Data = unknown, Shared = unknown, Summary = unknown> {
  /** `changed`: the files and folders that have changed since the last plan, from the folder of the project. */
  plan(context: PlanContext<Data, Shared, Summary>, changed: readonly string[]): Promise<Plan<Data, Shared>>;
  /** It may be called while a plan is under way. */
  close(): Promise<void>;
}

/** Says which pages exist and how to render one. It reaches the world only through its contexts. */
export interface Format<Data = unknown, Shared = unknown, Summary = unknown> {
  /** Runs on every build. */
  plan(context: PlanContext<Data, Shared, Summary>): Plan<Data, Shared> | Promise<Plan<Data, Shared>>;
  /** Runs when the job or something that it read has changed, and again to trace a finding to its source. */
  render(data: Data, context: RenderContext<Shared>): Rendered<Summary> | Promise<Rendered<Summary>>;
  /** All that `render` passes to `context.derive`, so that a cached page can be checked without rendering it. */
  readonly derivations?: readonly Derivation<Shared, never, unknown>[];
  /** Reports what only all pages together show. Runs on every build; summaries are in the order of the jobs. */
  review?(summaries: readonly (Summary | undefined)[], shared: Shared, context: DerivingContext<Shared>): void;
  /** Says how to publish a file that exists, when a link to it is broken. Without it, general advice is given. */
  readonly findUnpublished?: FindUnpublished;
  readonly components?: ComponentSupport;
  /**
   * Lets worker threads render a large site, and says how they come by the plan's `shared`: as a `copy`, if it is plain
   * data, or by running `plan` again, if that reads only files and settings.
   */
  readonly threads?: 'copy' | 'plan';
  /**
   * Takes the place of `plan` in a preview, for a format that runs the project's code. The project's whole folder is
   * then watched, and `requestBuild` asks for a build for any other reason.
   */
  live?(requestBuild: () => void): LivePlanner<Data, Shared, Summary>;
}

export interface FormatDefinition extends Detection {
  load(): Promise<Format>;
}
