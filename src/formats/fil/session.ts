import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Diagnostic, diagnostic } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import type { PlanContext } from '../../engine/contract/format.js';
import type { ProjectCode } from '../../engine/services/project-code.js';
import type { RunResult } from '../../system/processes/programs.js';
import { reasonOf } from '../../system/system-error.js';
import type { Done, Outcome, Provenance, Reply, Request, Route, Setup } from './protocol.js';

// The bundle is flat. Run from the sources, as some tests do, this module still needs the bundled script.
const HOST = new URL(import.meta.url.endsWith('.ts') ? '../../../dist/fil-host.js' : 'fil-host.js', import.meta.url);
/** How long the project's `unsubscribe` functions and exit handlers may take. */
const CLOSE_MILLISECONDS = 3000;

export interface FilPage extends Route, Outcome {
  /** Its place among the routes. */
  readonly index: number;
}

/** All that one run over a project gave. */
export interface ProjectOutput {
  readonly pages: readonly FilPage[];
  readonly faults: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
  readonly provenance: Provenance;
  readonly saved?: Buffer;
}

export interface SessionOptions extends Omit<Setup, 'scratch'>, Pick<PlanContext, 'startCode'> {
  /** The time limit of each `site()`. */
  readonly seconds: number;
  onChange?(): void;
}

function describeEnd(result: RunResult): string {
  if (result.outcome === 'not-started') return `could not be started (${reasonOf(result.error)})`;
  if (result.outcome === 'exited') return `exited with status ${result.status}`;
  return result.outcome === 'killed' ? `was ended by ${result.signal}` : 'was ended';
}

/** One process that runs a Fil project. */
export class Session {
  /** The process has ended or given up, and `site()` can only say why. */
  isOver = false;
  readonly #options: SessionOptions;
  readonly #code: ProjectCode;
  readonly #scratch = path.join(tmpdir(), `pagekiln-fil-${randomUUID()}`);
  #routes: readonly Route[] = [];
  #pages: FilPage[] = [];
  #finish: ((done: Done) => void) | undefined;
  /** What ended the process while nobody was asking. */
  #finalReply: Done | undefined;
  #isClosing = false;

  constructor(options: SessionOptions) {
    this.#options = options;
    this.#code = options.startCode({
      script: fileURLToPath(HOST),
      file: options.entry,
      onMessage: (message) => this.#receive(message as Reply),
    });
    void this.#code.ended.then((result) =>
      this.#endWithFault('fil-crashed', describeEnd(result), this.#code.transcript.ending()),
    );
  }

  /** Lists and renders every URL. One call at a time. */
  async site(edited: readonly string[] = []): Promise<ProjectOutput> {
    const { entry, workspace, variables, mode, saved, seconds } = this.#options;
    this.#routes = [];
    this.#pages = [];
    const cancelTimer = this.#code.startTimer(seconds, () => {
      this.#endWithFault(
        'fil-timeout',
        `timed out after ${seconds} seconds`,
        ' Raise limits.filSeconds if it needs longer.',
      );
      this.#code.kill();
    });
    const done =
      this.#finalReply ??
      (await new Promise<Done>((resolve) => {
        this.#finish = resolve;
        this.#send({
          kind: 'build',
          setup: { entry, workspace, variables, mode, saved, scratch: this.#scratch },
          edited,
        });
      }));
    cancelTimer();
    const { faults, warnings = [], provenance = { nodes: [], pages: [], code: [] } } = done;
    return { pages: this.#pages, faults, warnings, provenance, saved: done.saved };
  }

  /** Ends the process at once. A call of `site()` that is under way answers with a fault. */
  kill(): void {
    this.#isClosing = true;
    this.#code.kill();
  }

  /** Ends the process, whatever timers or watchers the project has left open. */
  async close(): Promise<void> {
    this.#isClosing = true;
    this.#send({ kind: 'close' });
    const timer = setTimeout(() => this.#code.kill(), CLOSE_MILLISECONDS);
    await this.#code.ended;
    clearTimeout(timer);
    rmSync(this.#scratch, { recursive: true, force: true });
  }

  #send(request: Request): void {
    this.#code.send(request);
  }

  #receive(reply: Reply): void {
    if (this.isOver) return;
    if (reply.kind === 'routes') this.#routes = reply.routes;
    else if (reply.kind === 'page') {
      const route = this.#routes[this.#pages.length];
      if (route) this.#pages.push({ ...route, ...reply.outcome, index: this.#pages.length });
    } else if (reply.kind === 'done') {
      this.isOver = reply.isLast ?? false;
      const finish = this.#finish;
      this.#finish = undefined;
      if (finish) finish(reply);
      else {
        this.#finalReply = reply;
        this.#changed();
      }
    } else this.#changed();
  }

  #changed(): void {
    if (!this.#isClosing) this.#options.onChange?.();
  }

  #endWithFault(code: 'fil-crashed' | 'fil-timeout', what: string, advice: string): void {
    const route = this.#routes[this.#pages.length];
    const during = route ? ` while ${quote(route.handler)} was rendering ${quote(route.url)}` : '';
    const at = route?.origin ?? { file: this.#options.entry };
    const fault = diagnostic(code, `The project ${what}${during}.${advice}`, at);
    this.#receive({ kind: 'done', faults: [fault], isLast: true });
  }
}
