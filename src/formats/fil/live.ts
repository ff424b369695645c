import pLimit from 'p-limit';
import { Session, type SessionOptions, type ProjectOutput } from './session.js';

export interface LiveOptions extends Omit<SessionOptions, 'mode' | 'saved'> {
  /** A watcher has fired, or the project has crashed: ask for the site again. It may be called often. */
  onChange(): void;
}

/**
 * A Fil project in dynamic mode, for a preview. Its values stay in memory until a watcher drops them. Its modules are
 * loaded once: to follow an edit of a file in `site.provenance.code`, close it and make another.
 */
export class LiveProject {
  readonly #options: LiveOptions;
  readonly #inTurn = pLimit(1);
  #session: Session | undefined;

  constructor(options: LiveOptions) {
    this.#options = options;
  }

  /** The site as it is now; `planSite` makes a plan of it. A project that has crashed or failed to load starts anew. */
  site(edited: readonly string[] = []): Promise<ProjectOutput> {
    return this.#inTurn(async () => {
      const session = (this.#session ??= new Session({ ...this.#options, mode: 'live' }));
      const site = await session.site(edited);
      if (session.isOver) await this.#end();
      return site;
    });
  }

  /** Stops the watchers and ends the process, once the calls of `site()` that are under way have been answered. */
  close(): Promise<void> {
    return this.#inTurn(() => this.#end());
  }

  /** Ends the process without waiting for the project's code. */
  kill(): void {
    this.#session?.kill();
  }

  async #end(): Promise<void> {
    await this.#session?.close();
    this.#session = undefined;
  }
}
