import type { Pandoc } from './installed.js';
import { PandocProcess, rejectRequest, type Request } from './process.js';

/** Pandoc starts in the time that it needs for about this much text. */
const CHARACTERS_WORTH_A_PROCESS = 16_000;
/** Text is written ahead, so that no process waits for this thread. More would keep work from one that falls idle. */
const MAX_BACKLOG_CHARACTERS = 128_000;
/** A pandoc that hangs on everything would otherwise cost its time limit for each file of the site. */
const MAX_HANGS = 3;

/** Starting pandoc costs more than converting most pages, so a few processes serve the whole build. */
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
    for (const worker of this.#processes) worker.abandon();
  }

  #dispatch(): void {
    if (this.#hangs >= MAX_HANGS) {
      const message = `pandoc ran past limits.markdownSeconds on ${MAX_HANGS} files, so this one was not tried.`;
      for (const request of this.#waiting.splice(0)) {
        rejectRequest(request, `${message} Mend those, or use --markdown marked.`);
      }
    }
    while (this.#waiting.length > 0) {
      const worker = this.#leastBusy();
      if (worker.backlog >= MAX_BACKLOG_CHARACTERS) return;
      worker.send(this.#waiting.shift() as Request);
    }
  }

  /** A new one, if that would answer sooner and there is room for it. */
  #leastBusy(): PandocProcess {
    const [worker] = [...this.#processes].sort((left, right) => left.backlog - right.backlog);
    if (!worker) return this.#start();
    return worker.backlog >= CHARACTERS_WORTH_A_PROCESS && this.#processes.size < this.size ? this.#start() : worker;
  }

  #start(): PandocProcess {
    const dispatch = (): void => this.#dispatch();
    const worker = new PandocProcess(this.pandoc, this.timeoutSeconds, dispatch, (untried, hung) => {
      this.#hangs += Number(hung);
      this.#processes.delete(worker);
      this.#waiting.unshift(...untried);
      dispatch();
    });
    this.#processes.add(worker);
    return worker;
  }
}
