// Routes every service on one loopback port.
import { once } from 'node:events';
import http from 'node:http';
import { buffer } from 'node:stream/consumers';
import {
  address,
  failing,
  githubToken,
  idToken,
  isTroubled,
  mayWrite,
  need,
  opt,
  Refusal,
  REPO,
  report,
  runtimeToken,
} from './run.js';
import { serveBlob } from './blobs.js';
import { cacheService } from './cache.js';
import { artifactService, twirp } from './artifacts.js';
import {
  cancelDeployment,
  createDeployment,
  FORBIDDEN,
  getPages,
  listPullFiles,
  pollDeployment,
  writeCheckRun,
} from './rest.js';

const TWIRP = 'POST /twirp/github.actions.results.api.v1',
  API = `/repos/${REPO}`;
const routes = [
  // service, "METHOD path" pattern, required token, handler
  ['cache', `${TWIRP}.CacheService/(\\w+)`, runtimeToken, twirp(cacheService)],
  ['artifact', `${TWIRP}.ArtifactService/(\\w+)`, runtimeToken, twirp(artifactService)],
  ['blob', '(?:GET|HEAD|PUT) /account/container/(\\w+-\\d+(?:\\.zip)?)', null, serveBlob],
  ['oidc', 'GET /oidc', runtimeToken, () => need(mayWrite('id-token'), 403, FORBIDDEN) && [200, { value: idToken }]],
  ['pages', `GET ${API}/pages`, githubToken, getPages],
  ['pages', `POST ${API}/pages/deployments`, githubToken, createDeployment],
  ['pages', `GET ${API}/pages/deployments/(\\w+)`, githubToken, pollDeployment],
  ['pages', `POST ${API}/pages/deployments/(\\w+)/cancel`, githubToken, cancelDeployment],
  ['checks', `POST ${API}/check-runs`, githubToken, writeCheckRun],
  ['checks', `PATCH ${API}/check-runs/(\\d+)`, githubToken, writeCheckRun],
  ['pulls', `GET ${API}/pulls/1/files`, githubToken, listPullFiles],
  [
    'legacy',
    '\\w+ /legacy/.*',
    null,
    () => need(false, 410, 'cache service v1 is retired: set ACTIONS_CACHE_SERVICE_V2'),
  ],
];

function route(request, raw) {
  const url = new URL(request.url, address.origin);
  const json = () => {
    try {
      return JSON.parse(raw);
    } catch {
      throw new Refusal(400, 'body is not JSON');
    }
  };
  for (const [service, pattern, token, handler] of routes) {
    const match = `${request.method} ${url.pathname}`.match(`^${pattern}$`);
    if (!match) continue;
    if (opt.hang.includes(service)) return new Promise(() => undefined);
    need(!(failing.includes(service) && isTroubled()), 500, `injected ${service} failure`);
    need(!token || request.headers.authorization?.replace(/^(bearer|token) /i, '') === token, 401, 'Bad credentials');
    return handler({ request, url, raw, json }, match[1]);
  }
  throw new Refusal(404, 'Not Found');
}

export const server = http.createServer(async (request, response) => {
  let status, body, headers;
  try {
    [status, body] = await route(request, await buffer(request));
  } catch (error) {
    [status, body] = [error.status ?? 500, { msg: error.message, message: error.message }]; // twirp reads msg, REST message
    ({ headers } = error);
    report.rejectedRequests.push({
      request: `${request.method} ${request.url.split('?')[0]}`,
      status,
      message: error.message,
    });
  }
  const binary = Buffer.isBuffer(body),
    payload = binary ? body : Buffer.from(JSON.stringify(body));
  response.writeHead(status, {
    ...headers,
    'content-type': binary ? 'application/octet-stream' : 'application/json',
    'content-length': payload.length,
  });
  response.end(payload);
});
await once(server.listen(0, '127.0.0.1'), 'listening');
address.origin = `http://127.0.0.1:${server.address().port}`;
