import { readFileSync } from 'node:fs';
import { repositoryTop } from '../pipeline/repository-paths.js';
import { runGit } from '../system/files/git.js';

export function isPullRequest(): boolean {
  return process.env.GITHUB_EVENT_NAME?.startsWith('pull_request') ?? false;
}

function baseCommit(): string | undefined {
  try {
    const event = JSON.parse(readFileSync(process.env.GITHUB_EVENT_PATH ?? '', 'utf8')) as {
      pull_request?: { base?: { sha?: string } };
    };
    return /^[\da-f]{40,64}$/.exec(event.pull_request?.base?.sha ?? '')?.[0];
  } catch {
    return undefined;
  }
}

/** The files that a pull request changes, from the top of the repository, if the checkout is deep enough to tell. */
export function changedFilesFromGit(source: string): Set<string> | undefined {
  if (!isPullRequest()) return undefined;
  const repository = repositoryTop(source);
  const branch = process.env.GITHUB_BASE_REF;
  const isMerge = 'output' in runGit(repository, ['rev-parse', '--verify', '--quiet', 'HEAD^2']);
  // The checkout is a trial merge whose first parent is the base.
  const bases = [
    isMerge && 'HEAD^1',
    baseCommit(),
    branch && `refs/remotes/origin/${branch}`,
    branch && `refs/heads/${branch}`,
  ];
  for (const base of bases) {
    const diff = base
      ? runGit(repository, ['diff', '--name-only', '--relative', '--no-renames', '-z', `${base}...HEAD`, '--'])
      : undefined;
    if (diff && 'output' in diff && diff.output) return new Set(diff.output.split('\0').filter(Boolean));
  }
  return undefined;
}
