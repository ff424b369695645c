import { appendFileSync } from 'node:fs';
import { setOutput } from '@actions/core';
import { context } from '@actions/github';
import { emptyResult, type Result } from '../pipeline/result.js';
import { exitCodeOf, toDiagnostic } from '../pipeline/run.js';
import { annotationsOf, printAnnotations } from '../report/annotations.js';
import { unpainted } from '../report/style.js';
import { describeDiagnostics, describeFiles, describeOutcome } from '../report/text.js';
import { exitOnSignals } from '../system/processes/signals.js';
import { reasonOf } from '../system/system-error.js';
import { annotate } from './annotate.js';
import { flagsAsInputs } from './flags.js';
import { readInputs } from './inputs.js';
import { returnToOwner } from './ownership.js';
import { makeSite, type Outcome } from './site.js';
import { log, Step, workspace } from './step.js';
import { summarise } from './summary.js';

/** These events can build one commit twice. */
const REPEATING_EVENTS = ['schedule', 'workflow_dispatch', 'repository_dispatch', 'release'];

function withFault(result: Result, thrown: unknown): Result {
  const diagnostics = [...result.diagnostics, toDiagnostic(thrown)];
  return { ...result, ok: false, diagnostics, exitCode: exitCodeOf(diagnostics, false) };
}

async function upload(outcome: Outcome, step: Step): Promise<number | undefined> {
  const { result, settings } = outcome;
  if (!result.ok || !step.inputs.upload || settings?.dryRun) return undefined;
  try {
    const { uploadSite } = await import('./upload.js');
    const id = await step.timed('upload', () => uploadSite(result.out ?? result.source, step));
    if (REPEATING_EVENTS.includes(context.eventName)) {
      step.notes.push(
        'If this commit has been deployed before, Pages may report success and keep the old site. A new commit avoids that.',
      );
    }
    return id;
  } catch (thrown) {
    outcome.result = withFault(result, thrown);
    return undefined;
  }
}

function setOutputs({ result, baseUrl }: Outcome, artifactId: number | undefined, step: Step): void {
  const count = (level: string): number => result.diagnostics.filter(({ severity }) => severity === level).length;
  const outputs = {
    out: step.inWorkspace(result.out ?? result.source),
    'base-url': baseUrl ?? '',
    'artifact-id': artifactId ?? '',
    pages: result.pages.total,
    rendered: result.pages.rendered,
    reused: result.pages.reused,
    errors: count('error'),
    warnings: count('warning'),
    'cache-hit': result.cache.restored,
  };
  for (const [name, value] of Object.entries(outputs)) setOutput(name, value);
}

async function runStep(step: Step): Promise<Result> {
  const outcome = await makeSite(step);
  const artifactId = await upload(outcome, step);
  const { result, settings, baseUrl, cache } = outcome;

  for (const block of describeDiagnostics(result, unpainted, !settings?.quiet)) log(block);
  const shown = settings?.verbose ? result : { ...result, files: { ...result.files, written: [], removed: [] } };
  for (const line of describeFiles(shown)) log(line);
  const hints = flagsAsInputs(result.diagnostics);
  for (const line of [...hints, describeOutcome(result, settings?.dryRun ?? false)]) log(line);

  const annotations = annotationsOf(result);
  await annotate(annotations, result, step);
  setOutputs(outcome, artifactId, step);
  const artifact = artifactId === undefined ? undefined : `${step.inputs.artifactName} (id ${artifactId})`;
  const summary = summarise({
    result,
    annotations,
    baseUrl,
    cache,
    artifact,
    remarks: [...step.warnings, ...step.notes, ...hints],
    timings: step.timings,
  });
  if (process.env.GITHUB_STEP_SUMMARY) appendFileSync(process.env.GITHUB_STEP_SUMMARY, summary);
  return result;
}

export async function runAction(): Promise<void> {
  exitOnSignals();
  // On exit, so that it also happens when the job fails or is cancelled.
  process.once('exit', () => {
    try {
      returnToOwner(workspace());
    } catch (thrown) {
      log(`Some files in the workspace still belong to root: ${reasonOf(thrown)}.`);
    }
  });
  let result;
  try {
    result = await runStep(new Step(readInputs()));
  } catch (thrown) {
    result = withFault(emptyResult(workspace()), thrown);
    printAnnotations(annotationsOf(result), process.stdout);
  }
  // Only the status fails a step; core.setFailed would spend one of the ten error annotations.
  // The artifact client can leave a timer or a socket open, so the process is ended once the log is written.
  const { exitCode } = result;
  process.stdout.write('', () => process.exit(exitCode));
}
