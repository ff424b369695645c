import { LINE_BREAK } from '../../diagnostics/source-text.js';
import { type Environment, redact } from './environment.js';

const LAST_LINES = 15;
const MAX_LINE_LENGTH = 2000;
/** Past this a runaway program's output is no longer logged, though its last lines are still kept. */
const MAX_LOGGED_LINES = 10_000;

/** Splits two streams into lines, hides secrets, and remembers the end. */
export class Transcript {
  readonly #last: string[] = [];
  readonly #unfinished = { stdout: '', stderr: '' };
  #count = 0;

  constructor(
    readonly secrets: Environment,
    readonly log: (line: string) => void,
  ) {}

  add(text: string, stream: 'stdout' | 'stderr'): void {
    const lines = (this.#unfinished[stream] + text).split(LINE_BREAK);
    this.#unfinished[stream] = (lines.pop() ?? '').slice(0, 2 * MAX_LINE_LENGTH);
    for (const line of lines) this.#addLine(line);
  }

  end(): void {
    for (const line of Object.values(this.#unfinished)) if (line) this.#addLine(line);
  }

  /** A sentence to append to a message about a program that failed, with its leading space. */
  ending(): string {
    if (this.#last.length === 0) return ' It printed nothing.';
    return ` Its last output:\n${this.#last.map((line) => `  ${line}`).join('\n')}`;
  }

  #addLine(raw: string): void {
    const line = redact(raw, this.secrets).slice(0, MAX_LINE_LENGTH);
    if (this.#last.push(line) > LAST_LINES) this.#last.shift();
    if (++this.#count <= MAX_LOGGED_LINES) this.log(line);
    else if (this.#count === MAX_LOGGED_LINES + 1) this.log('(further output is left out)');
  }
}
