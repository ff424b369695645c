import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Result } from '../../pipeline/result.js';
import type { Run } from '../../pipeline/run.js';
import { formatNamed } from '../../pipeline/projects/select-format.js';
import { withSettings } from '../../pipeline/with-settings.js';
import { FORMATS } from '../../formats/index.js';
import { locateSource, type Place } from '../../settings/resolve.js';
import type { Settings } from '../../settings/settings.js';
import { repositoryOf, runGit } from '../../system/files/git.js';
import { contains, relativePath } from '../../system/files/paths.js';
import { hasErrorCode } from '../../system/system-error.js';
import { existingProject } from './existing.js';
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
}

type Done = Pick<InitResult, 'starter' | 'written' | 'left' | 'advice'>;

function create(file: string, text: string, source: string, done: Done): boolean {
  mkdirSync(path.dirname(file), { recursive: true });
  try {
    writeFileSync(file, text, { flag: 'wx' });
  } catch (thrown) {
    if (!hasErrorCode(thrown, 'EEXIST', 'EISDIR')) throw thrown;
    done.left.push(relativePath(source, file));
    return false;
  }
  done.written.push(relativePath(source, file));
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

async function furnish(settings: Settings, asked: string | undefined, run: Run, done: Done): Promise<void> {
  const { source, projectFile = '' } = settings;
  const existing = await existingProject(settings, asked, run);
  if (run.failed) return;
  const top = repositoryOf(source) ?? source;
  const inRepository = relativePath(top, path.join(source, projectFile));
  const workflow = workflowText({ source: inRepository, format: existing?.mustBeNamed ? asked : undefined });

  const format = asked ?? DEFAULT_FORMAT;
  run.result.formats = existing?.formats ?? [format];
  done.starter = !existing;
  for (const [file, text] of existing ? [] : starterFiles(format)) create(path.join(source, file), text, source, done);

  const own = pagekilnWorkflow(top);
  if (own) {
    done.left.push(relativePath(source, own.file));
    if (!own.text.includes(inRepository) || (inRepository === '' && /^\s*source:/m.test(own.text))) {
      done.advice.push(`To publish this project, set "source: ${inRepository || '.'}" in ${path.basename(own.file)}.`);
    }
  } else if (!create(path.join(top, WORKFLOW), workflow, source, done)) {
    done.advice.push(`${WORKFLOW} does not run Pagekiln. Rename or remove it, and run init again.`);
  }
  if (!ignoresOutput(settings)) done.advice.push(`Add "${relativePath(source, settings.out)}/" to .gitignore.`);
}

/** Writes a starter where there is no project, and the Pages workflow where there is none. It overwrites nothing. */
export async function init(folder: string, format: string | undefined): Promise<InitResult> {
  const done: Done = { starter: false, written: [], left: [], advice: [] };
  const locate = (): Place => {
    if (format !== undefined) formatNamed(format, FORMATS);
    if (!existsSync(folder)) mkdirSync(folder, { recursive: true });
    return locateSource(folder);
  };
  // The strictness of the project's builds is not init's concern.
  const result = await withSettings(locate, { strict: false }, {}, (settings, run) =>
    furnish(settings, format, run, done),
  );
  const { ok, exitCode, diagnostics, source, formats } = result;
  return { ok, exitCode, diagnostics: ok ? [] : diagnostics, source, formats, ...done };
}
