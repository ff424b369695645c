// The GitHub Action. One program serves both the container (action.yml) and the JavaScript action (node/action.yml): it
// reads the inputs, builds or checks the site, uploads it, and reports through annotations, outputs and the summary.
// Only this folder may use the @actions packages.
import { appendFileSync } from 'node:fs';
import { setOutput } from '@actions/core';
import { context } from '@actions/github';
import { emptyResult, type Result } from '../pipeline/result.js';
import { exitCodeOf, toDiagnostic } from '../pipeline/run.js';
import { annotationsOf, printAnnotations } from '../report/annotations.js';
import { unpainted } from '../report/style.js';
import { describeDiagnostics, describeFiles, describeOutcome } from '../report/text.js';
import type { Settings } from '../settings/settings.js';
import type { ActionKind } from '../system/action-reference.js';
import { exitOnSignals } from '../system/processes/signals.js';
import { reasonOf } from '../system/system-error.js';
import { ActionRun, log } from './action-run.js';
import { annotate } from './annotate.js';
import { flagsAsInputs } from './flags.js';
import { readInputs } from './inputs.js';
import { returnToOwnerOnExit } from './ownership.js';
import { runCommand } from './run-command.js';
import { pathForLaterSteps, workspace } from './runner-folders.js';
import { summarise, type SummaryFacts } from './summary.js';

/** These events can build one commit twice. */
const REPEATING_EVENTS = ['schedule', 'workflow_dispatch', 'repository_dispatch', 'release'];

function withFault(result: Result, thrown: unknown): Result {
  const diagnostics = [...result.diagnostics, toDiagnostic(thrown)];
  return { ...result, ok: false, diagnostics, exitCode: exitCodeOf(diagnostics, false) };
}

async function upload(result: Result, action: ActionRun): Promise<{ result: Result; artifactId?: number }> {
  try {
    const { uploadSite } = await import('./upload.js');
    const artifactId = await action.timed('upload', () => uploadSite(result.out ?? result.source, action));
    if (REPEATING_EVENTS.includes(context.eventName)) {
      action.notes.push(
        'If this commit has been deployed before, Pages may report success and keep the old site. A new commit avoids that.',
      );
    }
    return { result, artifactId };
  } catch (thrown) {
    return { result: withFault(result, thrown) };
  }
}

function logResult(result: Result, settings: Settings | undefined, hints: readonly string[]): void {
  for (const block of describeDiagnostics(result, unpainted, !settings?.quiet)) log(block);
  const shown = settings?.verbose ? result : { ...result, files: { ...result.files, written: [], removed: [] } };
  for (const line of [...describeFiles(shown), ...hints, describeOutcome(result, settings?.dryRun ?? false)]) log(line);
}

function setOutputs({ result, baseUrl, artifact }: SummaryFacts, out: string): void {
  const count = (level: string): number => result.diagnostics.filter(({ severity }) => severity === level).length;
  const outputs = {
    out,
    'base-url': baseUrl ?? '',
    'artifact-id': artifact?.id ?? '',
    pages: result.pages.total,
    rendered: result.pages.rendered,
    reused: result.pages.reused,
    errors: count('error'),
    warnings: count('warning'),
    'cache-hit': result.cache.restored,
  };
  for (const [name, value] of Object.entries(outputs)) setOutput(name, value);
}

function writeOutputsAndSummary(facts: SummaryFacts, out: string): void {
  setOutputs(facts, out);
  if (process.env.GITHUB_STEP_SUMMARY) appendFileSync(process.env.GITHUB_STEP_SUMMARY, summarise(facts));
}

async function runAndReport(action: ActionRun): Promise<Result> {
  const { result: built, settings, baseUrl, cacheStatus } = await runCommand(action);
  const uploads = built.ok && action.inputs.upload && !settings?.dryRun;
  const { result, artifactId } = uploads ? await upload(built, action) : { result: built };
  const cache = await cacheStatus;

  const hints = flagsAsInputs(result.diagnostics);
  logResult(result, settings, hints);
  const annotations = annotationsOf(result);
  await annotate(annotations, result, action);
  const artifact = artifactId === undefined ? undefined : { name: action.inputs.artifactName, id: artifactId };
  const remarks = [...action.warnings, ...action.notes, ...hints];
  const facts = { result, annotations, baseUrl, cache, artifact, remarks, timings: action.timings };
  writeOutputsAndSummary(facts, pathForLaterSteps(result.out ?? result.source));
  return result;
}

/** For a fault that stops the step before there is a site, such as a wrong input. */
function reportEarlyFault(thrown: unknown, remarks: readonly string[]): Result {
  const result = withFault(emptyResult(workspace()), thrown);
  const annotations = annotationsOf(result);
  printAnnotations(annotations, process.stdout);
  try {
    writeOutputsAndSummary({ result, annotations, remarks }, '');
  } catch (unwritable) {
    log(`The outputs and the summary could not be written: ${reasonOf(unwritable)}.`);
  }
  return result;
}

export async function runAction(kind: ActionKind): Promise<void> {
  exitOnSignals();
  // The whole workspace, since a component may write anywhere in it.
  if (kind === 'container') returnToOwnerOnExit([workspace()]);
  let action: ActionRun | undefined;
  let result;
  try {
    action = new ActionRun(kind, readInputs());
    result = await runAndReport(action);
  } catch (thrown) {
    result = reportEarlyFault(thrown, action?.warnings ?? []);
  }
  // Only the status fails a step; core.setFailed would spend one of the ten error annotations.
  // The artifact client can leave a timer or a socket open, so the process is ended once the log is written.
  const { exitCode } = result;
  process.stdout.write('', () => process.exit(exitCode));
}
