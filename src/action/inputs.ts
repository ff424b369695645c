import { getInput } from '@actions/core';
import { fail } from '../diagnostics/diagnostic.js';
import { quote } from '../diagnostics/suggest.js';
import type { Options } from '../settings/settings.js';

export interface Inputs {
  readonly command: 'build' | 'check';
  /** Only what the workflow gave, so that an input's default never beats the settings file. */
  readonly options: Options;
  readonly upload: boolean;
  readonly artifactName: string;
  readonly retentionDays: number;
  readonly includeHiddenFiles: boolean;
  readonly cacheSeconds: number;
  readonly token: string;
}

function refuse(name: string, expected: string): never {
  return fail('invalid-settings', `The input "${name}" must be ${expected}, not ${quote(getInput(name))}.`);
}

function text(name: string): string | undefined {
  return getInput(name) || undefined;
}

function choice<const Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
  const value = text(name)?.toLowerCase();
  return value === undefined
    ? undefined
    : (choices.find((each) => each === value) ?? refuse(name, choices.join(' or ')));
}

function flag(name: string): boolean | undefined {
  const value = choice(name, ['true', 'false']);
  return value === undefined ? undefined : value === 'true';
}

function negated(name: string): boolean | undefined {
  const value = flag(name);
  return value === undefined ? undefined : !value;
}

function count(name: string): number | undefined {
  const value = text(name);
  if (value === undefined) return undefined;
  return /^[1-9]\d{0,5}$/.test(value) ? Number(value) : refuse(name, 'a whole number, 1 or more');
}

export function readInputs(): Inputs {
  const command = choice('command', ['build', 'check']) ?? 'build';
  const artifactName = text('artifact-name') ?? 'github-pages';
  if (/["<>:|*?\\/\r\n]/.test(artifactName)) refuse('artifact-name', 'a name without " : < > | * ? \\ or /');
  return {
    command,
    options: {
      source: text('source'),
      out: text('out'),
      cacheDir: text('cache-dir'),
      cache: negated('no-cache'),
      format: text('format'),
      baseUrl: text('base-url'),
      rewriteUrls: negated('no-rewrite-urls'),
      markdown: choice('markdown', ['auto', 'pandoc', 'marked']),
      check: negated('no-check'),
      strict: flag('strict'),
      offline: flag('offline'),
      safe: flag('safe'),
      jobs: count('jobs'),
      dryRun: flag('dry-run'),
      verbose: flag('verbose'),
      quiet: flag('quiet'),
      baseline: text('baseline'),
      sarif: text('sarif'),
    },
    upload: flag('upload') ?? command === 'build',
    artifactName,
    retentionDays: count('retention-days') ?? 1,
    includeHiddenFiles: flag('include-hidden-files') ?? false,
    cacheSeconds: count('cache-timeout') ?? 45,
    token: getInput('token'),
  };
}
