import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fail } from '../../diagnostics/diagnostic.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import { type BuiltInComponent, COMPONENTS_FOLDER, type ComponentSupport } from '../../engine/contract/components.js';
import { refusalOfCode } from '../../engine/services/project-code.js';
import type { Project } from '../../engine/project.js';
import { type Settings, SETTINGS_FILE } from '../../settings/settings.js';
import { compareText, joinPath } from '../../system/files/paths.js';
import type { Run } from '../run.js';
import { type Component, discoverComponents } from './discover.js';

/** A project whose format has been loaded. */
export interface LoadedProject {
  readonly folder: string;
  readonly support: ComponentSupport | undefined;
  readonly ownSettings?: Partial<Settings>;
  /** The project as the disk now has it. */
  readonly open: () => Project;
}

/** A format's built-in component, with the project that it runs for. */
export interface BoundBuiltIn extends BuiltInComponent {
  readonly project: LoadedProject;
}

/** A folder whose `components/` write to its `_meta/`. */
export interface ComponentFolder {
  /** From the source folder of the build. */
  readonly folder: string;
  readonly root: string;
  readonly support: ComponentSupport | undefined;
  /** The site's, with those of the folder's own project over them. */
  readonly settings: Settings;
  /** In the order in which they run. */
  readonly components: readonly (Component | BoundBuiltIn)[];
}

export function isProgram(component: Component | BoundBuiltIn): component is Component {
  return 'absolute' in component;
}

/** Whether a file is the unmodified script that a built-in component stands in for, whatever its line endings. */
function isStock({ absolute }: Component, { stockHash }: BuiltInComponent): boolean {
  const text = readFileSync(absolute, 'latin1').replaceAll('\r\n', '\n');
  return createHash('sha256').update(text, 'latin1').digest('hex') === stockHash;
}

/** The project's programs and its format's built-in components, in the order in which they run. */
function withBuiltIn(
  programs: readonly Component[],
  project: LoadedProject,
  settings: Settings,
): ComponentFolder['components'] {
  const byName = new Map<string, Component | BoundBuiltIn>(programs.map((program) => [program.name, program]));
  for (const builtIn of project.support?.builtIn(settings) ?? []) {
    const program = programs.find(({ name }) => name === builtIn.name);
    // A file that is not executable has been switched off, and so has its stand-in.
    const file = path.join(settings.source, project.folder, COMPONENTS_FOLDER, builtIn.name);
    const runs = program ? isStock(program, builtIn) : builtIn.byDefault && !existsSync(file);
    if (runs) byName.set(builtIn.name, { ...builtIn, project });
  }
  return [...byName.values()].sort((left, right) => compareText(left.name, right.name));
}

function refuseUnknownNames(
  settings: Partial<Settings> | undefined,
  componentFolders: readonly Pick<ComponentFolder, 'root' | 'components'>[],
  file: string,
): void {
  for (const name of Object.keys(settings?.components ?? {})) {
    if (componentFolders.some(({ root }) => existsSync(path.join(root, COMPONENTS_FOLDER, name)))) continue;
    const known = componentFolders.flatMap(({ components }) =>
      components.filter(isProgram).map((program) => program.name),
    );
    const way = didYouMean(name, known) || ' Give its whole file name.';
    fail('invalid-settings', `"components" names ${quote(name)}, which is not in components/.${way}`, { file });
  }
}

/** Finds the components of the source folder and of each project, and refuses what may not run. */
export function findComponentFolders(
  projects: readonly LoadedProject[],
  settings: Settings,
  run: Run,
): ComponentFolder[] {
  const componentFolders: ComponentFolder[] = [];
  for (const folder of new Set(['', ...projects.map((project) => project.folder)])) {
    const root = path.join(settings.source, folder);
    const { components, skipped } = discoverComponents(root, folder);
    run.report(skipped);
    const own = projects.find((candidate) => candidate.folder === folder)?.ownSettings;
    refuseUnknownNames(own, [{ root, components }], joinPath(folder, SETTINGS_FILE));
    const here = { ...settings, ...own, components: { ...settings.components, ...own?.components } };
    const componentFolder: ComponentFolder = { folder, root, settings: here, support: undefined, components };
    const project = projects.find((candidate) => candidate.folder === folder && candidate.support);
    if (project) {
      componentFolders.push({
        ...componentFolder,
        support: project.support,
        components: withBuiltIn(components, project, here),
      });
    } else if (components.length + skipped.length > 0) {
      // A folder of that name with nothing numbered in it is just a folder, and `_meta/` beside it is not ours to empty.
      componentFolders.push(componentFolder);
    }
  }
  refuseUnknownNames(settings, componentFolders, SETTINGS_FILE);
  const all = componentFolders.flatMap(({ components }) => components.filter(isProgram));
  if (settings.safe) run.report(all.map(({ name, file }) => refusalOfCode(file, name)));
  return componentFolders;
}
