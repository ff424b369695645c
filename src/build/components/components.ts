import { existsSync } from 'node:fs';
import path from 'node:path';
import { diagnostic, fail } from '../../diagnostics/diagnostic.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import type { Cache } from '../../engine/cache/cache.js';
import { type Settings, SETTINGS_FILE } from '../../settings/settings.js';
import type { Run } from '../run.js';
import { type Component, COMPONENTS_FOLDER, discoverComponents } from './discover.js';
import { emptyMetaFolder } from './meta-folder.js';

/** A folder whose `components/` write to its `_meta/`. */
export interface Workshop {
  /** From the source folder of the build. */
  readonly folder: string;
  readonly root: string;
  readonly components: readonly Component[];
}

/** Finds the components of the source folder and of each project, and refuses what may not run. */
export function findWorkshops(folders: readonly string[], settings: Settings, run: Run): Workshop[] {
  const workshops: Workshop[] = [];
  for (const folder of new Set(['', ...folders])) {
    const root = path.join(settings.source, folder);
    const { components, skipped } = discoverComponents(root, folder);
    run.report(skipped);
    // A folder of that name with nothing numbered in it is just a folder, and `_meta/` beside it is not ours to empty.
    if (components.length + skipped.length > 0) workshops.push({ folder, root, components });
  }
  const all = workshops.flatMap(({ components }) => components);
  for (const name of Object.keys(settings.components ?? {})) {
    if (workshops.some(({ root }) => existsSync(path.join(root, COMPONENTS_FOLDER, name)))) continue;
    const way =
      didYouMean(
        name,
        all.map((component) => component.name),
      ) || ' Give its whole file name.';
    fail('invalid-settings', `"components" names ${quote(name)}, which is not in components/.${way}`, {
      file: SETTINGS_FILE,
    });
  }
  if (settings.safe) {
    const refusal = (name: string): string =>
      `--safe runs no project code, and ${name} is a program. Build without --safe if you trust it.`;
    run.report(all.map(({ name, file }) => diagnostic('refused-by-safe', refusal(name), { file })));
  }
  return workshops;
}

/** Runs them one at a time, in order. The first failure is thrown, since later ones may need what it did not write. */
export async function runComponents(
  { folder, root, components }: Workshop,
  settings: Settings,
  cache: Cache,
  run: Run,
): Promise<void> {
  const { executeComponent } = await import('./execute.js');
  emptyMetaFolder(root, folder);
  for (const [index, component] of components.entries()) {
    run.observer.onProgress?.('components', index, components.length);
    const execute = (): Promise<void> => {
      run.observer.onLog?.(`Running ${component.file}`);
      return executeComponent(component, settings, run.observer);
    };
    const inputs = settings.components?.[component.name]?.inputs;
    if (!inputs) {
      await execute();
      continue;
    }
    const { runCached } = await import('./cached.js');
    const reused = await runCached(
      { component, inputs, root, run: execute, report: (found) => run.report(found) },
      settings,
      cache,
    );
    if (reused) run.observer.onLog?.(`Reused the result of ${component.file}`);
  }
}
