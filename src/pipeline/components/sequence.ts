import path from 'node:path';
import { caught, DiagnosticError } from '../../diagnostics/diagnostic.js';
import { type ComponentContext, COMPONENTS_FOLDER, type GeneratedFile } from '../../engine/contract/components.js';
import { RecordingContext } from '../../engine/dependencies/recording-context.js';
import { DependencyResolver } from '../../engine/dependencies/dependency-resolver.js';
import type { Services } from '../../engine/services/services.js';
import { inFolder, type Run } from '../run.js';
import type { Component } from './discover.js';
import { GeneratedFiles } from './generated.js';
import { emptyMetaFolder } from './meta-folder.js';
import { LentFolder, reclaimFolder } from './lent-folder.js';
import { type BoundBuiltIn, isProgram, type ComponentFolder } from './component-folders.js';

const fileOf = ({ name }: { name: string }): string => path.posix.join(COMPONENTS_FOLDER, name);

/** One run of a component folder's components. */
class Sequence {
  readonly generated: GeneratedFiles;
  #output: LentFolder | undefined;

  constructor(
    readonly componentFolder: ComponentFolder,
    readonly services: Services,
    readonly run: Run,
  ) {
    this.generated = new GeneratedFiles(componentFolder.root);
  }

  async runBuiltIn(step: BoundBuiltIn): Promise<void> {
    const recorder = new RecordingContext(new DependencyResolver(step.project.open(), undefined));
    const additions: Pick<ComponentContext, 'generated' | 'write'> = {
      generated: this.generated.files,
      write: (file, data, text) => this.generated.add(file, { component: fileOf(step), data }, text),
    };
    await step.run(Object.assign(recorder, additions));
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
        this.#output ??= new LentFolder(root, support.outputFolder);
      }
      run.observer.onLog?.(`Running ${component.file}`);
      this.#output?.open();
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
    this.#output?.giveBack();
    this.generated.restoreTracked();
  }
}

/** Runs them one at a time, in order. The first failure is thrown, since later ones may need what it did not write. */
export async function runComponents(
  componentFolder: ComponentFolder,
  services: Services,
  run: Run,
): Promise<ReadonlyMap<string, GeneratedFile>> {
  const { folder, root, support, components } = componentFolder;
  const sequence = new Sequence(componentFolder, services, run);
  // A format's own code counts paths from its project, and reports count them from the source folder.
  const inProject = (work: Promise<void>): Promise<void> =>
    work.catch((thrown: unknown) => {
      throw new DiagnosticError(inFolder(caught(thrown), folder));
    });
  if (support?.outputFolder !== undefined) reclaimFolder(root, support.outputFolder);
  emptyMetaFolder(root, folder);
  try {
    for (const [index, component] of components.entries()) {
      run.observer.onProgress?.('components', index, components.length);
      if (isProgram(component)) {
        await inProject(sequence.generated.flush());
        await sequence.generated.watch(fileOf(component), () => sequence.runProgram(component));
      } else await inProject(sequence.runBuiltIn(component));
    }
  } finally {
    sequence.close();
  }
  return sequence.generated.files;
}
