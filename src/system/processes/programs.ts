import { type ChildProcess, type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import path from 'node:path';
import type { Environment } from './environment.js';

const IS_WINDOWS = process.platform === 'win32';

export function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

export function findProgram(name: string, searchPath = process.env.PATH ?? ''): string | undefined {
  return searchPath
    .split(path.delimiter)
    .filter(Boolean)
    .map((folder) => path.resolve(folder, IS_WINDOWS ? `${name}.exe` : name))
    .find(isExecutable);
}

/**
 * Ties a child that was spawned `detached`, and all that it starts, to this process. Returns the function that ends
 * them. A shell waits on a pipe from us and kills the group when the pipe closes, so that even SIGKILL leaves nothing.
 */
export function superviseGroup(child: ChildProcess): () => void {
  const { pid } = child;
  if (pid === undefined || IS_WINDOWS) return () => void child.kill('SIGKILL');
  const guard = spawn('/bin/sh', ['-c', 'read -r _; kill -s KILL -- "-$0"', String(pid)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  guard.on('error', () => undefined);
  let ended = false;
  return () => {
    if (ended) return;
    ended = true;
    guard.kill('SIGKILL');
    try {
      process.kill(-pid, 'SIGKILL');
    } catch {
      // The group has ended by itself.
    }
  };
}

export const DETACHED = !IS_WINDOWS;

export interface RunOptions {
  readonly cwd?: string;
  readonly env: Environment;
  readonly input?: string;
  /** Default: no limit. */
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
    let child;
    try {
      child = spawn(command, args, {
        cwd: options.cwd,
        env: options.env,
        detached: DETACHED,
        ...(options.connect && { stdio: ['pipe', 'pipe', 'pipe', 'ipc'], serialization: 'advanced' }),
      }) as ChildProcessWithoutNullStreams;
    } catch (error) {
      resolve({ outcome: 'not-started', error });
      return;
    }
    const endGroup = superviseGroup(child);
    let result: RunResult | undefined;
    const timeOut = (): void => {
      result = { outcome: 'timed-out' };
      endGroup();
    };
    let timer = options.timeoutSeconds === undefined ? undefined : setTimeout(timeOut, options.timeoutSeconds * 1000);
    options.connect?.(child);
    options.signal?.addEventListener('abort', endGroup);

    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream].setEncoding('utf8').on('data', (text: string) => options.onOutput(text, stream));
    }
    child.stdin.on('error', () => undefined).end(options.input);
    child.on('error', (error) => (result ??= { outcome: 'not-started', error }));
    child.on('exit', () => {
      endGroup();
      clearTimeout(timer);
      timer = setTimeout(() => {
        child.stdout.destroy();
        child.stderr.destroy();
      }, DRAIN_MILLISECONDS);
    });
    child.on('close', (status, signal) => {
      clearTimeout(timer);
      options.signal?.removeEventListener('abort', endGroup);
      resolve(
        result ?? (status === null ? { outcome: 'killed', signal: signal ?? '' } : { outcome: 'exited', status }),
      );
    });
  });
}
