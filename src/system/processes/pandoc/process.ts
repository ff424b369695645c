import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { devNull } from 'node:os';
import path from 'node:path';
import { diagnostic, DiagnosticError } from '../../../diagnostics/diagnostic.js';
import { assetPath } from '../../assets.js';
import { childEnvironment } from '../environment.js';
import { startProcessTree } from '../process-tree.js';
import { startProgramTimer } from '../program-timer.js';
import { reasonOf } from '../../system-error.js';
import type { Pandoc } from './installed.js';

export interface Request {
  readonly text: string;
  readonly resolve: (html: string) => void;
  readonly reject: (error: Error) => void;
}

export function rejectRequest(request: Request | undefined, message: string): void {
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

/** Output in Windows's text mode gains a CR before each LF, which the length in the header does not count. */
function endOfBody(received: Buffer, start: number, length: number, addsCr: boolean): number {
  let end = start + length;
  if (!addsCr) return end;
  // A CR that is the last byte received may be the start of such a pair.
  for (let at = received.indexOf('\r', start); at >= 0 && at < end; at = received.indexOf('\r', at + 1)) {
    if (at + 1 === received.length || received.toString('latin1', at + 1, at + 2) === '\n') end++;
  }
  return end;
}

/** One long-lived pandoc, running assets/pandoc-loop.lua. It answers in order. */
export class PandocProcess {
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #kill: () => void;
  readonly #unanswered: Request[] = [];
  #backlog = 0;
  #received: Buffer[] = [];
  /** Why it was ended here, and whether that was for taking too long. */
  #termination: { reason: string; hung: boolean } | undefined;
  #errorOutput = '';
  #stopTimer: (() => void) | undefined;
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
    const tree = startProcessTree(program, [...args, ...tuning], { cwd: folder, env: childEnvironment() });
    this.#child = tree.child;
    this.#kill = tree.kill;
    this.#child.stdin.on('error', () => undefined);
    this.#child.stdout.on('data', (chunk: Buffer) => this.#receive(chunk));
    this.#child.stderr.on(
      'data',
      (chunk: Buffer) => (this.#errorOutput = (this.#errorOutput + String(chunk)).slice(-500)),
    );
    this.#child.on('error', (error) => (this.#errorOutput = reasonOf(error)));
    this.#child.on('close', (status, signal) => this.#closed(signal ?? `status ${status ?? 0}`));
  }

  /** How many characters it has been sent and has not answered. */
  get backlog(): number {
    return this.#backlog;
  }

  send(request: Request): void {
    this.#backlog += request.text.length;
    if (this.#unanswered.push(request) === 1) this.#restartTimer();
    // Pandoc drops every CR anyway. On Windows its input may do so first, and the length would be wrong.
    const text = request.text.replaceAll('\r', '');
    this.#child.stdin.write(`${Buffer.byteLength(text)}\n${text}`);
  }

  /** Ends it. What it has not answered is dropped. */
  abandon(): void {
    this.#unanswered.length = 0;
    this.#kill();
  }

  #restartTimer(): void {
    this.#stopTimer?.();
    if (this.#unanswered.length === 0) return;
    const reason = `no answer in ${this.timeoutSeconds} seconds, the value of limits.markdownSeconds`;
    this.#stopTimer = startProgramTimer(this.#child.pid, this.timeoutSeconds, () => {
      if (!this.#passOnAnswers()) this.#terminate(reason, true);
    });
  }

  #terminate(reason: string, hung: boolean): void {
    this.#termination ??= { reason, hung };
    this.#kill();
  }

  #receive(chunk: Buffer): void {
    if (this.#termination) return;
    this.#received.push(chunk);
    if (this.#backlog < BUSY_CHARACTERS) this.#passOnAnswers();
    else this.#gathering ??= setTimeout(() => this.#passOnAnswers(), GATHER_MILLISECONDS);
  }

  /** Hands on the answers that have come, and returns whether there were any. */
  #passOnAnswers(): boolean {
    const found = this.#settleAnswered();
    if (found) {
      this.#restartTimer();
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
          this.#terminate('what it printed is not an answer', false);
        }
        break;
      }
      const addsCr = header.endsWith('\r\n');
      const end = endOfBody(rest, header.length, Number(length), addsCr);
      if (end > rest.length) break;
      const received = rest.toString('utf8', header.length, end);
      const body = addsCr ? received.replaceAll('\r\n', '\n') : received;
      rest = rest.subarray(end);
      const request = this.#unanswered.shift();
      this.#backlog -= request?.text.length ?? 0;
      if (status === 'ok') request?.resolve(body);
      else {
        rejectRequest(
          request,
          `pandoc could not convert this file: ${body.split('\nstack traceback')[0]?.trim() ?? ''}`,
        );
      }
    }
    this.#received = [rest];
    return this.#unanswered.length < before;
  }

  #closed(ending: string): void {
    // The file to blame is the first that has no answer.
    this.#settleAnswered();
    this.#stopTimer?.();
    this.#kill();
    const how = this.#termination?.reason ?? `${ending}${this.#errorOutput && `: ${this.#errorOutput.trim()}`}`;
    rejectRequest(
      this.#unanswered.shift(),
      `pandoc stopped (${how}). Run it on this file to see why, or use --markdown marked.`,
    );
    this.onExit(this.#unanswered.splice(0), this.#termination?.hung ?? false);
  }
}
