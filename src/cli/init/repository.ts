// What the workflow has to know about the git repository that it is written for.
import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { runGit } from '../../system/files/git.js';

const USUAL_BRANCHES = ['main', 'master'];

export interface Repository {
  readonly defaultBranch: string;
  readonly usesLfs: boolean;
  readonly hasSubmodules: boolean;
}

/** Empty where git fails, as it does outside a repository. */
function gitOutput(top: string, ...args: string[]): string {
  const result = existsSync(path.join(top, '.git')) ? runGit(top, args) : undefined;
  return result && 'output' in result ? result.output.trim() : '';
}

/** Only a clone records the default branch. Otherwise it is one with a usual name, or else the one that is checked out. */
function defaultBranchOf(top: string): string {
  const recorded = gitOutput(top, 'symbolic-ref', '--quiet', 'refs/remotes/origin/HEAD');
  if (recorded) return recorded.replace('refs/remotes/origin/', '');
  const current = gitOutput(top, 'symbolic-ref', '--quiet', 'HEAD').replace('refs/heads/', '');
  if (USUAL_BRANCHES.includes(current)) return current;
  const exists = (name: string): boolean =>
    gitOutput(top, 'for-each-ref', `refs/heads/${name}`, `refs/remotes/origin/${name}`) !== '';
  return USUAL_BRANCHES.find(exists) ?? (current || 'main');
}

function holds(file: string, pattern: RegExp): boolean {
  return (statSync(file, { throwIfNoEntry: false })?.isFile() ?? false) && pattern.test(readFileSync(file, 'utf8'));
}

function usesLfs(top: string): boolean {
  const listed = gitOutput(top, 'ls-files', '-z', '--cached', '--others', '--exclude-standard', '*/.gitattributes');
  return ['.gitattributes', ...listed.split('\0').filter(Boolean)].some((file) =>
    holds(path.join(top, file), /^[ \t]*[^#\s].*[ \t]filter=lfs(?:\s|$)/m),
  );
}

export function describeRepository(top: string): Repository {
  return {
    defaultBranch: defaultBranchOf(top),
    usesLfs: usesLfs(top),
    hasSubmodules: holds(path.join(top, '.gitmodules'), /^\s*\[submodule\b/m),
  };
}
