// The host: the process in which a Fil project runs. It loads the project, answers each request of protocol.ts with the
// project's pages, and turns whatever goes wrong into diagnostics. runner.ts does one build, version8.ts and
// version9.ts speak the two interfaces of Fil, and store.ts caches what their functions return.
import path from 'node:path';
import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import type { Done, Request, Setup } from '../protocol.js';
import { Calls } from './calls.js';
import { type Definition, loadExport, problemsOf, refuseIfLocked } from './definition.js';
import { UsageError, ErrorDescriber } from './errors.js';
import { FileTracker } from './file-tracker.js';
import { Runner, type Send } from './runner.js';

/** Deep enough to reach the project's frames from inside a template engine or a compiler. */
const STACK_FRAMES = 100;

/** Keeps the channel to itself. A package that finds `process.send` takes it for its own process manager's. */
function takeChannel(): Send {
  const send = process.send?.bind(process);
  if (!send) throw new Error('This script is started by "pagekiln build".');
  process.send = undefined;
  return (reply) => new Promise((resolve) => send(reply, undefined, undefined, () => resolve()));
}

function finalReply(faults: Diagnostic[]): Done {
  return { kind: 'done', faults, isLast: true };
}

/** Holds the project from the first request until the process ends. */
class Host {
  readonly #calls: Calls;
  #runner: Runner | undefined;
  #warnings: Diagnostic[] = [];
  #isClosing = false;

  constructor(
    readonly setup: Setup,
    readonly send: Send,
  ) {
    const describer = new ErrorDescriber(setup, new FileTracker(setup.workspace));
    this.#calls = new Calls(describer);
    const crash = (thrown: unknown): void => {
      const fault = describer.describe(thrown, { who: 'Code that nothing waited for' }, 'fil-crashed');
      if (!this.#isClosing) void send(finalReply([fault]));
    };
    process.on('uncaughtException', crash);
    process.on('exit', (status) => {
      crash(
        new UsageError(
          'fil-crashed',
          `The project called process.exit(${status}) before the build was done. Remove the call, or throw an error.`,
        ),
      );
    });
    // On another turn of the loop, so that this event comes again if a later call is stuck too.
    process.on('beforeExit', () => setImmediate(() => this.#calls.abandonLatest()));
  }

  async build(edited: readonly string[]): Promise<void> {
    this.#runner?.forget(edited);
    // With the channel unreferenced, Node emits `beforeExit` if the project waits for a promise that nothing will
    // settle.
    process.channel?.unref();
    const reply = await this.#answer().catch((thrown: unknown) =>
      finalReply([this.#calls.explain(thrown, this.#runner ? 'fil-callback-failed' : 'fil-load-failed')]),
    );
    process.channel?.ref();
    await this.send({ ...reply, warnings: this.#warnings });
  }

  close(exit: () => void): void {
    this.#isClosing = true;
    try {
      this.#runner?.stopWatching();
    } finally {
      // Where pipes are asynchronous, the last lines would be lost.
      process.stdout.write('', () => process.stderr.write('', exit));
    }
  }

  async #answer(): Promise<Done> {
    if (!this.#runner) {
      const { describer } = this.#calls;
      const { tracker } = describer;
      const { entry, mode } = this.setup;
      const read = new Set<string>();
      const exported = await this.#calls.run({ who: `Loading ${entry}` }, read, () =>
        tracker.scripts.whileLoading(() => loadExport(path.join(tracker.root, entry))),
      );
      for (const file of read) tracker.addCode(file);
      const problems = problemsOf(exported, describer);
      const errors = problems.filter(({ severity }) => severity === 'error');
      if (errors.length > 0) return finalReply(errors);
      this.#warnings = problems;
      const definition = exported as Definition;
      if (definition.cachePath) refuseIfLocked(tracker.root, definition.cachePath);
      this.#runner = new Runner(definition, this.#calls, this.send);
      if (mode === 'live') await this.#runner.watch();
    }
    return this.#runner.makeSite();
  }
}

/** Answers the build that started this process. */
export function serve(): void {
  const send = takeChannel();
  const exit = process.exit.bind(process, 0);
  Error.stackTraceLimit = STACK_FRAMES;
  process.setSourceMapsEnabled(true);
  let host: Host | undefined;
  process.on('disconnect', () => exit());
  process.on('message', (request: Request) => {
    if (request.kind === 'build') void (host ??= new Host(request.setup, send)).build(request.edited);
    else if (host) host.close(() => exit());
    else exit();
  });
}
