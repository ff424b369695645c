// This folder decides when the preview builds. `Watcher` reports changed paths, `LoopGuard` ends loops that the
// project's own programs cause, and `Rebuilder` turns the rest into builds, one at a time.
import path from 'node:path';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Observer } from '../../pipeline/result.js';
import { type BuildOutcome, BuildSession } from '../session/session.js';
import { firstFew } from '../../diagnostics/suggest.js';
import { displayPath } from '../../report/text.js';
import type { Options } from '../../settings/settings.js';
import { realPath } from '../../system/files/paths.js';
import { LoopGuard, WATCHED_BY_PROJECT } from './loop-guard.js';
import { stampOf, Watcher } from './watcher.js';

/** One save is often several changes, so a build starts only after this long without one. */
const DEBOUNCE_MILLISECONDS = 10;
/** A steady stream of changes delays a build by no more than this. */
const MAX_DEBOUNCE_MILLISECONDS = 300;
/** How late the system may be to report what a program wrote. */
const REPORT_MILLISECONDS = 60;
const SOURCE_CHECK_MILLISECONDS = 500;
/** After this long without a build, unused cache entries are dropped. */
const IDLE_MILLISECONDS = 5000;
/** How long closing waits for a build that cannot be cut short. */
const CLOSE_MILLISECONDS = 3000;
/** The system silently drops change reports when thousands queue up, so after this many every file is read again. */
const MAX_REPORTS = 2000;

export interface RebuilderOptions {
  readonly options: Options;
  readonly poll: boolean;
  readonly observer: Observer;
  onBuild(outcome: BuildOutcome): void;
}

/** Builds whenever something that the site depends on has changed. */
export class Rebuilder {
  readonly session: BuildSession;
  readonly #watcher: Watcher;
  readonly #guard: LoopGuard;
  readonly #sourceCheck: NodeJS.Timeout;
  #idleTimer: NodeJS.Timeout | undefined;
  /** The changed paths that have not been passed on to the session yet. */
  readonly #changed = new Set<string>();
  #reports = 0;
  #lastReport = 0;
  /** The sources that have changed since the running build began. Undefined between builds. */
  #changedDuringBuild: Set<string> | undefined;
  #isStale = false;
  /** Something changed during the last build, and the loop guard gave it no further build. */
  #hasPassedOver = false;
  #isClosed = false;
  #buildLoop: Promise<void> | undefined;
  #building: Promise<BuildOutcome> | undefined;
  readonly #waiting: (() => void)[] = [];

  constructor(readonly setup: RebuilderOptions) {
    const { options, poll, observer } = setup;
    const onLog = (line: string): void => observer.onLog?.(line);
    this.#watcher = new Watcher({ poll, onLog, onChange: (file) => this.#noteChange(file) });
    this.#guard = new LoopGuard((written) => {
      const files = firstFew(written.map(displayPath), 1);
      const cause = `The project's own code seems to write ${files} in every build, so that starts no further build.`;
      onLog(`${cause} If that was your own save, reload the page or save again.`);
    });
    this.session = new BuildSession(options, {
      observer,
      onRead: (folder) => this.#watcher.add(folder),
      requestBuild: () =>
        this.#changedDuringBuild ? void this.#changedDuringBuild.add(WATCHED_BY_PROJECT) : this.request(),
    });
    this.#sourceCheck = this.#pollSourceFolder(path.resolve(options.source ?? '.'));
  }

  /** Has the site built, after the running build if there is one. */
  request(): void {
    this.#isStale = true;
    this.#buildLoop ??= this.#buildWhileStale();
  }

  /** Builds if the loop guard has passed over a change. Only a person may cause this, or it would be a loop too. */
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
    clearTimeout(this.#idleTimer);
    this.#watcher.close();
    this.#resolveWaiting();
    await this.session.stop();
    await Promise.race([this.#buildLoop, sleep(CLOSE_MILLISECONDS, undefined, { ref: false })]);
    this.session.saveCache();
  }

  /** No watch reports that a deleted source folder is back, or that a folder above it has moved, so this polls. */
  #pollSourceFolder(source: string): NodeJS.Timeout {
    const look = (): string => stampOf(realPath(source));
    let stamp = look();
    return setInterval(() => {
      const before = stamp;
      stamp = look();
      // A new folder may get the inode number of the one just deleted. Its stamp is then the same, but it has no watch.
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
    if (this.session.isBuildOutput(file)) return;
    this.#lastReport = performance.now();
    if (this.#changedDuringBuild) this.#changedDuringBuild.add(file);
    else this.#noteEdit(file);
  }

  #noteEdit(file: string): void {
    this.#guard.noteEdit(file);
    this.request();
  }

  async #buildWhileStale(): Promise<void> {
    clearTimeout(this.#idleTimer);
    while (this.#isStale && (await this.#debounce())) await this.#buildOnce();
    this.#buildLoop = undefined;
    if (!this.#isClosed) this.#idleTimer = setTimeout(() => this.session.freeMemory(), IDLE_MILLISECONDS);
  }

  /** Waits for changes to stop coming. Returns false if the preview was closed in that time. */
  async #debounce(): Promise<boolean> {
    const deadline = performance.now() + MAX_DEBOUNCE_MILLISECONDS;
    do await sleep(Math.max(1, this.#lastReport + DEBOUNCE_MILLISECONDS - performance.now()));
    while (performance.now() < Math.min(deadline, this.#lastReport + DEBOUNCE_MILLISECONDS));
    return !this.#isClosed;
  }

  async #buildOnce(): Promise<void> {
    const changed = (this.#changedDuringBuild = new Set<string>());
    this.#isStale = false;
    const outcome = await (this.#building = this.#passOnChanges().then(() => this.session.build()));
    if (outcome.ranPrograms) {
      await this.#awaitLateReports();
      if (!this.#isClosed && this.#guard.needsAnotherBuild(changed)) this.#isStale = true;
    } else {
      for (const file of changed) this.#noteEdit(file);
    }
    this.#hasPassedOver = changed.size > 0 && !this.#isStale;
    // The outcome is announced last, so that a save made in response to it counts as an edit between builds.
    this.#changedDuringBuild = this.#building = undefined;
    if (!this.#isClosed) this.setup.onBuild(outcome);
    this.#resolveWaiting();
  }

  /** A program's write that was reported after its build would count as an edit, and start the next build. */
  async #awaitLateReports(): Promise<void> {
    await sleep(REPORT_MILLISECONDS);
    // After a busy spell, timers fire before the reports that are waiting are read.
    await nextTurn();
    this.#watcher.pollNow();
  }

  async #passOnChanges(): Promise<void> {
    const [changed, reports] = [[...this.#changed], this.#reports];
    this.#changed.clear();
    this.#reports = 0;
    if (reports <= MAX_REPORTS) this.session.forget(changed);
    else {
      this.#watcher.renew();
      await this.session.forgetAll();
    }
  }

  #resolveWaiting(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
