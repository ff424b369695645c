import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { repositoryOf, runGit } from './git.js';
import { contains, parentPath, pathBelow, realPath, relativePath } from './paths.js';

/** How one repository on this machine ignores files, apart from its `.gitignore` files. */
export interface Excludes {
  /** The lines of `core.excludesFile`, and then those of `info/exclude`. */
  readonly patterns: string;
  readonly ignoreCase: boolean;
}

/** Empty for what is no readable file, which git passes over too. */
function textOrNothing(file: string): string {
  try {
    return statSync(file).isFile() ? readFileSync(file, 'utf8').replace(/^\uFEFF/, '') : '';
  } catch {
    return '';
  }
}

/** One working tree: that of the checkout, or that of a submodule in it. */
class WorkingTree {
  #config: ReadonlyMap<string, string> | undefined;
  #excludes: Excludes | undefined;
  #tracked: Set<string> | undefined;

  constructor(private readonly top: string) {}

  config(name: 'core.excludesfile' | 'core.ignorecase' | 'remote.origin.url'): string | undefined {
    const names = String.raw`^(core\.(excludesfile|ignorecase)|remote\.origin\.url)$`;
    this.#config ??= new Map(
      this.#ask('config', '-z', '--type=path', '--get-regexp', names).map((entry) => {
        const [key = '', value = ''] = entry.split('\n');
        return [key, value];
      }),
    );
    return this.#config.get(name);
  }

  get excludes(): Excludes {
    const usual = path.join(process.env.XDG_CONFIG_HOME || path.join(homedir(), '.config'), 'git', 'ignore');
    const ofUser = path.resolve(this.top, this.config('core.excludesfile') ?? usual);
    return (this.#excludes ??= {
      patterns: [ofUser, path.join(this.#commonFolder(), 'info', 'exclude')].map(textOrNothing).join('\n'),
      ignoreCase: /^(?:true|yes|on|1)$/i.test(this.config('core.ignorecase') ?? ''),
    });
  }

  /** The files that git tracks, and their folders. */
  get tracked(): ReadonlySet<string> {
    if (this.#tracked) return this.#tracked;
    const tracked = (this.#tracked = new Set());
    for (const file of this.#ask('ls-files', '-z')) {
      for (let at = file; at !== '' && !tracked.has(at); at = parentPath(at)) tracked.add(at);
    }
    return tracked;
  }

  /**
   * In a submodule or a linked worktree, `.git` is a file that names git's folder, and worktrees share a common one.
   * Git is not asked, so that private files stay private where it is not installed or distrusts the checkout's owner.
   */
  #commonFolder(): string {
    const dotGit = path.join(this.top, '.git');
    const own = path.resolve(this.top, /^gitdir: *(.*)/.exec(textOrNothing(dotGit))?.[1] ?? dotGit);
    return path.resolve(own, textOrNothing(path.join(own, 'commondir')).trim());
  }

  #ask(...args: string[]): string[] {
    const result = runGit(this.top, args);
    return 'output' in result ? result.output.split('\0').filter(Boolean) : [];
  }
}

/**
 * What git and the disk know of the checkout around a folder. Paths count from the top of the repository, or from the
 * folder itself where there is no repository.
 */
export class Checkout {
  /** The folder's own path. */
  readonly prefix: string;
  readonly isRepository: boolean;
  readonly top: string;
  readonly #trees = new Map<string, WorkingTree | undefined>();

  constructor(private readonly folder: string) {
    const repository = repositoryOf(folder);
    this.isRepository = repository !== undefined;
    this.top = repository ?? folder;
    this.prefix = relativePath(this.top, folder);
  }

  /** The repository's page on GitHub. Only its owner and name are taken from a remote, which may hold a token. */
  get address(): string | undefined {
    const remote = this.#treeAt('')?.config('remote.origin.url') ?? '';
    const name = /(?:^|[@/])github\.com[:/]([\w.-]+\/[\w.-]+?)(?:\.git)?\/?$/.exec(remote)?.[1];
    if (name) return `https://github.com/${name}`;
    const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository, GITHUB_WORKSPACE: workspace } = process.env;
    const isWorkspace = workspace && contains(realPath(workspace), this.folder);
    // Runners that work locally give an address on the machine itself, which no reader of the site can reach.
    const isLocal = /(?:^|\.)localhost$/.test(URL.parse(server ?? '')?.hostname ?? '');
    return server && !isLocal && repository && isWorkspace ? `${server}/${repository}` : undefined;
  }

  /** Undefined unless the folder is the top of the repository or of a submodule. */
  excludesAt(folder: string): Excludes | undefined {
    return this.#treeAt(folder)?.excludes;
  }

  /** Whether the innermost repository around a path tracks it, or any file below it. */
  isTracked(file: string): boolean {
    let top = parentPath(file);
    while (top !== '' && !this.#treeAt(top)) top = parentPath(top);
    return this.#treeAt(top)?.tracked.has(pathBelow(top, file)) ?? false;
  }

  /** Where a path leads once all its symbolic links are followed. */
  realPath(file: string): string {
    return relativePath(this.top, realPath(path.join(this.top, file)));
  }

  /** The names of the symbolic links in a folder that has been listed. One call here saves one for each file. */
  symlinksIn(folder: string): Set<string> {
    const entries = readdirSync(path.join(this.top, folder), { withFileTypes: true });
    return new Set(entries.filter((entry) => entry.isSymbolicLink()).map(({ name }) => name));
  }

  #treeAt(folder: string): WorkingTree | undefined {
    if (!this.#trees.has(folder)) {
      const top = path.join(this.top, folder);
      this.#trees.set(folder, existsSync(path.join(top, '.git')) ? new WorkingTree(top) : undefined);
    }
    return this.#trees.get(folder);
  }
}
