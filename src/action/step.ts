import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { info } from '@actions/core';
import { context, getOctokit } from '@actions/github';
import { inert } from '../report/inert.js';
import { realPath, relativePath } from '../system/files/paths.js';
import type { Inputs } from './inputs.js';

const API_MILLISECONDS = 10_000;

export function workspace(): string {
  return realPath(process.env.GITHUB_WORKSPACE ?? '.');
}

/** `core.info` escapes nothing, so everything that is logged passes through here. */
export function log(text: string): void {
  info(inert(text));
}

/** The HTTP status of a failed API call, if it came that far. */
export function statusOf(thrown: unknown): number | undefined {
  return thrown instanceof Error && 'status' in thrown && typeof thrown.status === 'number' ? thrown.status : undefined;
}

/** What the parts of one run of the Action share. */
export class Step {
  /** Trouble with GitHub's services. It is no fault of the site, so `strict` does not count it. */
  readonly warnings: string[] = [];
  /** For the summary only. */
  readonly notes: string[] = [];
  /** Milliseconds spent outside the build itself. */
  readonly timings = new Map<string, number>();
  /** Not under RUNNER_TEMP, which on older runners names a folder that is not mounted. */
  readonly scratch = mkdtempSync(path.join(tmpdir(), 'pagekiln-action-'));

  constructor(readonly inputs: Inputs) {
    process.env.RUNNER_TEMP = this.scratch;
    process.once('exit', () => rmSync(this.scratch, { recursive: true, force: true }));
  }

  warn(message: string): void {
    this.warnings.push(message);
  }

  /** Later steps run outside the container, where only a relative path means the same. */
  inWorkspace(absolute: string): string {
    return relativePath(workspace(), absolute) || '.';
  }

  async timed<Value>(name: string, work: () => Promise<Value>): Promise<Value> {
    const started = performance.now();
    try {
      return await work();
    } finally {
      this.timings.set(name, Math.round(performance.now() - started));
    }
  }

  get api(): ReturnType<typeof getOctokit>['rest'] {
    return getOctokit(this.inputs.token).rest;
  }

  /** The parameters of every API call: this repository, and a time limit. */
  get call(): { owner: string; repo: string; request: { signal: AbortSignal } } {
    return { ...context.repo, request: { signal: AbortSignal.timeout(API_MILLISECONDS) } };
  }
}
