import { existsSync, lstatSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import crossSpawn from 'cross-spawn';
import { fail } from '../../diagnostics/diagnostic.js';
import { childEnvironment } from '../processes/environment.js';
import { findProgram } from '../processes/programs.js';
import { reasonOf } from '../system-error.js';

/** The top of the checkout that holds `folder`, found without running git. */
export function repositoryOf(folder: string): string | undefined {
  if (existsSync(path.join(folder, '.git'))) return folder;
  const parent = path.dirname(folder);
  return parent === folder ? undefined : repositoryOf(parent);
}

const IGNORE_ALL = '*\n';

/** Makes a folder that git passes over. One that exists already is left as it is, unless its name shows it to be ours. */
export function makeIgnoredFolder(folder: string): void {
  const isOurs = mkdirSync(folder, { recursive: true }) !== undefined || path.basename(folder).startsWith('.pagekiln');
  const file = path.join(folder, '.gitignore');
  // A kill or a full disk may have cut the first attempt short. `wx` never writes through a link.
  if (!isOurs || (lstatSync(file, { throwIfNoEntry: false })?.size ?? 0) >= IGNORE_ALL.length) return;
  rmSync(file, { force: true });
  writeFileSync(file, IGNORE_ALL, { flag: 'wx' });
}

/** git's output, or the reason why there is none. It has no time limit, on which a site's dates would then depend. */
export function runGit(folder: string, args: readonly string[]): { output: string } | { problem: string } {
  const git = findProgram('git');
  if (git === undefined) return { problem: 'git is not installed' };
  // Each of these settings would have git start a program that the checkout names.
  const result = crossSpawn.sync(git, ['-c', 'core.fsmonitor=false', '-c', 'log.showSignature=false', ...args], {
    cwd: folder,
    env: { ...childEnvironment(['XDG_CONFIG_HOME', 'GIT_CONFIG_GLOBAL', 'GIT_CONFIG_SYSTEM']), LC_ALL: 'C' },
    encoding: 'utf8',
    maxBuffer: 1 << 29,
  });
  if (result.error) return { problem: `git did not run: ${reasonOf(result.error)}` };
  return result.status === 0 ? { output: result.stdout } : { problem: result.stderr.trim() };
}

/** The files under `folder`/`subfolder` that git tracks, relative to `folder`. None outside a checkout. */
export function trackedFiles(folder: string, subfolder: string): Set<string> {
  if (repositoryOf(folder) === undefined) return new Set();
  const result = runGit(folder, ['ls-files', '-z', '--', subfolder]);
  if ('output' in result) return new Set(result.output.split('\0').filter(Boolean));
  if (result.problem.includes('not a git repository')) return new Set();
  return fail(
    'system-error',
    `Cannot tell which files in ${subfolder}/ are tracked, so none is removed: ${result.problem}`,
  );
}

/** For each tracked file below a folder, whether git records it as executable. None outside a checkout. */
export function executableBits(folder: string): Map<string, boolean> {
  const result = repositoryOf(folder) === undefined ? undefined : runGit(folder, ['ls-files', '-z', '--stage']);
  const entries = result && 'output' in result ? result.output.split('\0').filter(Boolean) : [];
  return new Map(entries.map((entry) => [entry.slice(entry.indexOf('\t') + 1), !entry.startsWith('100644')]));
}

/** Unix seconds of a file's first and last commit. */
export interface FileDates {
  readonly created: number;
  readonly modified: number;
}

export interface History {
  /** By path relative to the folder. A renamed file keeps the date of its first commit. */
  readonly dates: ReadonlyMap<string, FileDates>;
  /** In a shallow clone the oldest commit seems to have created every file. */
  readonly shallow: boolean;
}

export function readHistory(folder: string): History {
  const dates = new Map<string, FileDates>();
  if (repositoryOf(folder) === undefined) return { dates, shallow: false };
  const log = runGit(folder, [
    'log',
    '--reverse',
    '--format=@%at',
    '--name-status',
    '-M',
    '--relative',
    '-z',
    '--',
    '.',
  ]);
  const fields = ('output' in log ? log.output : '').split('\0').values();
  const nextPath = (): string => fields.next().value ?? '';
  let time = 0;
  for (const field of fields) {
    const status = field.trim();
    if (status.startsWith('@')) time = Number(status.slice(1));
    else if (status) {
      const before = nextPath();
      const after = /^[RC]/.test(status) ? nextPath() : before;
      dates.set(after, { created: dates.get(before)?.created ?? time, modified: time });
    }
  }
  const shallow = runGit(folder, ['rev-parse', '--is-shallow-repository']);
  return { dates, shallow: 'output' in shallow && shallow.output.trim() === 'true' };
}
