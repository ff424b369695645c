// How much of the processor a thread or a group of processes has had. Limits count this, so that they do not depend on
// how busy the machine is.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { isLinux, isWindows } from '../platform.js';
import { childEnvironment } from './environment.js';

/** Linux reports times in hundredths of a second, whatever its own clock does. */
const TICKS_PER_SECOND = 100;

/** What Linux says of a process or a thread. */
export interface ProcessStatus {
  /** `R` while it runs or waits for a processor, and `Z` once it has ended. */
  readonly state: string;
  readonly group: number;
  readonly seconds: number;
  /** Of its children that have ended. */
  readonly childSeconds: number;
  readonly startTime: string;
}

/** `name` is a folder of `/proc`. Undefined once it is gone, and on other systems. proc_pid_stat(5) lists the fields. */
export function statusOf(name: string | number): ProcessStatus | undefined {
  if (!isLinux()) return undefined;
  try {
    // The name of the program comes first, in parentheses, and may hold anything.
    const fields = readFileSync(`/proc/${name}/stat`, 'latin1')
      .replace(/^.*\) /s, '')
      .split(' ');
    const secondsAt = (index: number): number => (Number(fields[index]) + Number(fields[index + 1])) / TICKS_PER_SECOND;
    return {
      state: fields[0] ?? '',
      group: Number(fields[2]),
      seconds: secondsAt(11),
      childSeconds: secondsAt(13),
      startTime: fields[19] ?? '',
    };
  } catch {
    return undefined;
  }
}

/** The processor time of this thread. Before Node 22.19, other systems than Linux tell only that of the whole process. */
export function threadSeconds(): number {
  const ofThread = (process as { threadCpuUsage?: () => NodeJS.CpuUsage }).threadCpuUsage?.();
  const status = ofThread ? undefined : statusOf('thread-self');
  if (status) return status.seconds;
  const { user, system } = ofThread ?? process.cpuUsage();
  return (user + system) / 1e6;
}

export interface GroupUsage {
  readonly seconds: number;
  /** Some process of the group runs or waits for a processor. If none does, they wait for something else. */
  readonly isRunnable: boolean;
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => /^\d+$/.test(name));
  } catch {
    return [];
  }
}

function membersFromProc(group: number): GroupUsage[] {
  return namesIn('/proc').flatMap((pid) => {
    const status = statusOf(pid);
    if (status?.group !== group) return [];
    const isRunnable = namesIn(`/proc/${pid}/task`).some((task) => statusOf(`${pid}/task/${task}`)?.state === 'R');
    return { seconds: status.seconds + status.childSeconds, isRunnable };
  });
}

/** For macOS and the BSDs, where `-S` adds the time of children that have ended. A time reads `1:02.50`. */
function membersFromPs(group: number): GroupUsage[] {
  const { status, stdout } = spawnSync('ps', ['-S', '-A', '-o', 'pgid=', '-o', 'state=', '-o', 'time='], {
    env: { ...childEnvironment(), LC_ALL: 'C' },
    encoding: 'latin1',
  });
  return (status === 0 ? stdout.split('\n') : []).flatMap((line) => {
    const [id, state = '', time = ''] = line.trim().split(/\s+/);
    const seconds = time.split(':').reduce((total, part) => total * 60 + Number(part), 0);
    return Number(id) === group ? { seconds: seconds || 0, isRunnable: state.startsWith('R') } : [];
  });
}

/** Windows has no process groups, so there a program never counts as waiting for a processor. */
export function groupUsage(group: number): GroupUsage {
  const members = isWindows() ? [] : (isLinux() ? membersFromProc : membersFromPs)(group);
  return {
    seconds: members.reduce((total, { seconds }) => total + seconds, 0),
    isRunnable: members.some(({ isRunnable }) => isRunnable),
  };
}
