// Worker threads. Each takes its next job from a counter that all threads share, so that none waits to be handed work.
// pool.ts is the main thread's side, worker.ts a worker's, and messages.ts what passes between them.
import { mapConcurrently, Turns } from '../../system/concurrency.js';
import { MAX_PAGES_OVER_LIMIT } from '../jobs/cutoff.js';
import { renderJob } from '../jobs/render-job.js';
import type { DependencyResolver } from '../dependencies/dependency-resolver.js';
import { WorkerPool } from './pool.js';
import type { Outcome, Task } from './messages.js';

/** Jobs overlap only while they wait for pandoc or curl. This many keep all of those busy. */
export const JOBS_AT_ONCE = 96;
/** A thread starts in about the time of a hundred light pages, and then runs slowly until its code is compiled. */
const TASKS_PER_THREAD = 600;
const WORTH_A_THREAD_MILLISECONDS = 600;
/** The main thread takes in and writes all that the others make, so more of them gain little. */
const MAX_WORKERS = 7;

/**
 * Renders tasks on this thread, and on others too where that pays: when the tasks are many, or turn out to be slow.
 * Which thread rendered a task shows nowhere in its outcome.
 */
export async function renderAll(
  tasks: readonly Task[],
  resolver: DependencyResolver,
  valueKeys: () => Iterable<string>,
  isWanted: (index: number) => boolean,
  onOutcome: (index: number, outcome: Outcome) => void,
): Promise<void> {
  const { format, services } = resolver.project;
  const next = new Int32Array(new SharedArrayBuffer(4));
  const undone = new Set(tasks.keys());
  const handedBack = new Set<number>();
  const settle = (index: number, outcome: Outcome | null): void => {
    if (!outcome) handedBack.add(index);
    else if (undone.delete(index)) onOutcome(index, outcome);
  };
  const pool = new WorkerPool(resolver, settle);
  const maxWorkers = format.threads ? Math.min(services.settings.jobs - 1, MAX_WORKERS) : 0;
  const startWorkers = async (wanted: number): Promise<void> => {
    const size = Math.min(Math.floor(wanted), maxWorkers);
    // While pandoc is at work the cores are taken, and a thread would only hand its pages back.
    if (size > 0 && !pool.hasStarted && !services.markdown.runsPandoc) await pool.start(size, tasks, next, valueKeys());
  };

  const started = performance.now();
  const turns = new Turns();
  const renderHere = async (index: number): Promise<void> =>
    settle(index, await renderJob(tasks[index] as Task, resolver));
  const takeNext = async (): Promise<void> => {
    while (turns.isDue()) {
      await turns.take();
      const elapsed = performance.now() - started;
      const done = tasks.length - undone.size;
      if (elapsed > WORTH_A_THREAD_MILLISECONDS) {
        await startWorkers(((elapsed / (done + 1)) * undone.size) / WORTH_A_THREAD_MILLISECONDS);
      }
    }
    const index = Atomics.add(next, 0, 1);
    if (index < tasks.length && isWanted(index)) await renderHere(index);
  };
  try {
    // A few jobs go first. If a layout loops until it reaches a limit, the Cutoff then spares all the other pages.
    await mapConcurrently(tasks.slice(0, MAX_PAGES_OVER_LIMIT), MAX_PAGES_OVER_LIMIT, takeNext);
    await startWorkers(tasks.length / TASKS_PER_THREAD);
    await mapConcurrently(tasks, JOBS_AT_ONCE, takeNext);
    await pool.until(() => [...undone].every((index) => handedBack.has(index) || !isWanted(index)));
  } finally {
    pool.terminate();
  }
  await mapConcurrently([...undone].filter(isWanted), JOBS_AT_ONCE, renderHere);
}
