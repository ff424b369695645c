import type { Phase } from '../pipeline/result.js';

/** A build that is over sooner than this shows no progress at all. */
const QUIET_MILLISECONDS = 400;
const REDRAW_MILLISECONDS = 80;
const BAR_WIDTH = 24;

const LABELS: Record<Phase, string> = {
  cache: 'Reading the cache',
  components: 'Running components',
  plan: 'Planning',
  render: 'Rendering',
  check: 'Checking',
  publish: 'Writing',
  save: 'Saving the cache',
};

/** One line on a terminal, drawn over and over. */
export class Progress {
  readonly #started = performance.now();
  #drawnAt = 0;
  #phase: Phase | undefined;
  #visible = false;

  constructor(readonly stream: NodeJS.WriteStream) {}

  show(phase: Phase, done: number, total: number): void {
    const now = performance.now();
    if (now - this.#started < QUIET_MILLISECONDS) return;
    if (phase === this.#phase && this.#visible && now - this.#drawnAt < REDRAW_MILLISECONDS) return;
    const filled = Math.round((BAR_WIDTH * done) / (total || 1));
    const bar = total > 0 ? ` [${'='.repeat(filled).padEnd(BAR_WIDTH)}] ${done}/${total}` : '…';
    this.stream.write(`\r\u001B[K${`${LABELS[phase]}${bar}`.slice(0, (this.stream.columns || 80) - 1)}`);
    this.#drawnAt = now;
    this.#phase = phase;
    this.#visible = true;
  }

  clear(): void {
    if (this.#visible) this.stream.write('\r\u001B[K');
    this.#visible = false;
  }
}
