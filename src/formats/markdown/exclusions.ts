import type { Ignore } from 'ignore';
import { diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import { locationAt } from '../../diagnostics/source-text.js';
import { nearest, quote } from '../../diagnostics/suggest.js';
import type { PlanContext } from '../../engine/contract/format.js';
import { SETTINGS_FILE } from '../../settings/settings.js';
import { matcherOf } from '../../site/sources/gitignore.js';
import { baseName, parentPath } from '../../system/files/paths.js';

/**
 * The setting `site.exclude`. A pattern with a slip in it publishes what its author meant to keep back, so it is
 * reported.
 */
export class Exclusions {
  readonly #patterns: readonly string[];
  readonly #matcher: Ignore;
  readonly #excluded: string[] = [];

  constructor(private readonly context: PlanContext) {
    this.#patterns = context.setting('site')?.exclude ?? [];
    this.#matcher = matcherOf(this.#patterns);
  }

  excludes(path: string, isFolder: boolean): boolean {
    const spelled = isFolder ? `${path}/` : path;
    if (this.#patterns.length === 0 || !this.#matcher.ignores(spelled)) return false;
    this.#excluded.push(spelled);
    return true;
  }

  /** A pattern may well match nothing, so it is reported only if a small change would make it match a published file. */
  reportSlips(published: readonly string[]): void {
    for (const pattern of this.#patterns) {
      const matcher = matcherOf(pattern);
      const matchesOne = (path: string): boolean => matcher.ignores(path);
      if (pattern.startsWith('!') || this.#excluded.some(matchesOne) || published.some(matchesOne)) continue;
      const corrected = this.#corrected(pattern);
      const lenient = matcherOf(corrected, true);
      const meant = published.find((path) => lenient.ignores(path));
      const near = meant === undefined ? nearestName(corrected, published) : undefined;
      const cause = `The pattern ${quote(pattern)} of site.exclude matches nothing`;
      const details = { subject: pattern };
      if (meant !== undefined) {
        const advice =
          corrected === pattern
            ? 'Letter case matters.'
            : `Write ${quote(corrected)}: each pattern is one line of a .gitignore in the source folder, and has no braces.`;
        const message = `${cause}, so ${quote(meant)} is published. ${advice}`;
        this.context.report(diagnostic('ignored-value', message, this.#placeOf(pattern), details));
      } else if (near !== undefined) {
        const message = `${cause}. Did you mean ${quote(near)}, which is published?`;
        this.context.report(diagnostic('unmatched-pattern', message, this.#placeOf(pattern), details));
      }
    }
  }

  /** Without backslashes, a leading `./`, all but the first choice in braces, and the source folder's own path. */
  #corrected(pattern: string): string {
    const { prefix } = this.context.checkout;
    const slashed = pattern
      .trim()
      .replaceAll('\\', '/')
      .replace(/^\.\//, '/')
      .replace(/\{([^{},]*),[^{}]*\}/g, '$1');
    const bare = slashed.replace(/^\//, '');
    return prefix !== '' && bare.startsWith(`${prefix}/`) ? bare.slice(prefix.length) : slashed;
  }

  /** The setting may also come from the library's options, which have no place. */
  #placeOf(pattern: string): Location | undefined {
    if (this.context.find(SETTINGS_FILE).kind !== 'file') return undefined;
    const source = this.context.read(SETTINGS_FILE);
    const offset = source.text.indexOf(JSON.stringify(pattern), source.text.indexOf('"exclude"'));
    return offset < 0 ? undefined : locationAt(source, offset);
  }
}

function nearestName(pattern: string, published: readonly string[]): string | undefined {
  if (/[*?[]/.test(pattern)) return undefined;
  const wanted = pattern.replace(/^\/|\/$/g, '');
  const names = new Set<string>();
  for (const file of published) {
    for (let path = file; path !== ''; path = parentPath(path)) names.add(wanted.includes('/') ? path : baseName(path));
  }
  // The pattern may also name a page's address in place of its source.
  const source = `${wanted.replace(/\.html$/, '')}.md`;
  return names.has(source) ? source : nearest(wanted, names);
}
