import type { Diagnostic, Location } from '../../diagnostics/diagnostic.js';
import type { MappedText, TextOptions } from '../../diagnostics/mapped-text.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import type { MarkdownDocument } from '../../languages/markdown/read.js';
import type { Syntax } from '../../languages/markdown/syntax.js';
import type { Limits } from '../../settings/schema.js';
import type { Settings } from '../../settings/settings.js';
import type { FileDates } from '../../system/files/git.js';
import type { FileStat, Found } from '../../system/files/project-tree.js';

/** The settings that may shape a page. None holds a path of the machine. */
export type FormatSettings = Omit<Settings, 'source' | 'out' | 'cacheDir' | 'baseline' | 'sarif' | 'places'>;

export interface ReadOptions {
  /** The folder that the path must stay in, links resolved. Default: the source folder. */
  readonly within?: string;
  /** The folder that the user's paths count from, so that a message spells them as the user would. */
  readonly base?: string;
  /** The place that names the file, and how it was reached, for the error if it cannot be read. */
  readonly at?: Location;
  readonly chain?: Location[];
  /** Whether the text names an encoding that the caller will honour, so that the guess at it needs no warning. */
  readonly declaresEncoding?: (text: string) => boolean;
}

/**
 * A format's only way to the world. Every answer is recorded, and a cached page is reused while all its answers stay
 * the same. Paths are relative to the source folder; `\` separates too, and letter case is ignored when no name
 * matches exactly.
 */
export interface Context {
  readonly limits: Limits;
  /** The repository around the source folder, for use as `within`. */
  readonly workspace: string;
  /** The folder of the site that this project becomes: empty, or ending in a slash. The engine adds it to outputs. */
  readonly mount: string;
  /** For a `TextBuilder`. */
  readonly textOptions: TextOptions;

  setting<Name extends keyof FormatSettings>(name: Name): FormatSettings[Name];
  report(diagnostic: Diagnostic): void;
  /**
   * Reports a finding about a name in a file once all pages are rendered, unless some page has cleared that name. Only
   * a page's render and its memos take part: what a plan or a derivation suspects or clears is not kept.
   */
  suspect(file: string, name: string, finding: Diagnostic): void;
  clearSuspicion(file: string, name: string): void;

  find(path: string, within?: string): Found;
  /** What a folder holds, sorted; nothing if it is missing. */
  list(folder: string, within?: string): Found[];
  /** All but the folders below a folder, sorted. `enter` can keep it out of a subfolder. */
  walk(folder: string, within?: string, enter?: (folder: string) => boolean): Found[];
  /** Decoded text. Throws a `DiagnosticError` that says why, if the file cannot be had. */
  read(path: string, options?: ReadOptions): SourceText;
  /** For pictures, and for looking into a file. Text for a page comes from `read`, which under `--safe` refuses private files. */
  readBytes(path: string, options?: ReadOptions): Buffer;
  /** First and last commit, in Unix seconds; the modification time for a file that git does not know. */
  dates(path: string, within?: string): FileDates;
  /** What is the same about a file in every checkout. Zero and false for what is missing. */
  stat(path: string, within?: string): FileStat;
  /** Unix seconds at the start of the build, or `SOURCE_DATE_EPOCH`. Derive from it what the page really shows. */
  now(): number;

  /**
   * Computes once per build what many pages need, such as a parsed template. Each caller inherits the reads and the
   * reports of the computation. The key must name all that `compute` takes from anywhere but its context.
   */
  memo<Value>(key: string, compute: (context: this) => Value): Value;
}

/**
 * A value computed from the plan's shared data or from files. It is computed anew once per build, and a page depends
 * on the result alone: a page that shows a title is not rebuilt when something else in that file changes.
 */
export interface Derivation<Shared, Args extends unknown[], Value> {
  readonly name: string;
  /** Arguments and result are plain JSON. */
  compute(shared: Shared, context: DerivingContext<Shared>, ...args: Args): Value;
  /** Text that changes whenever the result does, for a result that is not plain JSON. */
  fingerprint?(value: Value): string;
  /**
   * All that `compute` takes from `shared`, whatever the arguments, as plain JSON. While that and the files that it read
   * stay the same, a preview does not compute it again. It pays for a derivation that each page calls in its own way.
   */
  basis?(shared: Shared): unknown;
  /** The value in plain words, for `pagekiln why`: "the title of a.md". Without it, `why` does not mention the value. */
  describe?(...args: Args): string;
  /** The files behind the value, for `pagekiln why`. Default: those that `compute` read. */
  sources?(shared: Shared, context: DerivingContext<Shared>, ...args: Args): readonly string[];
}

export interface DerivingContext<Shared> extends Context {
  derive<Args extends unknown[], Value>(derivation: Derivation<Shared, Args, Value>, ...args: Args): Value;
  /**
   * The value, with nothing recorded. It spares a page that uses thousands of values from recording each. The page must
   * then `derive` one value that changes whenever any of those does.
   */
  peek<Args extends unknown[], Value>(derivation: Derivation<Shared, Args, Value>, ...args: Args): Value;
}

export interface Response {
  /** The path of the URL that was asked for. */
  readonly pathname: string;
  readonly text: string;
}

export interface RenderContext<Shared = unknown> extends DerivingContext<Shared> {
  /** Reads Markdown from `start` on, with the chosen extensions. Cached by content, so a plan and a page parse it once. */
  readMarkdown(source: SourceText, syntax: readonly Syntax[], start?: number): Promise<MarkdownDocument>;
  /** Only HTML, for the older formats: by the converter that the settings choose, or else by `preferred`. Cached by content. */
  markdown(input: MappedText, preferred?: 'pandoc' | 'marked'): Promise<MappedText>;
  /** The answer to the request in a `.crl` file. Each request is made once per build. */
  fetch(request: SourceText, within?: string): Promise<Response>;
  /** Caches costly work across pages and builds. The key must hold all that the result depends on. */
  remember(key: readonly (string | number)[], compute: () => Promise<Buffer> | Buffer): Promise<Buffer>;
  /** The same for text, where the caller cannot wait. */
  rememberText(key: readonly (string | number)[], compute: () => string): string;
  /** Keeps this page out of the cache, because it rests on something that cannot be recorded. */
  uncacheable(): void;
}
