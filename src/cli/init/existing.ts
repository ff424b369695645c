import { chooseProjects, openFiles } from '../../pipeline/projects/projects.js';
import type { Run } from '../../pipeline/run.js';
import { detectContext } from '../../pipeline/projects/select-format.js';
import { fail } from '../../diagnostics/diagnostic.js';
import type { DetectContext } from '../../engine/contract/detection.js';
import { FORMATS } from '../../formats/index.js';
import type { Settings } from '../../settings/settings.js';
import { containerNeeds } from './container-needs.js';

const README = /^readme(?:\.\w+)?$/i;
const LICENCE = /^(?:(?:un)?licen[cs]e|copying)(?:\.\w+)?$/i;
/** The README that GitHub writes for a new repository: its name as a heading, and its description as one line. */
const NEW_README = /^\s*(?:#.*)?(?:\s*\n.{0,350})?\s*$/;

export interface ExistingProject {
  readonly formats: string[];
  /** The tools that it needs and only the container action has. */
  readonly containerNeeds: string[];
  /** Detection alone would not find the format, so the workflow has to name it. */
  readonly mustBeNamed: boolean;
}

/** The folder without the files that GitHub offers for a new repository. A README that has grown is a page. */
function withoutBoilerplate(context: DetectContext, anyReadme: boolean): DetectContext {
  const isBoilerplate = (path: string): boolean =>
    LICENCE.test(path) || (README.test(path) && (anyReadme || NEW_README.test(context.text(path).trim())));
  return { ...context, list: (folder) => context.list(folder).filter(({ path }) => !isBoilerplate(path)) };
}

/** The project that a folder holds already, if any. `asked` is the format on the command line. */
export async function existingProject(
  settings: Settings,
  asked: string | undefined,
  run: Run,
): Promise<ExistingProject | undefined> {
  const context = withoutBoilerplate(detectContext(openFiles(settings, '')), asked !== undefined);
  const matches = FORMATS.filter((format) => format.detect(context) !== undefined);
  const certain = matches.filter(({ fallback }) => !fallback).map(({ name }) => name);
  const isDeclared = (settings.sources ?? settings.format ?? settings.projectFile) !== undefined;
  if (!isDeclared && matches.length === 0) return undefined;
  const mustBeNamed = !isDeclared && asked !== undefined && certain.length > 1 && certain.includes(asked);

  const projects = await chooseProjects(mustBeNamed ? { ...settings, format: asked } : settings, FORMATS, (found) =>
    run.report(found),
  );
  const formats = [...new Set(projects.map(({ formatName }) => formatName))];
  if (asked !== undefined && !formats.includes(asked)) {
    fail(
      'invalid-settings',
      `This folder holds a ${formats.join(' and ')} project already. Leave out --format to add only the workflow, ` +
        `or name a new folder, as in "pagekiln init site --format ${asked}".`,
    );
  }
  return { formats, mustBeNamed, containerNeeds: containerNeeds(projects, settings) };
}
