// The artifact service.
import crypto from 'node:crypto';
import { jobUuid, need, nextId, report, run, state } from './run.js';
import { blobPath, blobUrl, readBlob } from './blobs.js';
import { inspectPagesArtifact } from './archives.js';

const uploads = new Map();
export const runArtifacts = () => state.artifacts.filter((artifact) => artifact.runUuid === run.uuid);
const findArtifact = (body) =>
  need(
    runArtifacts().findLast(
      (artifact) => artifact.name === body.name && artifact.jobUuid === body.workflow_job_run_backend_id,
    ),
    404,
    'artifact not found',
  );
export const artifactService = {
  CreateArtifact({
    name,
    version,
    mime_type: mime = 'application/zip',
    expires_at: expiresAt,
    workflow_job_run_backend_id: job,
  }) {
    need(job === jobUuid, 403, 'wrong job id');
    need(name && !/["<>:|*?\r\n\\/]/.test(name) && version >= 4, 400, 'invalid artifact name or version');
    need(
      !runArtifacts().some((artifact) => artifact.name === name && artifact.attempt === run.attempt),
      409,
      'this run already has an artifact of that name',
    );
    const id = nextId();
    uploads.set(name, { id, name, expiresAt, blob: `artifact-${id}${mime === 'application/zip' ? '.zip' : ''}` });
    return { ok: true, signed_upload_url: blobUrl(uploads.get(name).blob, 'write') };
  },
  FinalizeArtifact({ name, size, hash }) {
    const upload = need(uploads.get(name), 404, 'artifact was not created');
    const data = readBlob(upload.blob),
      digest = `sha256:${crypto.createHash('sha256').update(data).digest('hex')}`;
    need(data.length === Number(size) && (!hash || hash === digest), 400, 'size or hash differs from the upload');
    uploads.delete(name);
    state.artifacts.push({
      ...upload,
      size: data.length,
      digest,
      runUuid: run.uuid,
      jobUuid,
      attempt: run.attempt,
      createdAt: new Date(),
    });
    report.artifacts.push({
      id: upload.id,
      name,
      size: data.length,
      expiresAt: upload.expiresAt,
      path: blobPath(upload.blob),
      ...(name.startsWith('github-pages') && { pages: inspectPagesArtifact(data) }),
    });
    return { ok: true, artifact_id: String(upload.id) };
  },
  ListArtifacts: ({ name_filter: name, id_filter: id }) => ({
    artifacts: runArtifacts()
      .filter((item) => (!name || item.name === name) && (!id || item.id === Number(id)))
      .map((item) => ({
        workflow_run_backend_id: item.runUuid,
        workflow_job_run_backend_id: item.jobUuid,
        database_id: String(item.id),
        name: item.name,
        size: String(item.size),
        created_at: item.createdAt,
        digest: item.digest,
      })),
  }),
  GetSignedArtifactURL: (body) => ({ signed_url: blobUrl(findArtifact(body).blob, 'read') }),
  DeleteArtifact(body) {
    const [removed] = state.artifacts.splice(state.artifacts.indexOf(findArtifact(body)), 1);
    return { ok: true, artifact_id: String(removed.id) };
  },
};

export const twirp =
  (service) =>
  ({ request, json }, method) => {
    need(Object.hasOwn(service, method), 404, `no such method: ${method}`);
    need(request.headers['content-type']?.startsWith('application/json'), 415, 'JSON only');
    need(service !== artifactService || json().workflow_run_backend_id === run.uuid, 403, 'wrong run id');
    return [200, service[method](json())];
  };
