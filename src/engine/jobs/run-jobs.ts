// Jobs: a plan gives one for each page. This file decides which are stale, and render-job.ts renders one and makes the
// record that the cache keeps of it.
import { mapConcurrently, Turns } from '../../system/concurrency.js';
import { hashOfJson } from '../../system/text/hash.js';
import type { JobRecord } from '../cache/records.js';
import { Cutoff } from './cutoff.js';
import type { Job } from '../contract/format.js';
import { isResponse } from '../dependencies/reads.js';
import { JOBS_AT_ONCE, renderAll } from '../workers/render-all.js';
import type { DependencyResolver } from '../dependencies/dependency-resolver.js';

export interface JobResult {
  /** The job's name in the cache. */
  readonly id: string;
  readonly job: Job;
  readonly record: JobRecord;
  /** It was rendered by an earlier build. */
  readonly reused: boolean;
}

/**
 * The build, by its services, that made each record. A job that a plan has already run is found in the cache when the
 * pages are rendered, but it counts as rendered and not as reused.
 */
const madeIn = new WeakMap<JobRecord, unknown>();

interface Stale {
  readonly index: number;
  readonly job: Job;
  readonly id: string;
  readonly hash: string;
  readonly reason: string;
  readonly earlier: JobRecord | undefined;
}

/** Renders the jobs whose cached result no longer holds. Results are in the order of the jobs. */
export async function runJobs(
  jobs: readonly Job[],
  resolver: DependencyResolver,
  onProgress?: (done: number) => void,
): Promise<JobResult[]> {
  const { project } = resolver;
  const { services } = project;
  const results = new Array<JobResult>(jobs.length);
  const stale: Stale[] = [];
  const cutoff = new Cutoff();
  let done = 0;
  const finish = (index: number, result: JobResult): void => {
    results[index] = result;
    cutoff.note(index, result.record);
    onProgress?.(++done);
  };
  const reuse = ({ index, job, id }: Stale, record: JobRecord): void => {
    services.cache.keepJob(id, record);
    finish(index, { job, id, record, reused: madeIn.get(record) !== services });
  };

  const turns = new Turns();
  const awaitingResponses: [Stale, JobRecord][] = [];
  for (const [index, job] of jobs.entries()) {
    if (turns.isDue()) await turns.take();
    const id = project.jobId(job.variant === undefined ? job.page : `${job.page}\0${job.variant}`);
    const hash = hashOfJson([project.fingerprint, job.data]);
    const earlier = services.cache.job(id);
    const change = earlier?.hash === hash ? resolver.firstChange(earlier.reads) : 'job';
    const entry: Stale = { index, job, id, hash, earlier, reason: earlier ? (change ?? '') : 'new' };
    if (!earlier || change !== undefined) stale.push(entry);
    else if (earlier.reads.some(isResponse)) awaitingResponses.push([entry, earlier]);
    else reuse(entry, earlier);
  }
  // Requests come last, and only for pages that nothing else has changed, since they cost the most.
  await mapConcurrently(awaitingResponses, JOBS_AT_ONCE, async ([entry, earlier]) => {
    const reason = await resolver.firstChangedResponse(earlier.reads);
    if (reason === undefined) reuse(entry, earlier);
    else stale.push({ ...entry, reason });
  });

  stale.sort((left, right) => left.index - right.index);
  const tasks = stale.map(({ job, hash, reason }) => ({ data: job.data, hash, reason }));
  const valueKeys = (): string[] => stale.flatMap(({ earlier }) => earlier?.values ?? []);
  const isWanted = (position: number): boolean => cutoff.allows((stale[position] as Stale).index);
  await renderAll(tasks, resolver, valueKeys, isWanted, (position, { record, cacheable }) => {
    const { index, job, id } = stale[position] as Stale;
    madeIn.set(record, services);
    if (cacheable) services.cache.keepJob(id, record);
    finish(index, { job, id, record, reused: false });
  });
  const record = cutoff.recordForSkipped((index) => (jobs[index] as Job).origin);
  if (!record) return results;
  return jobs.map((job, index) =>
    cutoff.allows(index) ? (results[index] as JobResult) : { job, id: '', record, reused: false },
  );
}
