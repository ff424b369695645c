import { context } from '@actions/github';
import { repositoryPaths } from '../pipeline/repository-paths.js';
import type { Result } from '../pipeline/result.js';
import { plural } from '../diagnostics/suggest.js';
import { type Annotation, prioritise, printAnnotations } from '../report/annotations.js';
import { changedFilesFromGit } from '../report/changed-files.js';
import { inert } from '../report/inert.js';
import { reasonOf } from '../system/system-error.js';
import { type ActionRun, statusOf } from './action-run.js';

const PER_REQUEST = 50;
/** Twenty requests. Nobody reads more annotations than that, and the summary lists all. */
const MOST_SENT = 1000;
const CHECK_LEVELS = { error: 'failure', warning: 'warning', notice: 'notice' } as const;
const FILES_PER_PAGE = 100;

async function changedFilesFromApi(action: ActionRun): Promise<Set<string> | undefined> {
  const number = context.payload.pull_request?.number;
  if (number === undefined) return undefined;
  try {
    const names: string[] = [];
    for (let page = 1; names.length === (page - 1) * FILES_PER_PAGE; page++) {
      const { data } = await action.api.pulls.listFiles({
        ...action.apiParameters(),
        pull_number: number,
        per_page: FILES_PER_PAGE,
        page,
      });
      for (const { filename } of data) names.push(filename);
    }
    return new Set(names);
  } catch {
    return undefined;
  }
}

/**
 * The files that a pull request changes. git cannot tell in a shallow checkout, and in a private repository the token
 * may not be allowed to ask the API. The last resort is to compare with the base branch's cached build.
 */
async function changedFiles({ source, changes }: Result, action: ActionRun): Promise<Set<string>> {
  return (
    changedFilesFromGit(source) ??
    (await changedFilesFromApi(action)) ??
    new Set(changes?.changedSources.map(repositoryPaths(source)))
  );
}

async function sendToChecksApi(annotations: readonly Annotation[], action: ActionRun): Promise<void> {
  const head = context.payload.pull_request?.head as { sha?: string } | undefined;
  const text = {
    title: plural(annotations.length, 'further finding'),
    summary: 'A step can show only ten annotations of each level. The job summary lists all.',
  };
  let id: number | undefined;
  for (let start = 0; start < annotations.length; start += PER_REQUEST) {
    const batch = annotations
      .slice(start, start + PER_REQUEST)
      .map(({ file = '', line = 1, column, level, title, message }) => ({
        path: file,
        start_line: line,
        end_line: line,
        start_column: column,
        end_column: column,
        annotation_level: CHECK_LEVELS[level],
        title,
        message: message.slice(0, 4096),
      }));
    const output = { ...text, annotations: batch };
    // An update appends, so a failed request is never tried again: it may have arrived.
    if (id !== undefined) await action.api.checks.update({ ...action.apiParameters(), check_run_id: id, output });
    else {
      const check = {
        name: 'Pagekiln findings',
        head_sha: head?.sha ?? context.sha,
        status: 'completed',
        // A check outlives a re-run of its job, so a red one would stay red. The job alone carries the verdict.
        conclusion: 'neutral',
        output,
      } as const;
      id = (await action.api.checks.create({ ...action.apiParameters(), ...check })).data.id;
    }
  }
}

/** The findings that matter most become annotations of the step; the rest go to the Checks API where it is allowed. */
export async function annotate(findings: readonly Annotation[], result: Result, action: ActionRun): Promise<void> {
  const all: Annotation[] = [
    ...action.warnings.map((message) => ({
      level: 'warning' as const,
      title: 'Pagekiln',
      message: inert(message),
      involved: [],
    })),
    ...findings,
  ];
  const overflows = prioritise(all, new Set()).rest.length > 0;
  const { shown, rest } = prioritise(all, overflows ? await changedFiles(result, action) : new Set());
  printAnnotations(shown, process.stdout);

  const placed = rest.filter(({ file }) => file !== undefined).slice(0, MOST_SENT);
  if (placed.length === 0) return;
  try {
    await sendToChecksApi(placed, action);
  } catch (thrown) {
    const why =
      statusOf(thrown) === 403
        ? 'More need the permission "checks: write", which pull requests from forks never get.'
        : `Sending more failed: ${reasonOf(thrown)}.`;
    action.notes.push(`GitHub shows ten annotations of each level. ${why}`);
  }
}
