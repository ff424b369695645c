import { parentPort, workerData } from 'node:worker_threads';
import { Checkout } from '../../system/files/checkout.js';
import { ProjectFiles } from '../../system/files/project-files.js';
import { Cache } from '../cache/cache.js';
import type { FormatDefinition, PlanContext } from '../contract/format.js';
import type { Step } from '../contract/step.js';
import { Project } from '../project.js';
import { RecordingContext } from '../dependencies/recording-context.js';
import { renderJob } from '../jobs/render-job.js';
import { DependencyResolver } from '../dependencies/dependency-resolver.js';
import { Services } from '../services/services.js';
import { type WorkerData, type ResultBatch, type Outcome, pack, type Task, unpack } from './messages.js';

/** Results are sent this often, so that the main thread has few left to take in at the end. */
const BATCH_MILLISECONDS = 25;
/** A worker hands back a job that needs pandoc or curl. After this many in a row it stops, since it is of no use. */
const MAX_HANDED_BACK = 16;

function onlyOnMainThread(): never {
  throw new Error('Only the main thread runs programs and makes requests.');
}

async function planAgain(project: Project): Promise<unknown> {
  const context: PlanContext = Object.assign(new RecordingContext(new DependencyResolver(project, undefined)), {
    projectFile: project.placement.projectFile,
    generated: new Map(),
    checkout: new Checkout(project.files.root),
    run: onlyOnMainThread,
    startCode: onlyOnMainThread,
    kept: onlyOnMainThread,
    keep: onlyOnMainThread,
  });
  return (await project.format.plan(context)).shared;
}

/** Collects outcomes, and sends them with the contents that they name. */
class ResultBatcher {
  #outcomes: [number, Outcome | null][] = [];
  #sentAt = performance.now();
  /** The keys and hashes of the values that the main thread sent along. */
  readonly #givenKeys: ReadonlySet<string>;
  readonly #givenHashes: ReadonlySet<string>;

  constructor(
    readonly services: Services,
    given: WorkerData['values'],
  ) {
    this.#givenKeys = new Set(given.map(([key]) => key));
    this.#givenHashes = new Set(given.map(([, hash]) => hash));
  }

  add(index: number, outcome: Outcome | null): void {
    this.#outcomes.push([index, outcome]);
    if (performance.now() - this.#sentAt > BATCH_MILLISECONDS) this.send();
  }

  send(): void {
    const { cache, markdown } = this.services;
    const records = this.#outcomes.flatMap(([, outcome]) => outcome?.record ?? []);
    const values = cache.hashesOf(
      records.flatMap((record) => record.values ?? []).filter((key) => !this.#givenKeys.has(key)),
    );
    const hashes = [
      ...records.flatMap(({ outputs }) => outputs.map(({ hash }) => hash)),
      ...values.map(([, hash]) => hash),
    ];
    const blobs = pack(new Map(hashes.map((hash) => [hash, cache.blob(hash)])), ArrayBuffer);
    const batch: ResultBatch = {
      outcomes: JSON.stringify(this.#outcomes),
      blobs,
      values,
      converted: markdown.converted,
    };
    parentPort?.postMessage(batch, [blobs.bytes as ArrayBuffer]);
    cache.release(
      hashes.filter((hash) => !this.#givenHashes.has(hash)),
      values.map(([key]) => key),
    );
    markdown.converted = 0;
    this.#outcomes = [];
    this.#sentAt = performance.now();
  }
}

/** The life of one worker thread: it renders tasks until none is left. */
export async function work(formats: readonly FormatDefinition[], steps: readonly Step[]): Promise<void> {
  const { settings, now, placement, files, shared, tasks: json, next, blobs, values } = workerData as WorkerData;
  const format = await formats.find(({ name }) => name === placement.formatName)?.load();
  if (!format) return;
  const cache = new Cache();
  cache.adopt(unpack(blobs), values);
  const services = new Services(settings, cache, steps, { now, refuse: onlyOnMainThread });
  const project = new Project(placement, format, new ProjectFiles(files), services);
  const resolver = new DependencyResolver(project, format.threads === 'copy' ? shared : await planAgain(project));

  const tasks = JSON.parse(json) as Task[];
  const batcher = new ResultBatcher(services, values);
  for (let handedBack = 0; handedBack < MAX_HANDED_BACK;) {
    const index = Atomics.add(next, 0, 1);
    const task = tasks[index];
    if (!task) break;
    const outcome = await renderJob(task, resolver).catch(() => null);
    handedBack = outcome ? 0 : handedBack + 1;
    batcher.add(index, outcome);
  }
  batcher.send();
}
