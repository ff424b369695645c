import path from 'node:path';
import { fail } from '../../diagnostics/diagnostic.js';
import { LINE_BREAK } from '../../diagnostics/source-text.js';
import type { Settings } from '../../settings/settings.js';
import { assetPath } from '../../system/assets.js';
import { childEnvironment, type Environment, listedVariables, redact } from '../../system/environment.js';
import { findProgram, runProgram, type RunResult } from '../../system/programs.js';
import { reasonOf } from '../../system/system-error.js';
import type { Observer } from '../result.js';
import { commandFor, type Component } from './discover.js';

const LAST_LINES = 15;
const MAX_LINE_LENGTH = 2000;
/** Past this a runaway component's output is no longer logged, though its last lines are still kept. */
const MAX_LOGGED_LINES = 10_000;

function componentEnvironment(listed: readonly string[]): Environment {
  const inherited = childEnvironment(listed);
  const folders = [inherited.PATH ?? inherited.Path ?? '', ...(findProgram('python3') ? [assetPath('bin')] : [])];
  // Buffered output would be lost on a time-out, and __pycache__ would litter the sources.
  return { ...inherited, PATH: folders.join(path.delimiter), PYTHONUNBUFFERED: '1', PYTHONDONTWRITEBYTECODE: '1' };
}

/** Splits two streams into lines, hides secrets, and remembers the end. */
class Transcript {
  readonly last: string[] = [];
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

  #addLine(raw: string): void {
    const line = redact(raw, this.secrets).slice(0, MAX_LINE_LENGTH);
    if (this.last.push(line) > LAST_LINES) this.last.shift();
    if (++this.#count <= MAX_LOGGED_LINES) this.log(line);
    else if (this.#count === MAX_LOGGED_LINES + 1) this.log('(further output is left out)');
  }
}

function adviceFor(output: string): string {
  const module = /(?:ModuleNotFoundError: No module named|Cannot find (?:module|package)) '([^']+)'/.exec(output)?.[1];
  return module === undefined ? '' : ` It needs the module "${module}": install that, or put it beside the component.`;
}

function explain({ name, file }: Component, result: RunResult, seconds: number, last: readonly string[]): never {
  const output =
    last.length > 0 ? ` Its last output:\n${last.map((line) => `  ${line}`).join('\n')}` : ' It printed nothing.';
  switch (result.outcome) {
    case 'not-started':
      return fail(
        'component-cannot-start',
        `${name} could not be started: ${reasonOf(result.error)}. Check its #! line.`,
        { file },
      );
    case 'timed-out':
      return fail(
        'component-timeout',
        `${name} timed out after ${seconds} seconds and was ended. Raise limits.componentSeconds if it needs longer.${output}`,
        { file },
      );
    case 'killed':
      return fail('component-failed', `${name} was ended by ${result.signal}.${output}`, { file });
    case 'exited':
      return fail('component-failed', `${name} exited with status ${result.status}.${adviceFor(output)}${output}`, {
        file,
      });
  }
}

/** Runs one component to its end. Throws unless it succeeds. */
export async function executeComponent(component: Component, settings: Settings, observer: Observer): Promise<void> {
  const env = componentEnvironment(settings.env);
  const [command, ...args] = commandFor(component, env.PATH ?? '');
  const timeoutSeconds = settings.components?.[component.name]?.timeout ?? settings.limits.componentSeconds;
  const transcript = new Transcript(listedVariables(settings.env), (line) => observer.onLog?.(line, component.name));
  const result = await runProgram(command, args, {
    cwd: path.dirname(component.absolute),
    env,
    timeoutSeconds,
    onOutput: (text, stream) => transcript.add(text, stream),
  });
  transcript.end();
  if (result.outcome !== 'exited' || result.status !== 0) explain(component, result, timeoutSeconds, transcript.last);
}
