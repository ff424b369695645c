// Services: what is costly to start and so is shared by all pages of a build, such as pandoc's processes and curl.
import { fail } from '../../diagnostics/diagnostic.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Settings } from '../../settings/settings.js';
import type { Cache } from '../cache/cache.js';
import type { Response } from '../contract/context.js';
import type { Step } from '../contract/step.js';
import { MarkdownService } from './markdown.js';
import type { ResponseService } from './responses.js';

/** The last second of the year 9999. */
const LAST_EPOCH = 253_402_300_799;

function buildTime(): number {
  const epoch = process.env.SOURCE_DATE_EPOCH?.trim();
  if (!epoch) return Date.now() / 1000;
  if (/^\d+$/.test(epoch) && Number(epoch) <= LAST_EPOCH) return Number(epoch);
  return fail(
    'invalid-settings',
    `SOURCE_DATE_EPOCH is ${quote(epoch)}. Set it to whole seconds since 1970, or unset it.`,
  );
}

/** Set on a worker thread, which shares the main one's clock and leaves pandoc and curl to it. */
export interface OnWorker {
  readonly now: number;
  readonly refuse: () => never;
}

/** What all projects of one build share. */
export class Services {
  readonly now: number;
  readonly markdown: MarkdownService;
  /** The most threads that have rendered one project. */
  threads = 1;
  #responses: Promise<ResponseService> | undefined;

  constructor(
    readonly settings: Settings,
    readonly cache: Cache,
    readonly steps: readonly Step[],
    readonly onWorker?: OnWorker,
  ) {
    this.now = onWorker?.now ?? buildTime();
    this.markdown = new MarkdownService(settings, cache, onWorker?.refuse);
  }

  async fetch(request: SourceText): Promise<Response> {
    this.onWorker?.refuse();
    this.#responses ??= import('./responses.js').then(
      (module) => new module.ResponseService(this.settings, this.cache),
    );
    return (await this.#responses).fetch(request);
  }

  close(): void {
    this.markdown.close();
  }
}
