import type { Worker } from 'node:worker_threads';
import type { DependencyResolver } from '../dependencies/dependency-resolver.js';
import { type WorkerData, type ResultBatch, type Outcome, pack, type Task, unpack } from './messages.js';

/** Worker threads that take tasks from the same queue as the main thread. Whatever they leave undone, it does. */
export class WorkerPool {
  hasStarted = false;
  readonly #workers = new Set<Worker>();
  readonly #useful = new Set<Worker>();
  #onChange: (() => void) | undefined;

  constructor(
    readonly resolver: DependencyResolver,
    /** Called with no outcome for a task that only the main thread can do. */
    readonly onOutcome: (index: number, outcome: Outcome | null) => void,
  ) {}

  /** `valueKeys` name the cached values that the tasks are likely to need. */
  async start(size: number, tasks: readonly Task[], next: Int32Array, valueKeys: Iterable<string>): Promise<void> {
    this.hasStarted = true;
    const { Worker } = await import('node:worker_threads');
    const { project, shared } = this.resolver;
    const { settings, now, cache } = project.services;
    const { folder, mount, projectFile, formatName, ownSettings } = project.placement;
    const values = cache.hashesOf([...valueKeys, ...(project.format.threads === 'plan' ? project.planValues : [])]);
    const workerData: WorkerData = {
      settings,
      now,
      placement: { folder, mount, projectFile, formatName, ownSettings },
      files: project.files.options,
      shared: project.format.threads === 'copy' ? shared : undefined,
      tasks: JSON.stringify(tasks),
      next,
      values,
      blobs: pack(new Map(values.map(([, hash]) => [hash, cache.blob(hash)])), SharedArrayBuffer),
    };
    for (let count = 0; count < size; count++) {
      // The main thread's stack size, so that a deep template fails at the same depth on either.
      const worker = new Worker(new URL('render-thread.js', import.meta.url), {
        workerData,
        resourceLimits: { stackSizeMb: 1 },
      });
      this.#workers.add(worker);
      worker.on('message', (batch: ResultBatch) => this.#receive(batch, worker));
      // The main thread will meet the same fault when it takes over the task, and report it.
      worker.on('error', () => undefined);
      worker.on('exit', () => {
        this.#workers.delete(worker);
        this.#onChange?.();
      });
    }
  }

  /** Waits until `isDone`, or until no thread is left to make it so. */
  async until(isDone: () => boolean): Promise<void> {
    while (this.#workers.size > 0 && !isDone()) await new Promise<void>((resume) => (this.#onChange = resume));
  }

  terminate(): void {
    for (const worker of this.#workers) {
      worker.removeAllListeners('message');
      void worker.terminate();
    }
  }

  #receive({ outcomes, blobs, values, converted }: ResultBatch, worker: Worker): void {
    const { services } = this.resolver.project;
    services.cache.adopt(unpack(blobs), values);
    services.markdown.converted += converted;
    if (blobs.contents.length > 0) services.threads = Math.max(services.threads, 1 + this.#useful.add(worker).size);
    for (const [index, outcome] of JSON.parse(outcomes) as [number, Outcome | null][]) {
      this.onOutcome(index, outcome && this.#holdsHere(outcome) ? outcome : null);
    }
    this.#onChange?.();
  }

  /** A preview watches only the folders that the main thread has read, so there it reads a worker's inputs again. */
  #holdsHere({ record, cacheable }: Outcome): boolean {
    const { resolver } = this;
    return !resolver.project.files.onRead || (cacheable && resolver.firstChange(record.reads) === undefined);
  }
}
