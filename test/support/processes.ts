import fs from 'node:fs';

/** On Linux, the state and the parent of a process, or nothing once it has ended. */
export function statusOf(pid) {
  try {
    const [state, parent] = fs
      .readFileSync(`/proc/${pid}/stat`, 'latin1')
      .replace(/^.*\) /s, '')
      .split(' ');
    return state === 'Z' ? undefined : { state, parent: Number(parent) };
  } catch {
    return undefined;
  }
}

export function descendantsOf(pid) {
  const all = fs
    .readdirSync('/proc')
    .map(Number)
    .filter(Boolean)
    .map((other) => [other, statusOf(other)?.parent]);
  const below = (parent) => all.filter((entry) => entry[1] === parent).flatMap(([child]) => [child, ...below(child)]);
  return below(pid);
}

/** A killed process stays as a zombie until something reaps it, which in a container may be never. */
export function isRunning(pid) {
  if (fs.existsSync('/proc')) return statusOf(pid) !== undefined;
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
