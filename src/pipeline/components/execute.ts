import path from 'node:path';
import { fail } from '../../diagnostics/diagnostic.js';
import type { Settings } from '../../settings/settings.js';
import { assetPath } from '../../system/assets.js';
import { childEnvironment, type Environment, listedVariables } from '../../system/processes/environment.js';
import { findProgram, runProgram, type RunResult } from '../../system/processes/programs.js';
import { reasonOf } from '../../system/system-error.js';
import { Transcript } from '../../system/processes/transcript.js';
import type { Run } from '../run.js';
import { commandFor, type Component } from './discover.js';

function componentEnvironment(listed: readonly string[], searchPaths: Environment): Environment {
  const inherited = { ...childEnvironment(listed) };
  for (const [name, folder] of Object.entries(searchPaths)) {
    inherited[name] = inherited[name] ? folder + path.delimiter + inherited[name] : folder;
  }
  const folders = [inherited.PATH ?? inherited.Path ?? '', ...(findProgram('python3') ? [assetPath('bin')] : [])];
  // Buffered output would be lost on a time-out, and __pycache__ would litter the sources.
  return { ...inherited, PATH: folders.join(path.delimiter), PYTHONUNBUFFERED: '1', PYTHONDONTWRITEBYTECODE: '1' };
}

function adviceFor(output: string): string {
  const module = /(?:ModuleNotFoundError: No module named|Cannot find (?:module|package)) '([^']+)'/.exec(output)?.[1];
  return module === undefined ? '' : ` It needs the module "${module}": install that, or put it beside the component.`;
}

function explain({ name, file }: Component, result: RunResult, seconds: number, output: string): never {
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
export async function executeComponent(
  component: Component,
  settings: Settings,
  { observer, signal }: Run,
  searchPaths: Environment = {},
): Promise<void> {
  signal?.throwIfAborted();
  const env = componentEnvironment(settings.env, searchPaths);
  const [command, ...args] = commandFor(component, env.PATH ?? '');
  const timeoutSeconds = settings.components?.[component.name]?.timeout ?? settings.limits.componentSeconds;
  const transcript = new Transcript(listedVariables(settings.env), (line) => observer.onLog?.(line, component.name));
  const result = await runProgram(command, args, {
    cwd: path.dirname(component.absolute),
    env,
    timeoutSeconds,
    signal,
    onOutput: (text, stream) => transcript.add(text, stream),
  });
  transcript.end();
  if (result.outcome !== 'exited' || result.status !== 0) {
    explain(component, result, timeoutSeconds, transcript.ending());
  }
}
