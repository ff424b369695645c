import { diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import { locationAt } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import type { Copy, Job, Plan, PlanContext } from '../../engine/contract/format.js';
import { textOfCopy } from '../../engine/sources/stray-syntax.js';
import { publishableFiles } from '../../engine/sources/publishable.js';
import { withoutPrivateFiles } from '../../engine/sources/withheld.js';
import { extensionOf, foldName, joinPath, withExtension } from '../../system/files/paths.js';
import { Entries, type Entry } from './entries.js';
import { findLayout, readProjectFile } from './locate-project.js';
import { workingPouchIn } from './pouches.js';
import { parseProjectFile } from './project-file.js';
import {
  BUILT_IN_VARIABLES,
  isMainFile,
  type PageJob,
  type ProjectData,
  type ProjectLayout,
  type VariableUsage,
} from './project-data.js';

/** What a main file is likely to be called by mistake. */
const MAY_HOLD_POUCHES = /\.(?:html?|xml|txt|ds|s|d|sd\w|markdown)$/i;

function jobFor(
  page: string,
  source: string,
  origin: Location,
  variables: Entry['variables'] = new Map(),
): Job<PageJob> {
  return { page, origin, data: { source, page, variables: [...variables].map(([name, { text }]) => [name, text]) } };
}

function warnOfPouches(
  { source: path }: Copy,
  layout: ProjectLayout,
  globals: ProjectData['globals'],
  context: Context,
): void {
  const extension = extensionOf(path);
  const source =
    MAY_HOLD_POUCHES.test(path) && !layout.direct.includes(extension) && textOfCopy(path, context, layout.base);
  const offset = source
    ? workingPouchIn(source, layout.delimiters, (name) => globals.has(name) || BUILT_IN_VARIABLES.includes(name))
    : undefined;
  if (!source || offset === undefined) return;
  const message = `This file is copied as it is, so readers get this pouch as text. End its name in .sd to make it a page, or list ".${extension}" in directFiles.`;
  context.report(diagnostic('copied-template', message, locationAt(source, offset)));
}

export function plan(context: PlanContext<PageJob, ProjectData, VariableUsage>): Plan<PageJob, ProjectData> {
  const projectText = readProjectFile(context);
  const project = parseProjectFile(projectText, context);
  const layout = findLayout(project, projectText, context);
  const { files, clones } = new Entries(project, projectText, layout, context);
  const entries = [...files.filter((entry) => entry !== undefined), ...clones];
  const jobs = entries.flatMap(({ page, source, origin, variables }) =>
    source === undefined ? [] : [jobFor(page, source, origin, variables)],
  );

  const shadowed = (source: string, by: string, winner: Location): void => {
    const message = `${quote(source)} is not published, because ${by} has the same output. Rename or remove one.`;
    context.report(diagnostic('shadowed-file', message, winner, { related: [{ file: source }], subject: source }));
  };
  const inRoot = publishableFiles(layout.root, layout.base, context);
  const listed = new Set(files.map((entry) => entry?.source));
  const clonesByPlace = new Map(clones.map((clone) => [foldName(clone.place), clone]));
  const assets: Copy[] = [];
  for (const file of inRoot.files) {
    if (listed.has(file.source) || file.source === layout.projectFile || extensionOf(file.path) === 'crl') continue;
    const clone = clonesByPlace.get(foldName(file.path));
    if (!isMainFile(file.path)) assets.push(file);
    else if (clone) shadowed(file.source, 'this clone', clone.origin);
    else jobs.push(jobFor(withExtension(file.path, 'html'), file.source, { file: file.source }));
  }

  const pages = new Map(jobs.map(({ page, origin }) => [foldName(page), origin]));
  const copies = assets.filter(({ path, source }) => {
    const page = pages.get(foldName(path));
    if (page) shadowed(source, 'this page', page);
    return !page;
  });

  const globals = new Map(project.globals.map(({ name, value }) => [name, value]));
  for (const copy of copies) warnOfPouches(copy, layout, globals, context);

  // The original copies no assets, so an old project may keep them only where that program wrote its pages.
  const oldOutput = context.find(joinPath('build', project.root?.text ?? ''));
  const taken = new Set(copies.map(({ path }) => path));
  for (const file of publishableFiles(oldOutput.path, '', context).files) {
    if (!taken.has(file.path) && !isMainFile(file.path) && !['html', 'crl'].includes(extensionOf(file.path))) {
      copies.push(file);
    }
  }

  return {
    jobs,
    copies: withoutPrivateFiles(copies, context),
    leftOut: inRoot.leftOut,
    unmade: entries.filter(({ source }) => source === undefined),
    assetsInOutput: oldOutput.kind === 'output',
    shared: {
      layout,
      projectText,
      globals,
      entries: new Map(entries.map(({ page, variables }) => [page, variables])),
      isComplete:
        entries.length === project.files.length + project.clones.length &&
        entries.every(({ source }) => source !== undefined),
    },
  };
}
