import { once } from 'node:events';
import type { Result } from '../pipeline/result.js';
import { exitCodeOf, toDiagnostic } from '../pipeline/run.js';
import { plural } from '../diagnostics/suggest.js';
import { inert } from '../report/inert.js';
import { painterFor } from '../report/style.js';
import { countFindings, describeDiagnostics, describeTimings, formatDuration } from '../report/text.js';
import { serve, type ServeOptions } from '../preview/serve.js';
import { Terminal } from './terminal.js';

function describeBuild(result: Result): string {
  const { ok, pages, timings } = result;
  const findings = countFindings(result);
  if (!ok) return `Found ${findings}. Waiting for a change.`;
  const built = `Built ${plural(pages.total, 'page')} (${pages.rendered} rendered) in ${formatDuration(timings.total)}.`;
  return findings ? `${built} ${findings}.` : built;
}

/** Aborts at the first signal to stop. A second signal exits at once, for when stopping takes too long. */
function stopSignal(): AbortSignal {
  const stop = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.removeAllListeners(name);
    process.on(name, () => {
      // One Ctrl-C can arrive twice, from the terminal and from a wrapper such as npm. That is not a second signal.
      if (!stop.signal.aborted) setTimeout(() => process.on(name, () => process.exit(130)), 500).unref();
      stop.abort();
    });
  }
  return stop.signal;
}

/** Serves until it is told to stop. Standard output gets the address and a line for each build that passes. */
export async function runServer(options: ServeOptions): Promise<void> {
  const { stdout, stderr } = process;
  const terminal = new Terminal(options);
  const signal = stopSignal();
  let isFirst = true;
  const onBuild = (result: Result): void => {
    const { quiet, verbose } = terminal.settings;
    terminal.clear();
    // Notices are printed for the first build only, since they would be the same after every edit.
    for (const block of describeDiagnostics(result, terminal.paint, isFirst && !quiet)) stderr.write(`${block}\n`);
    isFirst = false;
    if (verbose) stdout.write(`${describeTimings(result)}\n`);
    if (!result.ok) stderr.write(`${terminal.paint('red', describeBuild(result))}\n`);
    else if (!quiet) stdout.write(`${painterFor(stdout)('green', describeBuild(result))}\n`);
  };
  try {
    const server = await serve({ ...options, signal }, { ...terminal.observer, onBuild });
    stdout.write(`Serving at ${painterFor(stdout)('bold', inert(server.url))} (Ctrl-C to stop)\n`);
    if (!signal.aborted) await once(signal, 'abort');
    await server.close();
  } catch (thrown) {
    if (!signal.aborted) {
      const fault = toDiagnostic(thrown);
      stderr.write(`${terminal.paint('red', 'error')} [${fault.code}]\n  ${inert(fault.message)}\n`);
      process.exitCode = exitCodeOf([fault], false);
    }
  }
  terminal.clear();
  // A build that was cut short may still be waiting for a server's reply, which would keep the process alive.
  setTimeout(() => process.exit(), 100).unref();
}
