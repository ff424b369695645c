import type { Location, Severity } from '../diagnostics/diagnostic.js';
import type { SourceText } from '../diagnostics/source-text.js';

// The public face of a format. It is far narrower than the engine's own, which may therefore keep changing.

/** An extension of Markdown. */
export type MarkdownSyntax =
  | 'alerts'
  | 'callouts'
  | 'code-options'
  | 'containers'
  | 'emoji'
  | 'highlighting'
  | 'mathematics'
  | 'mermaid'
  | 'vault-callouts'
  | 'vault-comments'
  | 'wiki-links';

/** All that one reading of a Markdown text gives. */
export interface MarkdownPage {
  /** Its headings have GitHub's ids. */
  readonly html: string;
  /** The text of the heading that names it, or nothing. */
  readonly title: string;
  /** The start of its first paragraph, as plain text. */
  readonly summary: string;
  readonly headings: readonly { readonly level: number; readonly id: string; readonly title: string }[];
  /** The addresses of its links and pictures. `offset` is where one stands in the text, as `locationAt` takes it. */
  readonly links: readonly { readonly url: string; readonly offset: number }[];
}

/**
 * A format's only way to its project. A cached page is reused while all that it asked here has the same answer.
 * Paths count from the project's folder, and cannot leave it.
 */
export interface FormatContext<Code extends string = string> {
  /** Whether there is such a file. */
  exists(path: string): boolean;
  /** The files in and below a folder, sorted, without dot-files, `node_modules` and Pagekiln's own. */
  files(folder?: string): string[];
  /** Decoded text. If the file cannot be had, the page fails with an error at `at`. */
  read(path: string, at?: Location): SourceText;
  readBytes(path: string, at?: Location): Uint8Array;
  /** Reports one of the format's `codes`, and goes on. `subject` is what `ignore` matches as the target. */
  report(code: Code, message: string, at?: Location, subject?: string): void;
  /** Reads GitHub-flavoured Markdown with the named extensions. Cached by content, so `plan` may ask for every title. */
  readMarkdown(text: string, syntax?: readonly MarkdownSyntax[]): Promise<MarkdownPage>;
  /** Gives up the page, or the plan, with an error that no rule can lower. */
  fail(message: string, at?: Location): never;
}

export interface FormatPageContext<
  Shared = Record<string, unknown>,
  Code extends string = string,
> extends FormatContext<Code> {
  /** One of the plan's `shared` values. The page depends on that one alone. */
  shared<Key extends keyof Shared & string>(key: Key): Shared[Key];
  /** HTML, by marked unless the settings choose pandoc. */
  markdown(text: string): Promise<string>;
}

export interface FormatPage<Data = unknown> {
  /** The output file, from the top of the project's site. */
  path: string;
  /** The source that stands for it, where a fault with no better place is shown. */
  source: string;
  /** Plain JSON for `render`. Any change to it renders the page again. */
  data: Data;
}

export interface FormatPlan<Data = unknown, Shared = Record<string, unknown>> {
  pages: readonly FormatPage<Data>[];
  /** Files to publish as they are. */
  copies?: readonly { path: string; source: string }[];
  /** Plain JSON that many pages use, such as a menu. */
  shared?: Shared;
}

export interface CustomFormat<Data = unknown, Shared = Record<string, unknown>, Code extends string = string> {
  /** Lower-case letters, digits and hyphens. */
  name: string;
  /** The file that defines the format: `import.meta.url`. An edit to it, or to what it imports, renders all pages. */
  module: string;
  /** Text that changes with whatever else shapes the pages, such as options that the format was made with. */
  version?: string;
  /** Its diagnostic codes. Each starts with the format's name and a hyphen. */
  codes?: Readonly<Record<Code, { severity: Severity; summary: string }>>;
  /** Of the files at the top of a folder, the one that marks it as such a project. Default: the format must be named. */
  detect?(files: readonly string[]): string | undefined;
  /** Says which pages exist. It runs on every build. */
  plan(context: FormatContext<NoInfer<Code>>): FormatPlan<Data, Shared> | Promise<FormatPlan<Data, Shared>>;
  /** Makes one page. It runs when something that the page used has changed, and again to place a finding. */
  render(
    data: Data,
    context: FormatPageContext<Shared, NoInfer<Code>>,
  ): string | Uint8Array | Promise<string | Uint8Array>;
}
