import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from 'node:child_process';
import { devNull } from 'node:os';
import path from 'node:path';
import { diagnostic, DiagnosticError } from '../diagnostics/diagnostic.js';
import { assetPath } from './assets.js';
import { childEnvironment } from './environment.js';
import { DETACHED, findProgram, superviseGroup } from './programs.js';
import { reasonOf } from './system-error.js';

export interface Pandoc {
  readonly program: string;
  readonly version: string;
}

/** The installed pandoc, if it is 2.17 or later: older ones lack `pandoc.write`. */
export function findPandoc(): Pandoc | undefined {
  const program = findProgram('pandoc');
  if (program === undefined) return undefined;
  const { stdout, status } = spawnSync(program, ['--version'], {
    env: childEnvironment(),
    encoding: 'utf8',
    timeout: 20_000,
    killSignal: 'SIGKILL',
  });
  const [version, major, minor] = (status === 0 ? /(\d+)\.(\d+)[.\d]*/.exec(stdout) : null) ?? [];
  const isRecent = Number(major) > 2 || (Number(major) === 2 && Number(minor) >= 17);
  return version !== undefined && isRecent ? { program, version } : undefined;
}

interface Request {
  readonly text: string;
  readonly resolve: (html: string) => void;
  readonly reject: (error: Error) => void;
}

/** `ok` or a word for failure, and the number of bytes that follow. */
const HEADER = /^(\w+) (\d+)\r?\n/;
const LONGEST_HEADER = 32;

function refuse(request: Request | undefined, message: string): void {
  request?.reject(new DiagnosticError(diagnostic('markdown-failed', message)));
}

/** One long-lived pandoc, running assets/pandoc-loop.lua. It answers in order. */
class PandocProcess {
  readonly requests: Request[] = [];
  readonly #child: ChildProcessWithoutNullStreams;
  readonly end: () => void;
  #received = Buffer.alloc(0);
  /** Why it was ended here, and whether that was for taking too long. */
  #dismissal: { reason: string; hung: boolean } | undefined;
  #lastWords = '';
  #timer: NodeJS.Timeout | undefined;

  constructor(
    program: string,
    readonly timeoutSeconds: number,
    readonly onProgress: () => void,
    onExit: (unanswered: Request[], hung: boolean) => void,
  ) {
    const script = assetPath('pandoc-loop.lua');
    // An empty data folder keeps the user's own abbreviations out, so that every machine converts alike.
    const folder = path.dirname(script);
    const args = ['--quiet', '--from=markdown', '--to=html', `--data-dir=${folder}`, `--lua-filter=${script}`, devNull];
    this.#child = spawn(program, args, { cwd: folder, env: childEnvironment(), detached: DETACHED });
    this.end = superviseGroup(this.#child);
    this.#child.stdin.on('error', () => undefined);
    this.#child.stdout.on('data', (chunk: Buffer) => this.#receive(chunk));
    this.#child.stderr.on('data', (chunk: Buffer) => (this.#lastWords = (this.#lastWords + String(chunk)).slice(-500)));
    this.#child.on('error', (error) => (this.#lastWords = reasonOf(error)));
    this.#child.on('close', (status, signal) => {
      clearTimeout(this.#timer);
      this.end();
      const how =
        this.#dismissal?.reason ??
        `${signal ?? `status ${status ?? 0}`}${this.#lastWords && `: ${this.#lastWords.trim()}`}`;
      refuse(
        this.requests.shift(),
        `pandoc stopped (${how}). Run it on this file to see why, or use --markdown marked.`,
      );
      onExit(this.requests.splice(0), this.#dismissal?.hung ?? false);
    });
  }

  send(request: Request): void {
    if (this.requests.push(request) === 1) this.#restartTimer();
    this.#child.stdin.write(`${Buffer.byteLength(request.text)}\n${request.text}`);
  }

  #restartTimer(): void {
    clearTimeout(this.#timer);
    if (this.requests.length === 0) return;
    const reason = `no answer in ${this.timeoutSeconds} seconds, the value of limits.markdownSeconds`;
    this.#timer = setTimeout(() => this.#dismiss(reason, true), this.timeoutSeconds * 1000);
  }

  #dismiss(reason: string, hung: boolean): void {
    this.#dismissal ??= { reason, hung };
    this.end();
  }

  #receive(chunk: Buffer): void {
    if (this.#dismissal) return;
    this.#received = Buffer.concat([this.#received, chunk]);
    while (this.#received.length > 0) {
      const start = this.#received.toString('latin1', 0, LONGEST_HEADER);
      const [header, status, length] = HEADER.exec(start) ?? [];
      if (header === undefined) {
        if (start.length === LONGEST_HEADER || start.includes('\n')) {
          this.#dismiss('what it printed is not an answer', false);
        }
        return;
      }
      const end = header.length + Number(length);
      if (end > this.#received.length) return;
      const body = this.#received.toString('utf8', header.length, end);
      this.#received = this.#received.subarray(end);
      const request = this.requests.shift();
      if (status === 'ok') request?.resolve(body);
      else refuse(request, `pandoc could not convert this file: ${body.split('\nstack traceback')[0]?.trim() ?? ''}`);
      this.#restartTimer();
      this.onProgress();
    }
  }
}

/** Requests written ahead to each process, so that it never waits for this thread. */
const PIPELINE_DEPTH = 8;
/** A pandoc that hangs on everything would otherwise cost its time limit for each file of the site. */
const MAX_HANGS = 3;

/** Starting pandoc costs about twenty conversions, so a few processes serve the whole build. */
export class PandocPool {
  readonly #processes = new Set<PandocProcess>();
  #waiting: Request[] = [];
  #hangs = 0;

  constructor(
    readonly pandoc: Pandoc,
    readonly size: number,
    readonly timeoutSeconds: number,
  ) {}

  convert(text: string): Promise<string> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ text, resolve, reject });
      this.#dispatch();
    });
  }

  close(): void {
    this.#waiting = [];
    for (const worker of this.#processes) {
      worker.requests.length = 0;
      worker.end();
    }
  }

  #dispatch(): void {
    if (this.#hangs >= MAX_HANGS) {
      const message = `pandoc ran past limits.markdownSeconds on ${MAX_HANGS} files, so this one was not tried.`;
      for (const request of this.#waiting.splice(0)) {
        refuse(request, `${message} Mend those, or use --markdown marked.`);
      }
    }
    while (this.#waiting.length > 0) {
      let [worker] = [...this.#processes].sort((left, right) => left.requests.length - right.requests.length);
      if (!worker || worker.requests.length >= PIPELINE_DEPTH) {
        if (this.#processes.size >= this.size) return;
        worker = this.#start();
      }
      worker.send(this.#waiting.shift() as Request);
    }
  }

  #start(): PandocProcess {
    const dispatch = (): void => this.#dispatch();
    const worker = new PandocProcess(this.pandoc.program, this.timeoutSeconds, dispatch, (unanswered, hung) => {
      this.#hangs += Number(hung);
      this.#processes.delete(worker);
      this.#waiting.unshift(...unanswered);
      dispatch();
    });
    this.#processes.add(worker);
    return worker;
  }
}
