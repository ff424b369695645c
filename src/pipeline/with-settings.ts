import { RULES } from '../checks/rules/index.js';
import { addCode } from '../diagnostics/codes/index.js';
import { type Place, resolveSettings } from '../settings/resolve.js';
import type { Options, Settings } from '../settings/settings.js';
import { mayWriteReport } from '../settings/written-paths.js';
import type { Observer, Result } from './result.js';
import { Run } from './run.js';

// The settings may name a rule's own codes, so those must be known before any settings are read.
for (const { codes = {} } of RULES) for (const [code, definition] of Object.entries(codes)) addCode(code, definition);

/** Resolves the settings and does the work. Whatever goes wrong comes back as a diagnostic; nothing is thrown. */
export async function withSettings(
  locate: () => Place,
  options: Options,
  observer: Observer,
  work: (settings: Settings, run: Run) => Promise<void>,
  { writesSarif = true } = {},
): Promise<Result> {
  const run = new Run(observer);
  let { sarif } = options;
  await run.attempt(async () => {
    const place = locate();
    run.result.source = place.source;
    const resolution = await resolveSettings(place, options);
    if ('problems' in resolution) {
      run.report(resolution.problems);
      return;
    }
    const { settings } = resolution;
    ({ sarif, strict: run.strict } = settings);
    run.report(resolution.warnings);
    observer.onSettings?.(settings);
    await work(settings, run);
  });
  await run.attempt(async () => {
    if (sarif && writesSarif && mayWriteReport('sarif', sarif)) {
      (await import('./sarif.js')).writeSarif(run.result, sarif);
    }
  });
  return run.finish();
}
