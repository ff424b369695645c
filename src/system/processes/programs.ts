// This folder runs other programs: components, a project's own code, pandoc and curl. Each gets an allow-listed
// environment and a time limit, and ends together with all that it started.
import type { ChildProcess } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import path from 'node:path';
import { isWindows } from '../platform.js';
import type { Environment } from './environment.js';
import { type ProcessTree, startProcessTree } from './process-tree.js';
import { startProgramTimer } from './program-timer.js';

/** In the order in which Windows prefers them. Others in `PATHEXT`, such as `.js`, open whatever is registered for them. */
const WINDOWS_EXTENSIONS = ['.com', '.exe', '.bat', '.cmd'];

export function isWindowsProgram(name: string): boolean {
  return WINDOWS_EXTENSIONS.includes(path.extname(name).toLowerCase());
}

/** Windows has no executable bit, so there it is true of every file. */
export function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Unlike Windows itself, it does not look in the working folder, which may be a stranger's project. */
export function findProgram(name: string, searchPath = process.env.PATH ?? ''): string | undefined {
  const names =
    isWindows() && !isWindowsProgram(name) ? WINDOWS_EXTENSIONS.map((extension) => name + extension) : [name];
  return searchPath
    .split(path.delimiter)
    .filter(Boolean)
    .map((folder) => (isWindows() ? folder.replaceAll('"', '') : folder))
    .flatMap((folder) => names.map((candidate) => path.resolve(folder, candidate)))
    .find(isExecutable);
}

export interface RunOptions {
  readonly cwd?: string;
  readonly env: Environment;
  readonly input?: string;
  /** Time spent waiting for a processor is not counted. Default: no limit. */
  readonly timeoutSeconds?: number;
  readonly onOutput: (text: string, stream: 'stdout' | 'stderr') => void;
  /** Ends the program early when it fires. */
  readonly signal?: AbortSignal;
  /** For a Node program: opens a message channel apart from its output, and is given the child once it is spawned. */
  readonly connect?: (child: ChildProcess) => void;
}

export type RunResult =
  | { readonly outcome: 'exited'; readonly status: number }
  | { readonly outcome: 'killed'; readonly signal: string }
  | { readonly outcome: 'timed-out' }
  | { readonly outcome: 'not-started'; readonly error: unknown };

/** How long to wait for output after the exit, in case a process that left the group still holds the pipes. */
const DRAIN_MILLISECONDS = 1000;

/** Runs a program without a shell. When it ends or runs out of time, so does everything that it started. */
export function runProgram(command: string, args: readonly string[], options: RunOptions): Promise<RunResult> {
  return new Promise((resolve) => {
    let tree: ProcessTree;
    try {
      tree = startProcessTree(command, args, {
        cwd: options.cwd,
        env: options.env,
        ...(options.connect && { stdio: ['pipe', 'pipe', 'pipe', 'ipc'], serialization: 'advanced' }),
      });
    } catch (error) {
      resolve({ outcome: 'not-started', error });
      return;
    }
    const { child, kill } = tree;
    let result: RunResult | undefined;
    const timeOut = (): void => {
      result = { outcome: 'timed-out' };
      kill();
    };
    const { timeoutSeconds } = options;
    const stopTimer = timeoutSeconds === undefined ? undefined : startProgramTimer(child.pid, timeoutSeconds, timeOut);
    let draining: NodeJS.Timeout | undefined;
    options.connect?.(child);
    options.signal?.addEventListener('abort', kill);

    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream].setEncoding('utf8').on('data', (text: string) => options.onOutput(text, stream));
    }
    child.stdin.on('error', () => undefined).end(options.input);
    child.on('error', (error) => (result ??= { outcome: 'not-started', error }));
    child.on('exit', () => {
      kill();
      stopTimer?.();
      const closePipes = (): void => {
        child.stdout.destroy();
        child.stderr.destroy();
      };
      // Timers come before input, so on a busy machine the last output may not have been read yet.
      draining = setTimeout(() => setImmediate(closePipes), DRAIN_MILLISECONDS);
    });
    child.on('close', (status, signal) => {
      stopTimer?.();
      clearTimeout(draining);
      options.signal?.removeEventListener('abort', kill);
      resolve(
        result ?? (status === null ? { outcome: 'killed', signal: signal ?? '' } : { outcome: 'exited', status }),
      );
    });
  });
}
