// The command line. This folder parses the arguments, calls the pipeline or the preview, and prints what comes back.
import { CommanderError } from 'commander';
import { emptyResult } from '../pipeline/result.js';
import { toDiagnostic } from '../pipeline/run.js';
import { diagnostic } from '../diagnostics/diagnostic.js';
import { inert } from '../report/inert.js';
import { exitOnSignals } from '../system/processes/signals.js';
import { createProgram } from './commands.js';
import { printJson } from './present.js';

export async function main(args: readonly string[]): Promise<void> {
  exitOnSignals();
  for (const stream of [process.stdout, process.stderr]) {
    // A reader such as `head` may leave early. The build goes on, and its status still counts.
    stream.on('error', () => undefined);
  }
  try {
    await createProgram().parseAsync(args, { from: 'user' });
  } catch (thrown) {
    const isUsage = thrown instanceof CommanderError;
    if (isUsage && thrown.exitCode === 0) return;
    const fault = isUsage
      ? diagnostic('invalid-settings', thrown.message.replace(/^error: /, ''))
      : toDiagnostic(thrown);
    const exitCode = isUsage ? 2 : 3;
    process.exitCode = exitCode;
    if (args.includes('--json')) {
      printJson({ ...emptyResult(process.cwd()), ok: false, exitCode, diagnostics: [fault] });
    } else if (!isUsage) process.stderr.write(`${inert(fault.message)}\n`);
  }
}
