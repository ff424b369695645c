// What git knows of a repository's branches and of the last commit to each file. `top` is the top of the checkout.
import { readFileSync } from 'node:fs';
import { realPath } from './paths.js';
import { runGit } from './git.js';

function ask(top: string, args: readonly string[]): string | undefined {
  const result = runGit(top, args);
  return 'output' in result ? result.output : undefined;
}

/** The commit that is checked out. Undefined in a shallow clone, whose oldest commit seems to have changed every file. */
export function headOfFullHistory(top: string): string | undefined {
  return /^false\n(\w+)/.exec(ask(top, ['rev-parse', '--is-shallow-repository', 'HEAD']) ?? '')?.[1];
}

/**
 * For each file at or below `paths`, the day of its last commit as the author's calendar had it. One pass over the
 * history serves all files, and it compares only trees, so a clone without old contents needs no download.
 */
export function daysOfLastCommits(top: string, paths: readonly string[]): Map<string, string> {
  // A partial clone must not fetch what it lacks, and a user's settings must not change the answer.
  const settings = ['-c', 'protocol.allow=never', '-c', 'log.follow=false', '--literal-pathspecs'];
  // With -c, a merge names the files that it changed itself. No path starts with a slash, so a date can.
  const options = ['-c', '--root', '--no-renames', '--name-only', '-z', '--date=short', '--format=/%ad'];
  const days = new Map<string, string>();
  let day = '';
  for (const field of (ask(top, [...settings, 'log', ...options, 'HEAD', '--', ...paths]) ?? '').split('\0')) {
    const name = field.replace(/^\n/, '');
    if (name.startsWith('/')) day = name.slice(1);
    else if (name !== '' && !days.has(name)) days.set(name, day);
  }
  return days;
}

/** actions/checkout does not record the default branch, but the event of the running workflow names it. */
function defaultBranchOfWorkflow(top: string): string | undefined {
  const { GITHUB_EVENT_PATH: eventFile, GITHUB_WORKSPACE: workspace } = process.env;
  if (!eventFile || !workspace || realPath(workspace) !== realPath(top)) return undefined;
  try {
    const event = JSON.parse(readFileSync(eventFile, 'utf8')) as { repository?: { default_branch?: unknown } };
    const branch = event.repository?.default_branch;
    return typeof branch === 'string' ? branch : undefined;
  } catch {
    return undefined;
  }
}

/** The default branch of `origin`. Unlike the branch that is checked out, it is the same in a pull request's build. */
export function defaultBranchOf(top: string): string | undefined {
  const target = ask(top, ['symbolic-ref', '--quiet', 'refs/remotes/origin/HEAD']) ?? '';
  return /^refs\/remotes\/origin\/(.+)/.exec(target)?.[1] ?? defaultBranchOfWorkflow(top);
}
