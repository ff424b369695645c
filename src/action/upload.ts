import path from 'node:path';
import { ArtifactNotFoundError, DefaultArtifactClient, UsageError } from '@actions/artifact';
import { context } from '@actions/github';
import { fail } from '../diagnostics/diagnostic.js';
import { reasonOf } from '../system/system-error.js';
import { type ActionRun, log } from './action-run.js';
import { SUPPORTED_BYTES, writePagesArchive } from './pages-archive.js';

/** By the artifact client's own rule. The client refuses too, but first warns that the job should be run again. */
function isEnterpriseServer(): boolean {
  return !/^github\.com$|\.(?:ghe\.com|localhost)$/.test(new URL(context.serverUrl).hostname);
}

/** A re-run keeps the artifacts of earlier attempts, and deploy-pages refuses to choose among several. */
async function removeEarlier(client: DefaultArtifactClient, action: ActionRun): Promise<void> {
  const { artifactName } = action.inputs;
  try {
    for (let attempt = 1; attempt < context.runAttempt; attempt++) await client.deleteArtifact(artifactName);
  } catch (thrown) {
    if (thrown instanceof ArtifactNotFoundError) return;
    action.warn(
      `An earlier attempt's artifact could not be removed: ${reasonOf(thrown)}. If deploying finds several, ` +
        'add the run attempt to artifact-name here and to artifact_name in deploy-pages.',
    );
  }
}

/** Why the upload failed, and what to do. Running the job again is advised only where it can help. */
function explain(thrown: unknown): string {
  if (thrown instanceof UsageError) {
    return "the account's artifact storage is full. Delete old artifacts, or raise the spending limit.";
  }
  const reason = reasonOf(thrown).replace(/\.$/, '');
  return reason.includes('(409)')
    ? `${reason}. This run already has an artifact of that name: give this step another artifact-name.`
    : `${reason}. The site itself is sound. Run the job again, or set upload to false to build without uploading.`;
}

/** Returns the artifact's id. */
export async function uploadSite(site: string, action: ActionRun): Promise<number | undefined> {
  if (isEnterpriseServer()) {
    fail(
      'upload-failed',
      'The site cannot be uploaded: GitHub Enterprise Server lacks the artifact service that Pagekiln uses. Set upload to ' +
        'false, and give the output "out" to a version of actions/upload-pages-artifact that your server supports.',
    );
  }
  const { artifactName, retentionDays, includeHiddenFiles } = action.inputs;
  const archive = path.join(action.scratch, 'artifact.tar');
  const { bytes, leftOut } = writePagesArchive(site, archive, includeHiddenFiles);
  for (const file of leftOut) log(`Left out of the artifact: ${file}`);
  if (bytes > SUPPORTED_BYTES) {
    action.warn('The site is larger than the 1 GB that Pages supports, so deploying it may fail.');
  }

  const client = new DefaultArtifactClient();
  await removeEarlier(client, action);
  try {
    return (await client.uploadArtifact(artifactName, [archive], action.scratch, { retentionDays })).id;
  } catch (thrown) {
    return fail('upload-failed', `The artifact "${artifactName}" could not be uploaded: ${explain(thrown)}`);
  }
}
