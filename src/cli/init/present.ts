import path from 'node:path';
import { inert } from '../../report/inert.js';
import { type Paint, painterFor } from '../../report/style.js';
import { displayPath } from '../../report/text.js';
import { repositoryOf } from '../../system/files/git.js';
import { type Flags, printFaults, printJson } from '../present.js';
import { init, type InitResult } from './init.js';

/** As one word of a shell command. */
function shellWord(folder: string): string {
  const word = folder.replace(/^-/, './-');
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function describeFiles({ source, written, left }: InitResult, paint: Paint): string[] {
  const shown = (file: string): string => inert(displayPath(path.join(source, file)));
  return [
    ...written.map((file) => `  ${paint('green', 'wrote')}  ${shown(file)}`),
    ...left.map((file) => `  ${paint('yellow', 'left')}   ${shown(file)} (it was there already)`),
  ];
}

function describeAction({ workflow }: InitResult): string[] {
  if (!workflow) return [];
  const { action, containerNeeds } = workflow;
  const reason =
    containerNeeds.length > 0 ? `, the container, since the project needs ${containerNeeds.join(' and ')}` : '';
  return [
    `The workflow uses ${action}${reason}.`,
    'If that release is not published yet, write pagekiln/pagekiln@COMMIT instead, with the full hash of a commit of Pagekiln.',
    '',
  ];
}

function nextSteps(folder: string, { source, advice, workflow }: InitResult): string[] {
  const argument = path.resolve(folder) === process.cwd() ? '' : ` ${shellWord(folder)}`;
  return [
    ...advice,
    `Preview the site with: pagekiln serve${argument}`,
    ...(repositoryOf(source) === undefined ? ['Make the folder a git repository, and add it to GitHub.'] : []),
    'On GitHub, set Settings > Pages > Source to "GitHub Actions".',
    workflow
      ? `Commit, and push to ${workflow.branch}. If the default branch has another name, change it in the workflow.`
      : 'Commit, and push to the default branch.',
  ].map((step, index) => `  ${index + 1}. ${inert(step)}`);
}

export async function runInit(folder: string, { json, format }: Flags): Promise<void> {
  const result = await init(folder, format);
  process.exitCode = result.exitCode;
  if (json) {
    printJson(result);
    return;
  }

  const paint = painterFor(process.stdout);
  const files = describeFiles(result, paint);
  if (!result.ok) {
    process.stdout.write(files.map((line) => `${line}\n`).join(''));
    printFaults(result);
    return;
  }
  const place = result.source === process.cwd() ? 'this folder' : inert(displayPath(result.source));
  const formats = result.formats.join(' and ');
  const outcome = result.starter
    ? `Started a site in ${place}, in the ${formats} format.`
    : `Found a project in ${place} (${formats}), so it needs only the workflow.`;
  const lines = [
    outcome,
    '',
    ...files,
    '',
    ...describeAction(result),
    paint('bold', 'Next'),
    ...nextSteps(folder, result),
    '',
  ];
  process.stdout.write(lines.join('\n'));
}
