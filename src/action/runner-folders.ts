import { existsSync } from 'node:fs';
import path from 'node:path';
import { fail } from '../diagnostics/diagnostic.js';
import type { Options, Settings } from '../settings/settings.js';
import { contains, realPath, relativePath } from '../system/files/paths.js';

/**
 * Where Docker mounts the runner's other folders, and where a later step finds each of them, counted from the workspace.
 * A runner keeps the workspace in WORK/REPO/REPO and its temporary folder in WORK/_temp.
 */
const DOCKER_MOUNTS = {
  '/github/runner_temp': '../../_temp',
  '/github/home': '../../_temp/_github_home',
  '/github/workflow': '../../_temp/_github_workflow',
};

export function workspace(): string {
  return realPath(process.env.GITHUB_WORKSPACE ?? '.');
}

/** Undefined in a container on a runner older than 2.329, which names the folder but does not mount it. */
export function runnerTemp(): string | undefined {
  const folder = process.env.RUNNER_TEMP;
  return folder && existsSync(folder) ? realPath(folder) : undefined;
}

/** The folder that holds `file`, among those that the container shares with the rest of the job. */
export function sharedFolderOf(file: string): string | undefined {
  const shared = [workspace(), runnerTemp(), ...Object.keys(DOCKER_MOUNTS).filter((mount) => existsSync(mount))];
  return shared.find((folder) => folder !== undefined && contains(folder, file));
}

/** The runner does not translate the paths in outputs, so only one that counts from the workspace suits a later step. */
export function pathForLaterSteps(absolute: string): string {
  const mount = Object.entries(DOCKER_MOUNTS).find(([folder]) => contains(folder, absolute));
  if (mount) return path.posix.join(mount[1], relativePath(mount[0], absolute));
  return relativePath(workspace(), absolute) || '.';
}

/** A pull request can edit pagekiln.jsonc, and must not aim the build at the runner's own files. An input may. */
export function refuseSettingsOutsideWorkspace({ out, cacheDir, sarif }: Settings, inputs: Options): void {
  for (const [name, place] of Object.entries({ out, cacheDir, sarif })) {
    if (place === undefined || inputs[name as keyof Options] !== undefined || contains(workspace(), place)) continue;
    // A default lies in the source folder, which only an input can put outside the workspace.
    if (inputs.source !== undefined && contains(realPath(inputs.source), place)) continue;
    fail('invalid-settings', `The setting "${name}" leads outside the workspace. Choose a place in the repository.`);
  }
}

/** What a container writes outside the shared folders is gone when the step ends. `results` is by the input's name. */
export function refuseUnsharedPlaces(results: Readonly<Record<string, string | undefined>>): void {
  for (const [name, place] of Object.entries(results)) {
    if (place === undefined || sharedFolderOf(place) !== undefined) continue;
    const temp = runnerTemp() ? ' or under ${{ runner.temp }}' : ' (this runner does not share its temporary folder)';
    fail(
      'invalid-settings',
      `The input "${name}" leads to ${place}, which exists only inside the container and vanishes with it. ` +
        `Choose a place in the workspace${temp}.`,
    );
  }
}
