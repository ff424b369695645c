/**
 * Maps in order with at most `limit` calls under way. After a failure no new call starts, and the error is thrown only
 * once the running calls have ended, so that the caller may release what they use.
 */
export async function mapConcurrently<Item, Result>(
  items: readonly Item[],
  limit: number,
  map: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results = new Array<Result>(items.length);
  let next = 0;
  const work = async (): Promise<void> => {
    try {
      while (next < items.length) {
        const index = next++;
        results[index] = await map(items[index] as Item);
      }
    } finally {
      next = items.length;
    }
  };
  const outcomes = await Promise.allSettled(Array.from({ length: Math.min(limit, items.length) }, work));
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  return results;
}

const TURN_MILLISECONDS = 50;

/** Lets long work that never waits give signals, timers and messages a turn now and then. */
export class Turns {
  #last = performance.now();
  #coming: Promise<void> | undefined;

  isDue(): boolean {
    return performance.now() - this.#last > TURN_MILLISECONDS;
  }

  take(): Promise<void> {
    return (this.#coming ??= new Promise((resume) => {
      setImmediate(() => {
        this.#coming = undefined;
        this.#last = performance.now();
        resume();
      });
    }));
  }
}
