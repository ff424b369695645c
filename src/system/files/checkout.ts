import { repositoryOf, runGit } from './git.js';
import { contains, realPath, relativePath } from './paths.js';

/** What git knows of the checkout around a folder. Without git or a checkout, it knows nothing. */
export class Checkout {
  /** The folder's path from the top of the repository. */
  readonly prefix: string;
  #forced: ReadonlySet<string> | undefined;
  #address: { url: string | undefined } | undefined;

  constructor(private readonly folder: string) {
    this.prefix = relativePath(repositoryOf(folder) ?? folder, folder);
  }

  /** From the top of the repository: the files that git tracks although a `.gitignore` matches, and their folders. */
  get forced(): ReadonlySet<string> {
    return (this.#forced ??= new Set(
      this.#ask('ls-files', '-z', '--cached', '--ignored', '--exclude-per-directory=.gitignore', '--full-name', ':/')
        .split('\0')
        .filter(Boolean)
        .flatMap((file) => file.split('/').map((_, index, names) => names.slice(0, index + 1).join('/'))),
    ));
  }

  /** The repository's page on GitHub. Only its owner and name are taken from a remote, which may hold a token. */
  get address(): string | undefined {
    return (this.#address ??= { url: this.#findAddress() }).url;
  }

  #findAddress(): string | undefined {
    const remote = this.#ask('config', '--get', 'remote.origin.url').trim();
    const name = /(?:^|[@/])github\.com[:/]([\w.-]+\/[\w.-]+?)(?:\.git)?\/?$/.exec(remote)?.[1];
    if (name) return `https://github.com/${name}`;
    const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository, GITHUB_WORKSPACE: workspace } = process.env;
    const isWorkspace = workspace && contains(realPath(workspace), this.folder);
    return server && repository && isWorkspace ? `${server}/${repository}` : undefined;
  }

  #ask(...args: string[]): string {
    const result = repositoryOf(this.folder) === undefined ? undefined : runGit(this.folder, args);
    return result && 'output' in result ? result.output : '';
  }
}
