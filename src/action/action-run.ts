import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { info } from '@actions/core';
import { context, getOctokit } from '@actions/github';
import { inert } from '../report/inert.js';
import type { ActionKind } from '../system/action-reference.js';
import type { Inputs } from './inputs.js';
import { runnerTemp } from './runner-folders.js';

const API_MILLISECONDS = 10_000;

/** `core.info` escapes nothing, so everything that is logged passes through here. */
export function log(text: string): void {
  info(inert(text));
}

/** The HTTP status of a failed API call, if it came that far. */
export function statusOf(thrown: unknown): number | undefined {
  return thrown instanceof Error && 'status' in thrown && typeof thrown.status === 'number' ? thrown.status : undefined;
}

/** What the parts of one run of the Action share: its inputs, GitHub's API, and what it has to tell the user. */
export class ActionRun {
  /** Trouble with GitHub's services. It is no fault of the site, so `strict` does not count it. */
  readonly warnings: string[] = [];
  /** Remarks for the job summary, which do not deserve an annotation. */
  readonly notes: string[] = [];
  /** Milliseconds spent outside the build itself. */
  readonly timings = new Map<string, number>();
  /** A folder for temporary files, removed on exit. */
  readonly scratch: string;

  constructor(
    readonly kind: ActionKind,
    readonly inputs: Inputs,
  ) {
    // The runner empties its temporary folder even if we are killed, but it could not remove a container's files.
    const parent = (kind === 'javascript' ? runnerTemp() : undefined) ?? tmpdir();
    this.scratch = mkdtempSync(path.join(parent, 'pagekiln-action-'));
    process.once('exit', () => {
      try {
        rmSync(this.scratch, { recursive: true, force: true });
      } catch {
        // Windows refuses while a virus scanner has a file open. That is no reason to fail a finished step.
      }
    });
  }

  warn(message: string): void {
    this.warnings.push(message);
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

  /** The parameters of every API call: this repository, and a time limit that starts now. */
  apiParameters(): { owner: string; repo: string; request: { signal: AbortSignal } } {
    return { ...context.repo, request: { signal: AbortSignal.timeout(API_MILLISECONDS) } };
  }
}
