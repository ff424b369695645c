import path from 'node:path';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Observer } from '../../pipeline/result.js';
import { type Outcome, Session } from '../session/session.js';
import { firstFew } from '../../diagnostics/suggest.js';
import { displayPath } from '../../report/text.js';
import type { Options } from '../../settings/settings.js';
import { realPath } from '../../system/files/paths.js';
import { LoopGuard, WATCHED_BY_PROJECT } from './loop-guard.js';
import { stampOf, Watcher } from './watcher.js';

/** A save is several changes in a row. A build starts once they pause this long, or have gone on for the longer time. */
const PAUSE_MILLISECONDS = 10;
const PATIENCE_MILLISECONDS = 300;
/** How late the system may be to report what a program wrote. */
const REPORT_MILLISECONDS = 60;
const SOURCE_CHECK_MILLISECONDS = 500;
const TIDY_MILLISECONDS = 5000;
/** How long closing waits for a build that cannot be cut short. */
const CLOSE_MILLISECONDS = 3000;
/** The system drops reports without a word when thousands queue up, so after this many nothing is trusted. */
const MAX_REPORTS = 2000;

export interface RebuilderOptions {
  readonly options: Options;
  readonly poll: boolean;
  readonly observer: Observer;
  onBuild(outcome: Outcome): void;
}

/** Builds whenever something that the site depends on has changed. */
export class Rebuilder {
  readonly session: Session;
  readonly #watcher: Watcher;
  readonly #guard: LoopGuard;
  readonly #sourceCheck: NodeJS.Timeout;
  #tidying: NodeJS.Timeout | undefined;
  /** All that the session has yet to hear of. */
  readonly #changed = new Set<string>();
  #reports = 0;
  #lastReport = 0;
  /** Present during a build: the sources that have changed since it began. */
  #meanwhile: Set<string> | undefined;
  #isStale = false;
  /** Something changed during the last build, and the loop guard gave it no further build. */
  #hasPassedOver = false;
  #isClosed = false;
  #working: Promise<void> | undefined;
  #building: Promise<Outcome> | undefined;
  readonly #waiting: (() => void)[] = [];

  constructor(readonly setup: RebuilderOptions) {
    const { options, poll, observer } = setup;
    const onLog = (line: string): void => observer.onLog?.(line);
    this.#watcher = new Watcher({ poll, onLog, onChange: (file) => this.#noteChange(file) });
    this.#guard = new LoopGuard((written) => {
      const files = firstFew(written.map(displayPath), 1);
      const cause = `The project's own code seems to write ${files} in every build, so no further build is started for it.`;
      onLog(`${cause} If that was your own save, reload the page or save again.`);
    });
    this.session = new Session(options, {
      observer,
      onRead: (folder) => this.#watcher.add(folder),
      requestBuild: () => (this.#meanwhile ? void this.#meanwhile.add(WATCHED_BY_PROJECT) : this.request()),
    });
    this.#sourceCheck = this.#checkSource(path.resolve(options.source ?? '.'));
  }

  request(): void {
    this.#isStale = true;
    this.#working ??= this.#work();
  }

  /** Builds if the loop guard has passed over a change. Only a person may cause this call, or it would be a loop too. */
  catchUp(): void {
    if (this.#hasPassedOver) this.request();
  }

  /** Resolves when the build that is due or under way has ended; at once if there is none. */
  nextBuild(): Promise<void> {
    if (this.#isClosed || (!this.#isStale && !this.#building)) return Promise.resolve();
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearInterval(this.#sourceCheck);
    clearTimeout(this.#tidying);
    this.#watcher.close();
    this.#release();
    await this.session.stop();
    await Promise.race([this.#working, sleep(CLOSE_MILLISECONDS, undefined, { ref: false })]);
    this.session.saveCache();
  }

  /** No watch tells when the source folder comes back, or when a folder above it is moved. */
  #checkSource(source: string): NodeJS.Timeout {
    const look = (): string => stampOf(realPath(source));
    let stamp = look();
    return setInterval(() => {
      const before = stamp;
      stamp = look();
      // A new folder may be given the number of the one that was just deleted, and then has no watch.
      const folder = this.session.settings?.source ?? realPath(source);
      const isLost = !this.#watcher.has(folder) && stamp !== '';
      if (stamp === before && !isLost) return;
      this.#watcher.renew(folder);
      this.#watcher.add(folder);
      this.#noteChange(folder);
    }, SOURCE_CHECK_MILLISECONDS);
  }

  #noteChange(file: string): void {
    this.#changed.add(file);
    this.#reports++;
    if (this.session.isWritten(file)) return;
    this.#lastReport = performance.now();
    if (this.#meanwhile) this.#meanwhile.add(file);
    else this.#noteEdit(file);
  }

  #noteEdit(file: string): void {
    this.#guard.noteEdit(file);
    this.request();
  }

  async #work(): Promise<void> {
    clearTimeout(this.#tidying);
    while (this.#isStale && (await this.#pause())) await this.#buildOnce();
    this.#working = undefined;
    if (!this.#isClosed) this.#tidying = setTimeout(() => this.session.tidy(), TIDY_MILLISECONDS);
  }

  /** False when there is no more to build. */
  async #pause(): Promise<boolean> {
    const deadline = performance.now() + PATIENCE_MILLISECONDS;
    do await sleep(Math.max(1, this.#lastReport + PAUSE_MILLISECONDS - performance.now()));
    while (performance.now() < Math.min(deadline, this.#lastReport + PAUSE_MILLISECONDS));
    return !this.#isClosed;
  }

  async #buildOnce(): Promise<void> {
    const meanwhile = (this.#meanwhile = new Set<string>());
    this.#isStale = false;
    const outcome = await (this.#building = this.#forget().then(() => this.session.build()));
    if (outcome.ranCode) {
      await this.#awaitLateReports();
      if (!this.#isClosed && this.#guard.needsAnotherBuild(meanwhile)) this.#isStale = true;
    } else {
      for (const file of meanwhile) this.#noteEdit(file);
    }
    this.#hasPassedOver = meanwhile.size > 0 && !this.#isStale;
    // Only now is the outcome told, so that a save that answers it cannot be taken for the programs' work.
    this.#meanwhile = this.#building = undefined;
    if (!this.#isClosed) this.setup.onBuild(outcome);
    this.#release();
  }

  /** A program's write that was reported after its build would count as an edit, and start the next build. */
  async #awaitLateReports(): Promise<void> {
    await sleep(REPORT_MILLISECONDS);
    // After a busy spell, timers fire before the reports that are waiting are read.
    await nextTurn();
    this.#watcher.pollNow();
  }

  async #forget(): Promise<void> {
    const [changed, reports] = [[...this.#changed], this.#reports];
    this.#changed.clear();
    this.#reports = 0;
    if (reports <= MAX_REPORTS) this.session.forget(changed);
    else {
      this.#watcher.renew();
      await this.session.forgetAll();
    }
  }

  #release(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
