// The verdict: which of the diagnostics the user is shown, and how severe each is.
import { existsSync } from 'node:fs';
import type { Settings } from '../../settings/settings.js';
import type { HistoryNote } from '../result.js';
import { type Run, toDiagnostic } from '../run.js';
import { type Candidate, withoutIgnored } from './ignore.js';
import { withLevels } from './levels.js';
import { merge, withPagesInMessage } from './merge.js';

/** Says where a page or an id that is now missing used to be, if an earlier build knew it. */
export type Recall = (missing: NonNullable<Candidate['missing']>) => Omit<HistoryNote, 'diagnostic'> | undefined;

async function applyBaseline(found: Candidate[], settings: Settings, run: Run): Promise<Candidate[]> {
  const isWhole = run.complete && run.result.checked !== undefined;
  const updates = settings.updateBaseline && isWhole;
  if (!updates && !existsSync(settings.baseline)) return found;
  const baseline = await import('./baseline.js');
  if (updates && !settings.dryRun) baseline.writeBaseline(found, settings);
  const { left, stale } = updates
    ? { left: baseline.withoutPassable(found), stale: undefined }
    : baseline.withoutKnown(found, settings, isWhole);
  run.result.baselined = found.length - left.length;
  return stale ? [...left, ...withLevels([stale], settings.rules)] : left;
}

/**
 * Drops what `ignore` matches, gives each diagnostic the level that `rules` sets, merges a fault that many pages show
 * into one, and drops what the baseline lists.
 */
export async function applyRulesAndBaseline(settings: Settings, run: Run, recall?: Recall): Promise<void> {
  const { result } = run;
  await run.attempt(async () => {
    result.diagnostics = await withoutIgnored(result.diagnostics, settings);
  });
  const merged = merge(withLevels(result.diagnostics, settings.rules));
  const left = await applyBaseline(merged, settings, run).catch((thrown: unknown) => [toDiagnostic(thrown), ...merged]);
  result.diagnostics = left.map(({ missing, ...found }: Candidate, index) => {
    const note = missing && recall?.(missing);
    if (note) result.history.push({ diagnostic: index, ...note });
    return withPagesInMessage(found);
  });
}
