// `pagekiln init`: writes a starter site where there is no project, and the workflow that publishes it on GitHub Pages.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Result } from '../../pipeline/result.js';
import type { Run } from '../../pipeline/run.js';
import { formatNamed } from '../../pipeline/projects/select-format.js';
import { withSettings } from '../../pipeline/with-settings.js';
import { FORMATS } from '../../formats/index.js';
import { locateSource, type Place } from '../../settings/resolve.js';
import type { Settings } from '../../settings/settings.js';
import { actionReference } from '../../system/action-reference.js';
import { repositoryOf, runGit } from '../../system/files/git.js';
import { contains, relativePath } from '../../system/files/paths.js';
import { hasErrorCode } from '../../system/system-error.js';
import { existingProject } from './existing.js';
import { describeRepository } from './repository.js';
import { starterFiles } from './starter.js';
import { pagekilnWorkflow, WORKFLOW, workflowText } from './workflow.js';

const DEFAULT_FORMAT = 'markdown';

/** Paths count from `source`. */
export interface InitResult extends Pick<Result, 'ok' | 'exitCode' | 'diagnostics' | 'source' | 'formats'> {
  /** False where there was a project already. */
  starter: boolean;
  written: string[];
  /** What stood there already, and is as it was. */
  left: string[];
  /** What is left for the user to do about those files. */
  advice: string[];
  /** Absent where no workflow was written. `containerNeeds` are the tools for which the container action was chosen. */
  workflow?: { action: string; branch: string; containerNeeds: string[] };
}

type InitProgress = Pick<InitResult, 'starter' | 'written' | 'left' | 'advice' | 'workflow'>;

function create(file: string, text: string, source: string, progress: InitProgress): boolean {
  mkdirSync(path.dirname(file), { recursive: true });
  try {
    writeFileSync(file, text, { flag: 'wx' });
  } catch (thrown) {
    if (!hasErrorCode(thrown, 'EEXIST', 'EISDIR')) throw thrown;
    progress.left.push(relativePath(source, file));
    return false;
  }
  progress.written.push(relativePath(source, file));
  return true;
}

function ignoresOutput({ source, out }: Settings): boolean {
  if (!contains(source, out)) return true;
  const file = path.join(source, '.gitignore');
  if (repositoryOf(source) !== undefined) {
    return 'output' in runGit(source, ['check-ignore', path.join(out, 'index.html')]);
  }
  return existsSync(file) && readFileSync(file, 'utf8').includes(path.basename(out));
}

async function writeFiles(
  settings: Settings,
  asked: string | undefined,
  run: Run,
  progress: InitProgress,
): Promise<void> {
  const { source, projectFile = '' } = settings;
  const existing = await existingProject(settings, asked, run);
  if (run.failed) return;
  const top = repositoryOf(source) ?? source;
  const inRepository = relativePath(top, path.join(source, projectFile));
  const repository = describeRepository(top);
  const containerNeeds = existing?.containerNeeds ?? [];
  const action = actionReference(containerNeeds.length > 0 ? 'container' : 'javascript');
  const inputs = { source: inRepository, format: existing?.mustBeNamed ? asked : undefined };
  const workflow = workflowText({ repository, action, inputs });

  const format = asked ?? DEFAULT_FORMAT;
  run.result.formats = existing?.formats ?? [format];
  progress.starter = !existing;
  for (const [file, text] of existing ? [] : starterFiles(format)) {
    create(path.join(source, file), text, source, progress);
  }

  const own = pagekilnWorkflow(top);
  if (own) {
    progress.left.push(relativePath(source, own.file));
    if (!own.text.includes(inRepository) || (inRepository === '' && /^\s*source:/m.test(own.text))) {
      progress.advice.push(
        `To publish this project, set "source: ${inRepository || '.'}" in ${path.basename(own.file)}.`,
      );
    }
  } else if (create(path.join(top, WORKFLOW), workflow, source, progress)) {
    progress.workflow = { action, branch: repository.defaultBranch, containerNeeds };
  } else {
    progress.advice.push(`${WORKFLOW} does not run Pagekiln. Rename or remove it, and run init again.`);
  }
  if (!ignoresOutput(settings)) progress.advice.push(`Add "${relativePath(source, settings.out)}/" to .gitignore.`);
}

/** Writes a starter where there is no project, and the Pages workflow where there is none. It overwrites nothing. */
export async function init(folder: string, format: string | undefined): Promise<InitResult> {
  const progress: InitProgress = { starter: false, written: [], left: [], advice: [] };
  const locate = (): Place => {
    if (format !== undefined) formatNamed(format, FORMATS);
    if (!existsSync(folder)) mkdirSync(folder, { recursive: true });
    return locateSource(folder);
  };
  // The strictness of the project's builds is not init's concern.
  const result = await withSettings(locate, { strict: false }, {}, (settings, run) =>
    writeFiles(settings, format, run, progress),
  );
  const { ok, exitCode, diagnostics, source, formats } = result;
  return { ok, exitCode, diagnostics: ok ? [] : diagnostics, source, formats, ...progress };
}
