// Keeps private files out of a site, whether they stand among its files or a symbolic link leads to them.
import type { Ignore } from 'ignore';
import { diagnostic, fail } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import type { PlanContext } from '../../engine/contract/format.js';
import { joinPath } from '../../system/files/paths.js';
import { isBackupFolder, privateKindOf } from '../../system/files/private-files.js';
import { type GitIgnore, matcherOf } from './gitignore.js';
import { fromSource, hasDotName } from './names.js';
import { peek } from './peek.js';

/** A file or folder that exists. */
export interface SourceEntry {
  /** From the source folder. */
  readonly path: string;
  /** From the top of the repository, with symbolic links followed. */
  readonly realPath: string;
  readonly isFolder: boolean;
}

export class Privacy {
  readonly #included: Ignore | undefined;
  readonly #isSafeMode: boolean;

  constructor(
    private readonly context: PlanContext,
    private readonly gitIgnore: GitIgnore,
  ) {
    const { include } = context.setting('site') ?? {};
    this.#included = include && matcherOf(include);
    this.#isSafeMode = context.setting('safe');
  }

  /** Whether `site.include` publishes it on purpose. */
  isIncluded(entry: SourceEntry): boolean {
    return this.#isListed(entry) && (!this.#isSafeMode || this.#cameWithProject(entry));
  }

  /** Whether it must be left out, in which case a notice says so. */
  withholds(entry: SourceEntry): boolean {
    const cause = this.#causeOf(entry);
    if (cause === undefined) return false;
    const message = `${quote(entry.path)} ${cause}, so it is not published. To publish it, ${this.#adviceFor(entry)}.`;
    this.context.report(diagnostic('withheld-file', message, { file: entry.path }, { subject: entry.path }));
    return true;
  }

  /**
   * Under `--safe`, throws if templates could print a private file through this one, such as a layout or a data file.
   */
  refuseAsInput(path: string): void {
    const { context } = this;
    if (!this.#isSafeMode || context.find(path, context.workspace).kind !== 'file') return;
    const entry = { path, realPath: context.checkout.realPath(this.#inRepository(path)), isFolder: false };
    const cause = this.#causeOf(entry);
    // An editor's backup beside a layout or a table is no reason to stop a build.
    if (cause === undefined || cause === 'looks like a backup') return;
    const message = `${quote(path)} ${cause}, which --safe does not let a page read. Remove it, or ${this.#adviceFor(entry)}.`;
    fail('refused-by-safe', message, { file: path });
  }

  /** The end of a sentence that starts with the entry's name. Undefined if it may be published. */
  #causeOf(entry: SourceEntry): string | undefined {
    const cause = this.#looksOf(entry.path, entry) ?? (this.#isLinked(entry) ? this.#causeInTarget(entry) : undefined);
    return cause === undefined || this.isIncluded(entry) ? undefined : cause;
  }

  #causeInTarget(entry: SourceEntry): string | undefined {
    const { realPath, isFolder } = entry;
    const { context } = this;
    const target = fromSource(realPath, context.checkout, context);
    const leadsTo = (what: string): string => `leads to ${quote(target)}, which ${what}`;
    const looks = this.#looksOf(realPath, entry);
    if (looks !== undefined) return leadsTo(looks);
    if (/\.crl$/i.test(realPath) && !/\.crl$/i.test(entry.path)) {
      return leadsTo('may hold the credentials of a request');
    }
    if (this.gitIgnore.ignores(realPath, isFolder)) return leadsTo('git ignores');
    // A link to `.github/CONTRIBUTING.md` is ordinary, but a stranger's link must not reach what a workflow left there.
    return this.#isSafeMode && hasDotName(target) && !this.#cameWithProject(entry)
      ? leadsTo('git does not track')
      : undefined;
  }

  #looksOf(name: string, { path, isFolder }: SourceEntry): string | undefined {
    if (isFolder) return isBackupFolder(name) ? 'looks like a backup' : undefined;
    const { context } = this;
    const kind = privateKindOf(name, {
      size: () => context.stat(path, context.workspace).size,
      bytes: () => peek(path, context),
    });
    return kind && `looks like ${kind}`;
  }

  /** Under `--safe` the settings may be a stranger's, so they can publish only what that stranger already has. */
  #cameWithProject(entry: SourceEntry): boolean {
    const { checkout } = this.context;
    return checkout.isRepository ? checkout.isTracked(entry.realPath) : !this.#isLinked(entry);
  }

  #adviceFor(entry: SourceEntry): string {
    if (this.#isListed(entry)) return 'build without --safe, which applies site.include only to files that git tracks';
    const pattern = `/${entry.path.replace(/[*?[\]]/g, '\\$&')}`;
    return `add ${JSON.stringify(pattern)} to site.include`;
  }

  #isListed({ path, isFolder }: SourceEntry): boolean {
    return this.#included?.ignores(isFolder ? `${path}/` : path) ?? false;
  }

  #isLinked({ path, realPath }: SourceEntry): boolean {
    return realPath !== this.#inRepository(path);
  }

  #inRepository(path: string): string {
    return joinPath(this.context.checkout.prefix, path);
  }
}
