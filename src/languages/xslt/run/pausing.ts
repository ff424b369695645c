// XSLT 1.0 loops by recursion, far deeper than JavaScript's stack allows. So every few dozen levels a template call
// returns unfinished. Each instruction around it adds what it has left to do, and `complete` carries on from an empty
// stack. Shallow stylesheets never pause, and pay one comparison per instruction.

/** The work that remains, in the order in which it is due. */
export type Paused = (() => Paused | undefined)[];

/** Adds a call to the remaining work. Taking `args` apart spares the caller a closure on its fast path. */
export function later<Args extends unknown[]>(
  paused: Paused,
  work: (...args: Args) => Paused | undefined,
  ...args: Args
): Paused {
  paused.push(() => work(...args));
  return paused;
}

/** Calls `finish` now if the work before it is done, or else when it is. */
export function afterwards<Subject>(
  paused: Paused | undefined,
  finish: (subject: Subject) => void,
  subject: Subject,
): Paused | undefined {
  if (paused) return later(paused, afterwards<Subject>, undefined, finish, subject);
  finish(subject);
  return undefined;
}

export function complete(paused: Paused | undefined): void {
  if (!paused) return;
  const pending = paused.reverse();
  for (let work = pending.pop(); work; work = pending.pop()) {
    for (const more of work()?.reverse() ?? []) pending.push(more);
  }
}
