// What git ignores. The rules are applied here and not by `git check-ignore`, so that they also hold without git and in
// a folder that is no repository. Paths count from the top of the repository, or from the source folder if there is none.
import ignore, { type Ignore } from 'ignore';
import type { Context } from '../../engine/contract/context.js';
import type { Checkout } from '../../system/files/checkout.js';
import { joinPath, parentPath, pathBelow } from '../../system/files/paths.js';
import { fromSource } from './names.js';

/** One file of patterns, and the folder that they count from. */
interface RuleFile {
  readonly folder: string;
  readonly matcher: Ignore;
}

interface FolderRules {
  /** From the weakest to the strongest. */
  readonly files: readonly RuleFile[];
  readonly ignoreCase: boolean;
  /** A pattern matches the folder or one above it. No pattern can take a file in it back. */
  readonly isMatched: boolean;
}

const NO_RULES: FolderRules = { files: [], ignoreCase: false, isMatched: false };

export function matcherOf(lines: string | readonly string[], ignoreCase = false): Ignore {
  return ignore({ ignoreCase, allowRelativePaths: true }).add(lines);
}

/** The last file that has a say wins. A folder's path ends in a slash. */
function matches(files: readonly RuleFile[], path: string): boolean {
  let isIgnored = false;
  for (const { folder, matcher } of files) {
    const { ignored, unignored } = matcher.test(pathBelow(folder, path));
    if (ignored || unignored) isIgnored = ignored;
  }
  return isIgnored;
}

export class GitIgnore {
  readonly #byFolder = new Map<string, FolderRules>();

  constructor(
    private readonly context: Context,
    private readonly checkout: Checkout,
  ) {}

  /** As in git, a file that is tracked is not ignored, whatever matches it. */
  ignores(path: string, isFolder: boolean): boolean {
    if (path === '' || path === this.checkout.prefix) return false;
    const { files, isMatched } = this.#rulesIn(parentPath(path));
    return (isMatched || matches(files, isFolder ? `${path}/` : path)) && !this.checkout.isTracked(path);
  }

  #rulesIn(folder: string): FolderRules {
    let rules = this.#byFolder.get(folder);
    if (!rules) this.#byFolder.set(folder, (rules = this.#readRules(folder)));
    return rules;
  }

  #readRules(folder: string): FolderRules {
    const { context, checkout } = this;
    const outer = folder === '' ? NO_RULES : this.#rulesIn(parentPath(folder));
    const isSite = folder === checkout.prefix;
    // Rules that ignore the whole site, such as a folder of generated pages, are not meant for the files in it.
    const files = outer.files.filter((file) => !isSite || !matches([file], `${folder}/`));
    const isMatched = !isSite && (outer.isMatched || matches(files, `${folder}/`));

    const excludes = checkout.excludesAt(folder);
    const { ignoreCase } = excludes ?? outer;
    const add = (patterns: string): void => {
      if (/^[^#\s]/m.test(patterns)) files.push({ folder, matcher: matcherOf(patterns, ignoreCase) });
    };
    if (excludes) add(excludes.patterns);
    const file = fromSource(joinPath(folder, '.gitignore'), checkout, context);
    const within = context.workspace;
    if (context.find(file, within).kind === 'file') add(context.read(file, { within }).text);
    return { files, ignoreCase, isMatched };
  }
}
