import { emptyResult, type Observer, type Result } from '../pipeline/result.js';
import { painterFor } from '../report/style.js';
import { describeDiagnostics, describeFiles, describeOutcome, describeTimings } from '../report/text.js';
import type { Options } from '../settings/settings.js';
import { Terminal } from './terminal.js';

export interface Flags extends Options {
  json?: boolean;
}

export function printJson(value: unknown): void {
  // The Actions runner would read "##[" as a command, even inside a string.
  process.stdout.write(`${JSON.stringify(value).replaceAll('##[', '##\\u005b')}\n`);
}

/** Prints only the diagnostics, for a command other than `build` or `check` that has failed. */
export function printFaults({ source, diagnostics }: Pick<Result, 'source' | 'diagnostics'>): void {
  const blocks = describeDiagnostics({ ...emptyResult(source), diagnostics }, painterFor(process.stderr));
  process.stderr.write(blocks.join('\n'));
}

async function annotate(result: Result, stream: NodeJS.WriteStream): Promise<void> {
  const { annotationsOf, printAnnotations, prioritise } = await import('../report/annotations.js');
  const { changedFilesFromGit } = await import('../report/changed-files.js');
  const { shown } = prioritise(annotationsOf(result), changedFilesFromGit(result.source) ?? new Set());
  printAnnotations(shown, stream);
}

/** Runs a build or a check and shows it. Standard output gets the outcome; all else goes to standard error. */
export async function present(
  { json, ...options }: Flags,
  work: (options: Options, observer: Observer) => Promise<Result>,
): Promise<void> {
  const { stdout, stderr } = process;
  const terminal = new Terminal(options);
  const result = await work(options, terminal.observer);
  terminal.clear();
  const { paint } = terminal;
  const { quiet, verbose, dryRun } = terminal.settings;
  process.exitCode = result.exitCode;

  if (json) printJson(result);
  else {
    for (const block of describeDiagnostics(result, paint, !quiet)) stderr.write(`${block}\n`);
    const details = [
      ...(verbose || dryRun ? describeFiles(result) : []),
      ...(verbose ? [describeTimings(result)] : []),
    ];
    const outcome = describeOutcome(result, dryRun ?? false);
    if (!result.ok) stderr.write(`${paint('red', outcome)}\n`);
    else if (!quiet) stdout.write([...details, painterFor(stdout)('green', outcome), ''].join('\n'));
  }
  if (process.env.GITHUB_ACTIONS === 'true' && result.diagnostics.length > 0) {
    await annotate(result, json ? stderr : stdout);
  }
}
