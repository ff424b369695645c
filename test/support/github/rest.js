// The REST API: Pages, check runs and a pull request's files.
import {
  address,
  idToken,
  isTroubled,
  MAIN,
  mayWrite,
  need,
  nextId,
  opt,
  permissions,
  ref,
  Refusal,
  REPO,
  report,
  state,
} from './run.js';
import { readBlob } from './blobs.js';
import { inspectPagesArtifact } from './archives.js';
import { runArtifacts } from './artifacts.js';

export const FORBIDDEN = 'Resource not accessible by integration';
/** As GitHub's REST documentation describes its rate limits. */
const RATE_LIMITS = {
  primary: () =>
    new Refusal(403, 'API rate limit exceeded for installation', {
      'x-ratelimit-remaining': '0',
      'x-ratelimit-reset': String(Math.round(Date.now() / 1000) + 1800),
    }),
  secondary: () => new Refusal(403, 'You have exceeded a secondary rate limit', { 'retry-after': '1' }),
  429: () => new Refusal(429, 'Too Many Requests', { 'retry-after': '60' }),
};

export function getPages() {
  if (opt['rate-limit'] && isTroubled()) throw RATE_LIMITS[opt['rate-limit']]();
  need(['read', 'write'].includes(permissions.pages), 403, FORBIDDEN);
  need(opt['pages-url'] !== 'none', 404, 'Not Found');
  return [200, { html_url: opt['pages-url'], build_type: 'workflow', cname: null, public: true, https_enforced: true }];
}

export function createDeployment({ json }) {
  const { artifact_id: artifactId, pages_build_version: id, oidc_token: token } = json();
  need(mayWrite('pages'), 403, FORBIDDEN);
  need(opt['pages-url'] !== 'none' && /^[0-9a-f]{40}$/.test(id), 404, 'Not Found');
  need(token === idToken, 400, 'invalid oidc_token');
  need(ref === MAIN, 400, `${ref} may not deploy to github-pages`);
  const artifact = need(
    runArtifacts().find((item) => item.id === artifactId),
    400,
    'no such artifact in this run',
  );
  const { problems } = inspectPagesArtifact(readBlob(artifact.blob));
  // Users report that deploying a commit a second time can succeed without changing the live site.
  const repeatsCommit = state.deployments.some((earlier) => earlier.id === id && earlier.status === 'succeed');
  const deployment = {
    id,
    artifactId,
    status: problems.length ? 'deployment_content_failed' : 'succeed',
    problems,
    repeatsCommit,
    polls: 0,
  };
  state.deployments.push(deployment);
  report.deployments.push(deployment);
  return [
    200,
    { id, page_url: opt['pages-url'], status_url: `${address.origin}/repos/${REPO}/pages/deployments/${id}` },
  ];
}
const findDeployment = (id) =>
  need(
    state.deployments.findLast((deployment) => deployment.id === id),
    404,
    'Not Found',
  );
export const pollDeployment = (_, id) => [
  200,
  { status: findDeployment(id).polls++ ? findDeployment(id).status : 'deployment_in_progress' },
];
export function cancelDeployment(_, id) {
  need(mayWrite('pages'), 403, FORBIDDEN);
  findDeployment(id).status = 'deployment_cancelled';
  return [204, Buffer.alloc(0)];
}

export function writeCheckRun({ json }, id) {
  need(mayWrite('checks'), 403, FORBIDDEN);
  const { output, ...fields } = json(),
    { annotations = [], ...text } = output ?? {};
  need(id || (fields.name && fields.head_sha), 422, 'name and head_sha are required');
  need(fields.status !== 'completed' || fields.conclusion, 422, 'a completed check run needs a conclusion');
  need(
    !output || (text.title && typeof text.summary === 'string' && text.summary.length <= 65535),
    422,
    'output needs a title and a summary',
  );
  need(annotations.length <= 50, 422, 'at most 50 annotations per request');
  for (const item of annotations) {
    need(
      item.path &&
        item.message &&
        item.start_line >= 1 &&
        item.end_line >= item.start_line &&
        (item.title ?? '').length <= 255 &&
        ['notice', 'warning', 'failure'].includes(item.annotation_level),
      422,
      'invalid annotation',
    );
    need(
      item.start_line === item.end_line || !(item.start_column || item.end_column),
      422,
      'columns need a single line',
    );
  }
  if (!id) report.checkRuns.push({ id: nextId(), annotations: [] });
  const check = need(
    id ? report.checkRuns.find((item) => item.id === Number(id)) : report.checkRuns.at(-1),
    404,
    'Not Found',
  );
  Object.assign(check, fields, output && { output: text }).annotations.push(...annotations);
  return [id ? 200 : 201, check];
}

export function listPullFiles({ url }) {
  const names = need(opt.changed, 403, FORBIDDEN).split(',');
  const [size, page] = ['per_page', 'page'].map((name) => Number(url.searchParams.get(name)));
  return [200, names.slice((page - 1) * size, page * size).map((filename) => ({ filename }))];
}
