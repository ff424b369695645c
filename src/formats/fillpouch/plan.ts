import { diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Copy, Job, Plan, PlanContext } from '../../engine/contract/format.js';
import { publishableFiles } from '../../engine/sources/publishable.js';
import { extensionOf, foldName, joinPath, withExtension } from '../../system/files/paths.js';
import { Entries, type Entry } from './entries.js';
import { findLayout, readProjectFile } from './locate-project.js';
import { parseProjectFile } from './project-file.js';
import type { PageJob, ProjectData } from './project-data.js';

const MAIN_EXTENSIONS = ['sd', 'md'];

function jobFor(
  page: string,
  source: string,
  origin: Location,
  variables: Entry['variables'] = new Map(),
): Job<PageJob> {
  return { page, origin, data: { source, page, variables: [...variables].map(([name, { text }]) => [name, text]) } };
}

export function plan(context: PlanContext<PageJob, ProjectData>): Plan<PageJob, ProjectData> {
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
    if (!MAIN_EXTENSIONS.includes(extensionOf(file.path))) assets.push(file);
    else if (clone) shadowed(file.source, 'this clone', clone.origin);
    else jobs.push(jobFor(withExtension(file.path, 'html'), file.source, { file: file.source }));
  }

  const pages = new Map(jobs.map(({ page, origin }) => [foldName(page), origin]));
  const copies = assets.filter(({ path, source }) => {
    const page = pages.get(foldName(path));
    if (page) shadowed(source, 'this page', page);
    return !page;
  });

  // The original copies no assets, so an old project may keep them only where that program wrote its pages.
  const oldOutput = context.find(joinPath('build', project.root?.text ?? ''));
  const taken = new Set(copies.map(({ path }) => path));
  for (const file of publishableFiles(oldOutput.path, '', context).files) {
    if (!taken.has(file.path) && !['html', 'crl', ...MAIN_EXTENSIONS].includes(extensionOf(file.path))) {
      copies.push(file);
    }
  }

  return {
    jobs,
    copies,
    leftOut: inRoot.leftOut,
    unmade: entries.filter(({ source }) => source === undefined),
    assetsInOutput: oldOutput.kind === 'output',
    shared: {
      layout,
      projectText,
      globals: new Map(project.globals.map(({ name, value }) => [name, value])),
      entries: new Map(entries.map(({ page, variables }) => [page, variables])),
    },
  };
}
