import type { ChildProcess } from 'node:child_process';
import { diagnostic, type Diagnostic, DiagnosticError } from '../../diagnostics/diagnostic.js';
import type { Settings } from '../../settings/settings.js';
import { childEnvironment, listedVariables } from '../../system/processes/environment.js';
import { runProgram, type RunResult } from '../../system/processes/programs.js';
import { startProgramTimer } from '../../system/processes/program-timer.js';
import { Transcript } from '../../system/processes/transcript.js';

/** Where a project's code runs, and where its output goes. */
export interface CodeEnvironment {
  /** The project's folder, absolute. */
  readonly root: string;
  readonly settings: Pick<Settings, 'env' | 'safe'>;
  log(line: string, file: string): void;
}

export interface ProjectCodeOptions {
  /** The absolute path of the script of ours that loads the code. */
  readonly script: string;
  /** The project's file that stands for the code, in the log and in a refusal. */
  readonly file: string;
  onMessage(message: unknown): void;
}

/** What `--safe` says of a program of the project. */
export function refusalOfCode(file: string, name = file): Diagnostic {
  const message = `--safe runs no project code, and ${name} is a program. Build without --safe if you trust it.`;
  return diagnostic('refused-by-safe', message, { file });
}

/**
 * A Node process in a project's folder, with a component's environment. It cannot outlive this process. Messages have
 * a channel of their own, so whatever it prints is only ever a line of the log.
 */
export class ProjectCode {
  /** Settles once the process is gone and all its output is logged. */
  readonly ended: Promise<RunResult>;
  readonly transcript: Transcript;
  readonly #abort = new AbortController();
  #child: ChildProcess | undefined;

  constructor(environment: CodeEnvironment, options: ProjectCodeOptions) {
    const { root, settings } = environment;
    const { script, file } = options;
    if (settings.safe) throw new DiagnosticError(refusalOfCode(file));
    this.transcript = new Transcript(listedVariables(settings.env), (line) => environment.log(line, file));
    this.ended = runProgram(process.execPath, [script], {
      cwd: root,
      env: childEnvironment(settings.env),
      signal: this.#abort.signal,
      onOutput: (text, stream) => this.transcript.add(text, stream),
      connect: (child) => (this.#child = child.on('message', (message) => options.onMessage(message))),
    }).finally(() => this.transcript.end());
  }

  /** Anything that can be cloned. A message to a process that has gone is lost, and `ended` tells why. */
  send(message: object): void {
    this.#child?.send(message, () => undefined);
  }

  /** A time limit that does not count waiting for a processor. Returns the function that cancels it. */
  startTimer(seconds: number, onExpiry: () => void): () => void {
    return startProgramTimer(this.#child?.pid, seconds, onExpiry);
  }

  /** Ends it at once, with all that it started. */
  kill(): void {
    this.#abort.abort();
  }
}
