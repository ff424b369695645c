import { caught, diagnostic, fail, type Location } from '../../diagnostics/diagnostic.js';
import { locationAt } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Copy, Job, Plan, PlanContext } from '../../engine/contract/format.js';
import { publishableFiles } from '../../engine/sources/publishable.js';
import { withoutPrivateFiles } from '../../engine/sources/withheld.js';
import { extensionOf, joinPath, normalizePath } from '../../system/files/paths.js';
import { BUILD_FILE, buildFilesIn } from './detect.js';
import { findIn, type FoundFile, pathFrom, readIfPresent } from './files.js';
import { BUILD_ROWS, type BuildRow } from './rows.js';
import { checkSettingsNames, readAutoId, readSingletons, SETTINGS_FILE, SINGLETONS_FILE } from './settings-files.js';
import type { Configuration, OutputJob, BuildPlan } from './build-plan.js';
import { readIncluded } from './tables.js';

const TABLE_NAMES = ['tree', 'element'];

function findBuildFile(context: PlanContext): FoundFile {
  const names = context.projectFile === undefined ? buildFilesIn(context) : [context.projectFile];
  if (names.length > 1) {
    fail(
      'unknown-format',
      `There are several build files: ${names.join(', ')}. Name one, as in "pagekiln build ${names[0] ?? ''}".`,
    );
  }
  return findIn([''], names[0] ?? BUILD_FILE, context, {});
}

function readConfiguration(context: PlanContext): Configuration {
  const options = context.setting('cullfront');
  const workingFolder = normalizePath(options?.workingFolder ?? '');
  const programFolder = normalizePath(options?.programFolder ?? workingFolder);
  checkSettingsNames(programFolder, context);
  return {
    workingFolder,
    programFolder,
    autoId: readAutoId(readIfPresent(programFolder, SETTINGS_FILE, context), context),
    singletons: readSingletons(readIfPresent(programFolder, SINGLETONS_FILE, context)),
  };
}

function outputOf({ output }: BuildRow, at: Location): Pick<OutputJob, 'output' | 'fragment'> {
  const semicolon = output.raw.indexOf(';');
  const name = pathFrom(semicolon < 0 ? output.raw : output.raw.slice(0, semicolon));
  const fragment = semicolon < 0 ? undefined : output.raw.slice(semicolon + 1).trim();
  if (name === '') fail('invalid-row', 'This row names no output. Give it one, such as "index.html".', at);
  if (fragment === '') {
    fail('invalid-row', 'An ID must follow the semicolon. Add the root of the fragment, or remove the semicolon.', at);
  }
  return { output: normalizePath(name), fragment };
}

function checkOutputName(
  { output, fragment }: Pick<OutputJob, 'output' | 'fragment'>,
  at: Location,
  context: PlanContext,
): void {
  if (fragment !== undefined) return;
  const meant = extensionOf(output) === '' ? `${output}.html` : output.replace(/(\.html?)[:#, ](?=[\w-]+$)/, '$1;');
  if (meant === output) return;
  const message = `Browsers would not show a file called ${quote(output)} as a page. Did you mean ${quote(meant)}?`;
  context.report(diagnostic('misspelt-name', message, at, { subject: output }));
}

/** Undefined if a file is missing. Each one that is gets its own report. */
function tablesFor(
  { tables, source }: BuildRow,
  workingFolder: string,
  context: PlanContext,
): Omit<OutputJob, 'output' | 'fragment'> | undefined {
  const found = tables.map(({ raw, offset }, index) => {
    const at = locationAt(source, offset);
    const required = TABLE_NAMES[index];
    try {
      if (pathFrom(raw) !== '') return findIn([workingFolder], pathFrom(raw), context, { at });
      return required === undefined
        ? undefined
        : fail('invalid-row', `This row names no ${required} file. Every output needs one.`, at);
    } catch (thrown) {
      context.report(caught(thrown, at));
      return null;
    }
  });
  const [tree, elements, htmx, alpine] = found;
  return tree && elements && htmx !== null && alpine !== null ? { tree, elements, htmx, alpine } : undefined;
}

export function plan(context: PlanContext<OutputJob, BuildPlan>): Plan<OutputJob, BuildPlan> {
  const configuration = readConfiguration(context);
  const { workingFolder } = configuration;
  const build = readIncluded(findBuildFile(context), BUILD_ROWS, workingFolder, context);
  const rows = build.files.flatMap((file) => file.rows);

  const jobs: Job<OutputJob>[] = [];
  const unmade = [];
  for (const row of rows) {
    const origin = locationAt(row.source, row.output.offset);
    try {
      const target = outputOf(row, origin);
      checkOutputName(target, origin, context);
      const tables = tablesFor(row, workingFolder, context);
      if (tables) jobs.push({ page: target.output, origin, data: { ...target, ...tables } });
      else unmade.push({ page: target.output, origin });
    } catch (thrown) {
      context.report(caught(thrown, origin));
    }
  }

  const within = context.workspace;
  const { files, leftOut } = publishableFiles(joinPath(workingFolder, 'static'), within, context);
  const copies = withoutPrivateFiles(files, context).map((file): Copy => ({ ...file, path: `static/${file.path}` }));
  const isComplete =
    build.isComplete && jobs.length === rows.length && build.files.every(({ broken }) => broken.length === 0);
  const shared = { configuration, jobs: jobs.map(({ data }) => data), isComplete };
  return { jobs, unmade, copies, leftOut, linkedAssets: { folder: workingFolder, within }, shared };
}
