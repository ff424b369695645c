import path from 'node:path';
import { caught, DiagnosticError, fail } from '../../diagnostics/diagnostic.js';
import {
  type ComponentContext,
  COMPONENTS_FOLDER,
  type GeneratedFile,
  META_FOLDER,
} from '../../engine/contract/components.js';
import { RecordingContext } from '../../engine/dependencies/recording-context.js';
import { DependencyResolver } from '../../engine/dependencies/dependency-resolver.js';
import type { Services } from '../../engine/services/services.js';
import { mayChange } from '../../settings/written-paths.js';
import { inFolder, type Run } from '../run.js';
import type { Component } from './discover.js';
import { GeneratedFiles } from './generated.js';
import { emptyMetaFolder, untrackedInMeta } from './meta-folder.js';
import { LegacyOutput, recoverLegacyOutput } from './legacy-output.js';
import { type BoundBuiltIn, isProgram, type ComponentFolder } from './component-folders.js';

const fileOf = ({ name }: { name: string }): string => path.posix.join(COMPONENTS_FOLDER, name);

/** Runs the components of one folder, and keeps what they have in common. */
class ComponentRunner {
  readonly generated: GeneratedFiles;
  #output: LegacyOutput | undefined;

  constructor(
    readonly componentFolder: ComponentFolder,
    readonly services: Services,
    readonly run: Run,
  ) {
    this.generated = new GeneratedFiles(componentFolder.root);
  }

  async runBuiltIn(builtIn: BoundBuiltIn): Promise<void> {
    const recorder = new RecordingContext(new DependencyResolver(builtIn.project.open(), undefined));
    const additions: Pick<ComponentContext, 'generated' | 'write'> = {
      generated: this.generated.files,
      write: (file, data, text) => this.generated.add(file, { component: fileOf(builtIn), data }, text),
    };
    await builtIn.run(Object.assign(recorder, additions));
    this.run.report(
      [...recorder.recording.diagnostics].map((reported) => inFolder(reported, this.componentFolder.folder)),
    );
  }

  async runProgram(component: Component): Promise<void> {
    const { run } = this;
    const { root, support, settings } = this.componentFolder;
    const { cache } = this.services;
    const execute = async (): Promise<void> => {
      const { executeComponent } = await import('./execute.js');
      if (support?.outputFolder !== undefined) {
        this.#output ??= new LegacyOutput(root, support.outputFolder);
      }
      run.observer.onLog?.(`Running ${component.file}`);
      this.#output?.prepare();
      await executeComponent(component, settings, run, support?.searchPaths);
      this.#output?.collect();
    };
    const inputs = settings.components?.[component.name]?.inputs;
    if (!inputs) return execute();
    const { runCached } = await import('./cached.js');
    const reused = await runCached(
      { component, inputs, root, run: execute, report: (found) => run.report(found) },
      settings,
      cache,
    );
    if (reused) run.observer.onLog?.(`Reused the result of ${component.file}`);
  }

  close(): void {
    this.#output?.restore();
    this.generated.restoreTracked();
  }
}

/** Removes what the components of the last build left behind. */
function clearLastBuild({ folder, root, support, settings }: ComponentFolder): void {
  if (mayChange(root, settings)) {
    if (support?.outputFolder !== undefined) recoverLegacyOutput(root, support.outputFolder);
    emptyMetaFolder(root, folder);
  } else if (untrackedInMeta(root).length > 0) {
    const cause = '--safe deletes nothing outside the source folder, and this folder must be emptied before a build.';
    fail('refused-by-safe', `${cause} Empty it, or build without --safe.`, {
      file: path.posix.join(folder, META_FOLDER),
    });
  }
}

/** Runs them one at a time, in order. The first failure is thrown, since later ones may need what it did not write. */
export async function runComponents(
  componentFolder: ComponentFolder,
  services: Services,
  run: Run,
): Promise<ReadonlyMap<string, GeneratedFile>> {
  const { folder, components } = componentFolder;
  const runner = new ComponentRunner(componentFolder, services, run);
  // A format's own code counts paths from its project, and reports count them from the source folder.
  const inProject = (work: Promise<void>): Promise<void> =>
    work.catch((thrown: unknown) => {
      throw new DiagnosticError(inFolder(caught(thrown), folder));
    });
  clearLastBuild(componentFolder);
  try {
    for (const [index, component] of components.entries()) {
      run.observer.onProgress?.('components', index, components.length);
      if (isProgram(component)) {
        await inProject(runner.generated.flush());
        await runner.generated.watch(fileOf(component), () => runner.runProgram(component));
      } else await inProject(runner.runBuiltIn(component));
    }
  } finally {
    runner.close();
  }
  return runner.generated.files;
}
