// Whether a project needs a tool that only the container action brings. init runs none of the project's code, so this
// reads the sources. A need that it misses is reported by the JavaScript action on its first run.
import { COMPONENTS_FOLDER } from '../../engine/contract/components.js';
import { type ChosenProject, openFiles } from '../../pipeline/projects/projects.js';
import type { Settings } from '../../settings/settings.js';
import { extensionOf } from '../../system/files/paths.js';
import type { ProjectFiles } from '../../system/files/project-files.js';

const IMPORTS_IMAGE_MODULE = /^\s*(?:import|from)\b.*\b(?:bs4|jinja2|lxml)\b/m;
const DRAWS_IMAGE = /<pipp-thumb\b|:(?:thumbnail|gtitle)\s*\(/;
/** Scripts are small. A larger file among the components is a compiled program or data. */
const MAX_SCRIPT_BYTES = 2 ** 20;

function filesIn(files: ProjectFiles, folder: string): string[] {
  return files
    .walk(folder, '', (inner) => !/(?:^|\/)(?:\.|node_modules$)/.test(inner))
    .flatMap(({ kind, path }) => (kind === 'file' ? [path] : []));
}

function needsOf({ folder, formatName }: ChosenProject, settings: Settings): string[] {
  const files = openFiles(settings, folder);
  const holds = (file: string, pattern: RegExp): boolean =>
    files.stat(file).size <= settings.limits.fileBytes && pattern.test(files.text(file).source.text);
  const anyHolds = (extensions: readonly string[], pattern: RegExp): boolean =>
    filesIn(files, '').some((file) => extensions.includes(extensionOf(file)) && holds(file, pattern));

  // FillPouch alone prefers pandoc. It converts the .md files under its root, and those that it is told to insert.
  const convertsMarkdown = (): boolean =>
    filesIn(files, '').some((file) => file.includes('/') && extensionOf(file) === 'md') ||
    anyHolds(['proj', 'sd', 'crl'], /\.md\b/i);
  const needs = {
    pandoc:
      settings.markdown === 'pandoc' ||
      (settings.markdown === 'auto' && formatName === 'fillpouch' && convertsMarkdown()),
    sharp: formatName === 'pipp' && anyHolds(['pip', 'xsl'], DRAWS_IMAGE),
    'Python modules': filesIn(files, COMPONENTS_FOLDER).some(
      (file) => files.stat(file).size <= MAX_SCRIPT_BYTES && holds(file, IMPORTS_IMAGE_MODULE),
    ),
  };
  return Object.entries(needs).flatMap(([tool, isNeeded]) => (isNeeded ? [tool] : []));
}

/** The tools, by name. With none, the JavaScript action will do. */
export function containerNeeds(projects: readonly ChosenProject[], settings: Settings): string[] {
  return [...new Set(projects.flatMap((project) => needsOf(project, settings)))];
}
