import path from 'node:path';
import { fail } from '../../diagnostics/diagnostic.js';
import type { Settings } from '../../settings/settings.js';
import { assetPath } from '../../system/assets.js';
import { remove } from '../../system/files/retry.js';
import { isWindows } from '../../system/platform.js';
import { childEnvironment, type Environment, listedVariables } from '../../system/processes/environment.js';
import { findProgram, runProgram, type RunResult } from '../../system/processes/programs.js';
import { reasonOf } from '../../system/system-error.js';
import { Transcript } from '../../system/processes/transcript.js';
import type { Run } from '../run.js';
import { commandFor } from './command.js';
import type { Component } from './discover.js';
import { failingLine } from './failing-line.js';

/** Of standard error, enough is kept for the longest trace that an interpreter prints. */
const KEPT_ERROR_CHARACTERS = 64_000;

function componentEnvironment(listed: readonly string[], searchPaths: Environment): Environment {
  const inherited = { ...childEnvironment(listed) };
  for (const [name, folder] of Object.entries(searchPaths)) {
    inherited[name] = inherited[name] ? folder + path.delimiter + inherited[name] : folder;
  }
  const folders = [inherited.PATH ?? '', ...(findProgram('python3') ? [assetPath('bin')] : [])];
  // On Windows, Python would read and write files in the system's code page.
  if (isWindows()) inherited.PYTHONUTF8 = '1';
  // Buffered output would be lost on a time-out, and __pycache__ would litter the sources.
  return { ...inherited, PATH: folders.join(path.delimiter), PYTHONUNBUFFERED: '1', PYTHONDONTWRITEBYTECODE: '1' };
}

function adviceFor(output: string): string {
  const module = /(?:ModuleNotFoundError: No module named|Cannot find (?:module|package)) '([^']+)'/.exec(output)?.[1];
  return module === undefined ? '' : ` It needs the module "${module}": install that, or put it beside the component.`;
}

function reportFailure(
  { name, file }: Component,
  result: RunResult,
  seconds: number,
  output: string,
  line: number | undefined,
): never {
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
      return fail(
        'component-failed',
        `${name} exited with status ${result.status}.${adviceFor(output)}${output}`,
        line === undefined ? { file } : { file, line },
      );
  }
}

/** Runs one component to its end. Throws unless it succeeds. */
export async function executeComponent(
  component: Component,
  settings: Settings,
  { observer, signal }: Run,
  searchPaths: Environment = {},
): Promise<void> {
  signal?.throwIfAborted();
  const env = componentEnvironment(settings.env, searchPaths);
  const { program, args, variables, temporary } = commandFor(component, env.PATH ?? '');
  const timeoutSeconds = settings.components?.[component.name]?.timeout ?? settings.limits.componentSeconds;
  const transcript = new Transcript(listedVariables(settings.env), (line) => observer.onLog?.(line, component.name));
  let errors = '';
  const result = await runProgram(program, args, {
    cwd: path.dirname(component.absolute),
    env: { ...env, ...variables },
    timeoutSeconds,
    signal,
    onOutput(text, stream) {
      transcript.add(text, stream);
      if (stream === 'stderr') errors = (errors + text).slice(-KEPT_ERROR_CHARACTERS);
    },
  });
  if (temporary !== undefined) remove(temporary);
  transcript.end();
  if (result.outcome !== 'exited' || result.status !== 0) {
    reportFailure(component, result, timeoutSeconds, transcript.ending(), failingLine(component, errors));
  }
}
