import { setImmediate as nextTurn } from 'node:timers/promises';
import { mapConcurrently } from '../system/concurrency.js';
import { hashOfJson } from '../system/hash.js';
import type { JobRecord } from './cache/records.js';
import type { Job } from './format.js';
import { renderJob } from './render-job.js';
import type { Round } from './round.js';

export interface JobResult {
  readonly job: Job;
  readonly record: JobRecord;
  /** It was rendered by an earlier build. */
  readonly reused: boolean;
}

/** Enough to keep every pandoc process and every request slot fed. */
const JOBS_AT_ONCE = 96;
/** Rendering seldom waits, so signals, timers and replies get a turn this often. */
const TURN_MILLISECONDS = 50;

/** Records made by this build. An earlier round's record is reused in the last one, yet was not taken from the cache. */
const madeIn = new WeakMap<JobRecord, unknown>();

async function runJob(job: Job, round: Round): Promise<JobResult> {
  const { project } = round;
  const { cache } = project.services;
  const id = project.jobId(job.variant === undefined ? job.page : `${job.page}\0${job.variant}`);
  const hash = hashOfJson([project.fingerprint, job.data]);
  const earlier = cache.job(id);
  let reason: string | undefined = 'new';
  if (earlier) reason = earlier.hash === hash ? await round.firstChange(earlier.reads) : 'job';
  if (earlier && reason === undefined) {
    cache.keepJob(id, earlier);
    return { job, record: earlier, reused: madeIn.get(earlier) !== project.services };
  }
  const { record, cacheable } = await renderJob(job, round, { hash, reason: reason ?? 'new' });
  madeIn.set(record, project.services);
  if (cacheable) cache.keepJob(id, record);
  return { job, record, reused: false };
}

/** Renders the jobs whose cached result no longer holds. Results are in the order of the jobs. */
export function runJobs(jobs: readonly Job[], round: Round, onProgress?: (done: number) => void): Promise<JobResult[]> {
  let done = 0;
  let lastTurn = performance.now();
  let turn: Promise<void> | undefined;
  return mapConcurrently(jobs, JOBS_AT_ONCE, async (job) => {
    if (performance.now() - lastTurn > TURN_MILLISECONDS) {
      await (turn ??= nextTurn().then(() => {
        turn = undefined;
        lastTurn = performance.now();
      }));
    }
    const result = await runJob(job, round);
    onProgress?.(++done);
    return result;
  });
}
