import {
  type ChildProcess,
  type ChildProcessWithoutNullStreams,
  spawn,
  type SpawnOptions,
  spawnSync,
} from 'node:child_process';
import path from 'node:path';
import crossSpawn from 'cross-spawn';
import { isWindows } from '../platform.js';

export interface ProcessTree {
  readonly child: ChildProcessWithoutNullStreams;
  /** Ends the child and all that it started. It may be called more than once. */
  readonly kill: () => void;
}

/** A shell waits on a pipe from us and kills the group when the pipe closes, so that even SIGKILL leaves nothing. */
function superviseGroup(pid: number): () => void {
  const guard = spawn('/bin/sh', ['-c', 'read -r _; kill -s KILL -- "-$0"', String(pid)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  guard.on('error', () => undefined);
  return () => {
    guard.kill('SIGKILL');
    try {
      process.kill(-pid, 'SIGKILL');
    } catch {
      // The group has ended by itself.
    }
  };
}

const windowsTrees = new Set<() => void>();

function killWindowsTrees(): void {
  for (const kill of windowsTrees) kill();
}

/**
 * Windows has no process groups. `taskkill /T` finds a tree through its living root, so it cannot reach what a program
 * leaves behind when it ends by itself, and by then the id may be another program's.
 */
function superviseWindowsTree(child: ChildProcess): () => void {
  const kill = (): void => {
    windowsTrees.delete(kill);
    if (windowsTrees.size === 0) process.off('exit', killWindowsTrees);
    if (child.exitCode !== null || child.signalCode !== null) return;
    const taskkill = path.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
    spawnSync(taskkill, ['/PID', String(child.pid), '/T', '/F'], { stdio: 'ignore', windowsHide: true });
    child.kill('SIGKILL');
  };
  if (windowsTrees.size === 0) process.on('exit', killWindowsTrees);
  windowsTrees.add(kill);
  return kill;
}

/** Starts a program, and ties all that it starts to this process. cross-spawn lets it be a `.cmd` file on Windows. */
export function startProcessTree(command: string, args: readonly string[], options: SpawnOptions): ProcessTree {
  const child = crossSpawn(command, args, {
    ...options,
    detached: !isWindows(),
    windowsHide: true,
  }) as ChildProcessWithoutNullStreams;
  let kill: (() => void) | undefined;
  if (child.pid !== undefined) kill = isWindows() ? superviseWindowsTree(child) : superviseGroup(child.pid);
  return {
    child,
    kill() {
      kill?.();
      kill = undefined;
    },
  };
}
