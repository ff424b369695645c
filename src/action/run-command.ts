import { context } from '@actions/github';
import { rethrowUnlessDiagnostic } from '../diagnostics/diagnostic.js';
import { build } from '../pipeline/build.js';
import { check, locateFolder } from '../pipeline/check-folder.js';
import { locateSource, resolveSettings } from '../settings/resolve.js';
import type { Options, Settings } from '../settings/settings.js';
import { contains, realPath } from '../system/files/paths.js';
import type { ActionRun } from './action-run.js';
import { buildSite, type CommandOutcome } from './build-site.js';
import { checkSite } from './check-site.js';
import { explainMissingTools, refusingMarkdownFallback } from './missing-tools.js';
import { returnToOwnerOnExit, stateFolderOf } from './ownership.js';
import { refuseSettingsOutsideWorkspace, refuseUnsharedPlaces, workspace } from './runner-folders.js';

/** Undefined when the settings are wrong. The build or the check then reports that in full. */
async function readSettings(options: Options, isBuild: boolean): Promise<Settings | undefined> {
  try {
    const resolution = await resolveSettings((isBuild ? locateSource : locateFolder)(options.source), options);
    return 'settings' in resolution ? resolution.settings : undefined;
  } catch (thrown) {
    rethrowUnlessDiagnostic(thrown);
    return undefined;
  }
}

/** Makes sure that later steps can find, and change, what the container writes outside the workspace. */
function prepareContainerPlaces(out: string | undefined, sarif: string | undefined, others: string[]): void {
  refuseUnsharedPlaces({ out, sarif });
  const places = [out, out && stateFolderOf(out), sarif, ...others].flatMap((place) => place ?? []);
  returnToOwnerOnExit(places.filter((place) => !contains(workspace(), place)));
}

/** Runs `build` or `check` as the inputs ask. `settings` is absent when they are at fault. */
export async function runCommand(action: ActionRun): Promise<CommandOutcome & { settings?: Settings }> {
  const isBuild = action.inputs.command === 'build';
  let { options } = action.inputs;
  if (action.kind === 'javascript') options = refusingMarkdownFallback(options);
  if (context.eventName === 'pull_request_target') {
    action.notes.push(
      "pull_request_target holds the base repository's secrets, so no project code and no curl may run. Use pull_request.",
    );
    options = { ...options, safe: true };
  }

  const settings = await readSettings(options, isBuild);
  if (settings) refuseSettingsOutsideWorkspace(settings, options);
  if (action.kind === 'container') {
    const out = isBuild && !settings?.dryRun ? settings?.out : undefined;
    // The SARIF file is written even when the settings are wrong.
    const sarif = settings?.sarif ?? (options.sarif && realPath(options.sarif));
    prepareContainerPlaces(out, sarif, isBuild && settings ? [settings.cacheDir, settings.source] : []);
  }
  if (!settings) return { result: await (isBuild ? build : check)(options) };

  const outcome = await (isBuild ? buildSite : checkSite)(options, settings, action);
  const result = action.kind === 'javascript' ? explainMissingTools(outcome.result) : outcome.result;
  return { ...outcome, result, settings };
}
