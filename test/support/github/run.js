// One run's options, its state on the disk, and the report that it prints.
import crypto from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';

const SERVICES = ['cache', 'artifact', 'blob', 'pages', 'checks', 'oidc'];
const USAGE = `usage: main.js --action DIR --workspace DIR --state DIR [options] -- COMMAND...
  --event push|pull_request|…  --input NAME=VALUE (repeatable)    --env NAME=VALUE (repeatable)
  --ref REF    --sha SHA       --fork (read-only token, no OIDC)
  --run new|same|rerun         a new workflow run, another job of the last one, or its next attempt
  --permissions LIST           default pages=write,id-token=write,checks=write
  --pages-url URL|none         the site's address, or none for "Pages is not enabled"
  --changed LIST               the files of the pull request; without it that call answers 403
  --server-url URL             another name than github.localhost makes the clients assume Enterprise Server
  --temp DIR                   RUNNER_TEMP, if it is to outlast the step
  --rate-limit primary|secondary|429     how the Pages API refuses
  --recover-after N            --fail and --rate-limit hold for the first N requests only
  --hang LIST                  never answer, for any of the services below
  --fail LIST                  answer 500 from any of: ${SERVICES}`;
export function usage(problem) {
  console.error(`${problem}\n${USAGE}`);
  process.exit(2);
}

function readOptions() {
  const one = (value) => ({ type: 'string', ...(value && { default: value }) });
  const many = { type: 'string', multiple: true, default: [] };
  const options = {
    action: one(),
    workspace: one(),
    state: one(),
    event: one('push'),
    ref: one(),
    sha: one(),
    run: one('new'),
    input: many,
    env: many,
    fail: many,
    hang: many,
    changed: one(),
    'server-url': one(),
    temp: one(),
    'rate-limit': one(),
    'recover-after': one('Infinity'),
    fork: { type: 'boolean' },
    'pages-url': one('https://octo.example/site/'),
    permissions: one('pages=write,id-token=write,checks=write'),
  };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return usage(error.message);
  }
}
export const pairs = (list) =>
  Object.fromEntries(list.map((item) => item.match(/^([^=]+)=(.*)$/s)?.slice(1) ?? usage(`not NAME=VALUE: ${item}`)));
export const { values: opt, positionals: command } = readOptions();
export const failing = opt.fail.flatMap((list) => list.split(','));
if (!opt.action || !opt.workspace || !opt.state || !command.length) usage('missing argument');
if (
  !['push', 'pull_request', 'pull_request_target', 'schedule', 'merge_group'].includes(opt.event) ||
  !['new', 'same', 'rerun'].includes(opt.run)
) {
  usage('bad --event or --run');
}
if (failing.some((name) => !SERVICES.includes(name))) usage('bad --fail');
if (!fs.existsSync(opt.workspace)) usage(`no such workspace: ${opt.workspace}`);

export const workspace = path.resolve(opt.workspace);
export const inState = (...parts) => path.resolve(opt.state, ...parts);
fs.mkdirSync(inState('blobs'), { recursive: true });
export const state = fs.existsSync(inState('state.json'))
  ? JSON.parse(fs.readFileSync(inState('state.json'), 'utf8'))
  : { lastId: 0, run: null, caches: [], artifacts: [], deployments: [] };
export const nextId = () => ++state.lastId;
export const randomHex = (bytes) => crypto.randomBytes(bytes).toString('hex');
if (opt.run === 'new' || !state.run) {
  state.run = { id: nextId(), uuid: crypto.randomUUID(), attempt: 1, sha: opt.sha ?? randomHex(20) };
} else if (opt.run === 'rerun') state.run.attempt++;
export const { run } = state;
export const jobUuid = crypto.randomUUID();
export const REPO = 'octo/site';
export const MAIN = 'refs/heads/main';
export const isPr = opt.event.startsWith('pull_request');
export const ref = opt.ref ?? (isPr ? 'refs/pull/1/merge' : MAIN);
export const permissions = pairs(opt.permissions.split(',').filter((item) => item && item !== 'none'));
export const mayWrite = (scope) => permissions[scope] === 'write' && !opt.fork;

const jwt = (claims) =>
  [{ alg: 'none' }, claims, randomHex(8)]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
export const runtimeToken = jwt({ scp: `Actions.Results:${run.uuid}:${jobUuid}` });
export const idToken = jwt({ repository: REPO, ref, sha: run.sha });
export const githubToken = `fake_${randomHex(16)}`;

export const report = {
  exitCode: null,
  passed: false,
  annotations: [],
  droppedAnnotations: [],
  outputs: {},
  exportedEnv: {},
  summary: '',
  caches: { restored: [], missed: [], saved: [] },
  artifacts: [],
  deployments: [],
  checkRuns: [],
  rejectedRequests: [],
  runnerErrors: [],
};

/** Whether the trouble that the options ask for still lasts. */
export const isTroubled = () => report.rejectedRequests.length < Number(opt['recover-after']);

export class Refusal extends Error {
  constructor(status, message, headers = {}) {
    super(message);
    this.status = status;
    this.headers = headers;
  }
}
export function need(condition, status, message) {
  if (!condition) throw new Refusal(status, message);
  return condition;
}

/** Known once the server listens. */
export const address = { origin: '' };
