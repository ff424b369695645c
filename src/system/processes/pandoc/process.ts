import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { devNull } from 'node:os';
import path from 'node:path';
import { diagnostic, DiagnosticError } from '../../../diagnostics/diagnostic.js';
import { assetPath } from '../../assets.js';
import { childEnvironment } from '../environment.js';
import { DETACHED, superviseGroup } from '../programs.js';
import { reasonOf } from '../../system-error.js';
import type { Pandoc } from './installed.js';

export interface Request {
  readonly text: string;
  readonly resolve: (html: string) => void;
  readonly reject: (error: Error) => void;
}

export function refuse(request: Request | undefined, message: string): void {
  request?.reject(new DiagnosticError(diagnostic('markdown-failed', message)));
}

/** `ok` or a word for failure, and the number of bytes that follow. */
const HEADER = /^(\w+) (\d+)\r?\n/;
const LONGEST_HEADER = 32;
/**
 * Finishing pages in batches costs less than taking the core from pandoc for each. So answers are left to gather, as
 * long as it has enough text to stay busy meanwhile.
 */
const GATHER_MILLISECONDS = 60;
const BUSY_CHARACTERS = 80_000;

/** One long-lived pandoc, running assets/pandoc-loop.lua. It answers in order. */
export class PandocProcess {
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #kill: () => void;
  readonly #unanswered: Request[] = [];
  #backlog = 0;
  #received: Buffer[] = [];
  /** Why it was ended here, and whether that was for taking too long. */
  #dismissal: { reason: string; hung: boolean } | undefined;
  #lastWords = '';
  #deadline: NodeJS.Timeout | undefined;
  #gathering: NodeJS.Timeout | undefined;

  constructor(
    { program, tuning }: Pandoc,
    readonly timeoutSeconds: number,
    readonly onProgress: () => void,
    readonly onExit: (untried: Request[], hung: boolean) => void,
  ) {
    const script = assetPath('pandoc-loop.lua');
    // An empty data folder keeps the user's own abbreviations out, so that every machine converts alike.
    const folder = path.dirname(script);
    const args = ['--quiet', '--from=markdown', '--to=html', `--data-dir=${folder}`, `--lua-filter=${script}`, devNull];
    this.#child = spawn(program, [...args, ...tuning], { cwd: folder, env: childEnvironment(), detached: DETACHED });
    this.#kill = superviseGroup(this.#child);
    this.#child.stdin.on('error', () => undefined);
    this.#child.stdout.on('data', (chunk: Buffer) => this.#receive(chunk));
    this.#child.stderr.on('data', (chunk: Buffer) => (this.#lastWords = (this.#lastWords + String(chunk)).slice(-500)));
    this.#child.on('error', (error) => (this.#lastWords = reasonOf(error)));
    this.#child.on('close', (status, signal) => this.#closed(signal ?? `status ${status ?? 0}`));
  }

  /** How many characters it has been sent and has not answered. */
  get backlog(): number {
    return this.#backlog;
  }

  send(request: Request): void {
    this.#backlog += request.text.length;
    if (this.#unanswered.push(request) === 1) this.#renewDeadline();
    this.#child.stdin.write(`${Buffer.byteLength(request.text)}\n${request.text}`);
  }

  /** Ends it. What it has not answered is dropped. */
  abandon(): void {
    this.#unanswered.length = 0;
    this.#kill();
  }

  #renewDeadline(): void {
    clearTimeout(this.#deadline);
    if (this.#unanswered.length === 0) return;
    const reason = `no answer in ${this.timeoutSeconds} seconds, the value of limits.markdownSeconds`;
    this.#deadline = setTimeout(() => {
      if (!this.#passOnAnswers()) this.#dismiss(reason, true);
    }, this.timeoutSeconds * 1000);
  }

  #dismiss(reason: string, hung: boolean): void {
    this.#dismissal ??= { reason, hung };
    this.#kill();
  }

  #receive(chunk: Buffer): void {
    if (this.#dismissal) return;
    this.#received.push(chunk);
    if (this.#backlog < BUSY_CHARACTERS) this.#passOnAnswers();
    else this.#gathering ??= setTimeout(() => this.#passOnAnswers(), GATHER_MILLISECONDS);
  }

  /** Whether there were any. */
  #passOnAnswers(): boolean {
    const found = this.#settleAnswered();
    if (found) {
      this.#renewDeadline();
      this.onProgress();
    }
    return found;
  }

  /** Settles each request whose whole answer has come. False if there is none. */
  #settleAnswered(): boolean {
    clearTimeout(this.#gathering);
    this.#gathering = undefined;
    const before = this.#unanswered.length;
    let rest = Buffer.concat(this.#received);
    while (rest.length > 0) {
      const start = rest.toString('latin1', 0, LONGEST_HEADER);
      const [header, status, length] = HEADER.exec(start) ?? [];
      if (header === undefined) {
        if (start.length === LONGEST_HEADER || start.includes('\n')) {
          this.#dismiss('what it printed is not an answer', false);
        }
        break;
      }
      const end = header.length + Number(length);
      if (end > rest.length) break;
      const body = rest.toString('utf8', header.length, end);
      rest = rest.subarray(end);
      const request = this.#unanswered.shift();
      this.#backlog -= request?.text.length ?? 0;
      if (status === 'ok') request?.resolve(body);
      else refuse(request, `pandoc could not convert this file: ${body.split('\nstack traceback')[0]?.trim() ?? ''}`);
    }
    this.#received = [rest];
    return this.#unanswered.length < before;
  }

  #closed(ending: string): void {
    // The file to blame is the first that has no answer.
    this.#settleAnswered();
    clearTimeout(this.#deadline);
    this.#kill();
    const how = this.#dismissal?.reason ?? `${ending}${this.#lastWords && `: ${this.#lastWords.trim()}`}`;
    refuse(
      this.#unanswered.shift(),
      `pandoc stopped (${how}). Run it on this file to see why, or use --markdown marked.`,
    );
    this.onExit(this.#unanswered.splice(0), this.#dismissal?.hung ?? false);
  }
}
