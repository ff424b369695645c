import path from 'node:path';
import { ArtifactNotFoundError, DefaultArtifactClient } from '@actions/artifact';
import { context } from '@actions/github';
import { fail } from '../diagnostics/diagnostic.js';
import { reasonOf } from '../system/system-error.js';
import { SUPPORTED_BYTES, writePagesArchive } from './pages-archive.js';
import { log, type Step } from './step.js';

/** A re-run keeps the artifacts of earlier attempts, and deploy-pages refuses to choose among several. */
async function removeEarlier(client: DefaultArtifactClient, step: Step): Promise<void> {
  const { artifactName } = step.inputs;
  try {
    for (let attempt = 1; attempt < context.runAttempt; attempt++) await client.deleteArtifact(artifactName);
  } catch (thrown) {
    if (thrown instanceof ArtifactNotFoundError) return;
    step.warn(
      `An earlier attempt's artifact could not be removed: ${reasonOf(thrown)}. If deploying finds several, ` +
        'add the run attempt to artifact-name here and to artifact_name in deploy-pages.',
    );
  }
}

/** Returns the artifact's id. */
export async function uploadSite(site: string, step: Step): Promise<number | undefined> {
  const { artifactName, retentionDays, includeHiddenFiles } = step.inputs;
  const archive = path.join(step.scratch, 'artifact.tar');
  const { bytes, leftOut } = writePagesArchive(site, archive, includeHiddenFiles);
  for (const file of leftOut) log(`Left out of the artifact: ${file}`);
  if (bytes > SUPPORTED_BYTES) {
    step.warn('The site is larger than the 1 GB that Pages supports, so deploying it may fail.');
  }

  const client = new DefaultArtifactClient();
  await removeEarlier(client, step);
  try {
    return (await client.uploadArtifact(artifactName, [archive], step.scratch, { retentionDays })).id;
  } catch (thrown) {
    const reason = reasonOf(thrown).replace(/\.$/, '');
    const way = reason.includes('(409)')
      ? 'This run already has an artifact of that name: give this step another artifact-name.'
      : 'The site itself is sound. Run the job again, or set upload to false to build without uploading.';
    return fail('upload-failed', `The artifact "${artifactName}" could not be uploaded: ${reason}. ${way}`);
  }
}
