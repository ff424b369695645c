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

function refuse(request: Request | undefined, message: string): void {
  request?.reject(new DiagnosticError(diagnostic('markdown-failed', message)));
}

/** One long-lived pandoc, running assets/pandoc-loop.lua. It answers in order. */
class PandocProcess {
  readonly requests: Request[] = [];
  readonly #child: ChildProcessWithoutNullStreams;
  readonly end: () => void;
  #received = Buffer.alloc(0);
  #lastWords = '';
  #timer: NodeJS.Timeout | undefined;

  constructor(
    program: string,
    readonly timeoutSeconds: number,
    readonly onProgress: () => void,
    onExit: (unanswered: Request[]) => void,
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
      const how = `${signal ?? `status ${status ?? 0}`}${this.#lastWords && `: ${this.#lastWords.trim()}`}`;
      refuse(
        this.requests.shift(),
        `pandoc stopped (${how}). Run it on this file to see why, or use --markdown marked.`,
      );
      onExit(this.requests.splice(0));
    });
  }

  send(request: Request): void {
    if (this.requests.push(request) === 1) this.#restartTimer();
    this.#child.stdin.write(`${Buffer.byteLength(request.text)}\n${request.text}`);
  }

  #restartTimer(): void {
    clearTimeout(this.#timer);
    if (this.requests.length === 0) return;
    this.#timer = setTimeout(() => {
      this.#lastWords = `no answer in ${this.timeoutSeconds} seconds, the value of limits.markdownSeconds`;
      this.end();
    }, this.timeoutSeconds * 1000);
  }

  #receive(chunk: Buffer): void {
    this.#received = Buffer.concat([this.#received, chunk]);
    for (let headerEnd; (headerEnd = this.#received.indexOf(10)) >= 0;) {
      const [status, length] = this.#received.toString('latin1', 0, headerEnd).split(' ');
      const end = headerEnd + 1 + Number(length);
      if (!(end <= this.#received.length)) return;
      const body = this.#received.toString('utf8', headerEnd + 1, end);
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

/** Starting pandoc costs about twenty conversions, so a few processes serve the whole build. */
export class PandocPool {
  readonly #processes = new Set<PandocProcess>();
  #waiting: Request[] = [];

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
    const worker = new PandocProcess(this.pandoc.program, this.timeoutSeconds, dispatch, (unanswered) => {
      this.#processes.delete(worker);
      this.#waiting.unshift(...unanswered);
      dispatch();
    });
    this.#processes.add(worker);
    return worker;
  }
}
