// The components phase. A component is a numbered program in a project's `components/` folder. They run in order before
// the plan, and write data into `_meta/` for the pages to use.
import type { GeneratedFile } from '../../engine/contract/components.js';
import type { Services } from '../../engine/services/services.js';
import type { BuildEnvironment } from '../environment.js';
import type { Run } from '../run.js';
import { findComponentFolders, type LoadedProject } from './component-folders.js';

/** By the folder of a project, the files that its components wrote. */
export type GeneratedByFolder = ReadonlyMap<string, ReadonlyMap<string, GeneratedFile>>;

/** Undefined when a component may not run, which has been reported. A component that fails throws. */
export async function runAllComponents(
  projects: readonly LoadedProject[],
  services: Services,
  run: Run,
  environment: BuildEnvironment,
): Promise<GeneratedByFolder | undefined> {
  const folders = findComponentFolders(projects, services.settings, run);
  if (!run.complete) return undefined;
  const generated = new Map<string, ReadonlyMap<string, GeneratedFile>>();
  for (const folder of folders) {
    const { runComponents } = await import('./sequence.js');
    const written = await environment.inComponentFolder(folder, () =>
      run.phase('components', () => runComponents(folder, services, run)),
    );
    generated.set(folder.folder, written);
  }
  return generated;
}
