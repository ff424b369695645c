// A strict stand-in for one GitHub Actions step and GitHub's services, on 127.0.0.1 only. Run it bare for its usage.
// The JSON report goes to stdout, the step's own log to stderr. One run at a time per --state.
// Exit status: 0 the step passed, 1 it failed, 2 this script was called wrongly.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import readline from 'node:readline';
import { parse } from 'yaml';
import {
  address,
  command,
  githubToken,
  inState,
  isPr,
  mayWrite,
  opt,
  pairs,
  randomHex,
  ref,
  REPO,
  report,
  run,
  runtimeToken,
  state,
  usage,
  workspace,
} from './run.js';
import { server } from './server.js';
import { annotate, mask, onLine, readCommandFile } from './commands.js';

const { origin } = address;
const manifest =
  ['action.yml', 'action.yaml'].map((name) => path.join(opt.action, name)).find(fs.existsSync) ??
  usage('no action.yml');
const action = parse(fs.readFileSync(manifest, 'utf8'));
const using = action.runs?.using;
if (!/^(docker|node2[04])$/.test(using)) usage('runs.using must be docker, node20 or node24');

const temp = fs.mkdtempSync(inState('job-'));
function tempFile(name, content = '') {
  fs.writeFileSync(path.join(temp, name), content);
  return path.join(temp, name);
}
fs.mkdirSync(path.join(temp, 'home'));
const repository = { full_name: REPO, name: 'site', owner: { login: 'octo' }, default_branch: 'main', private: false };
const head = {
  ref: 'topic',
  sha: randomHex(20),
  repo: { full_name: opt.fork ? 'guest/site' : REPO, fork: !!opt.fork },
};
const event = isPr
  ? {
      action: 'opened',
      number: 1,
      repository,
      pull_request: { number: 1, head, base: { ref: 'main', repo: repository } },
    }
  : { ref, after: run.sha, repository };
const github = {
  repository: REPO,
  repository_owner: 'octo',
  actor: 'octo',
  workflow: 'test',
  job: 'build',
  action: '__self',
  workspace,
  event_name: opt.event,
  event_path: tempFile('event.json', JSON.stringify(event)),
  sha: run.sha,
  ref,
  ref_name: ref.replace(/^refs\/\w+\//, ''),
  ref_type: ref.startsWith('refs/tags/') ? 'tag' : 'branch',
  head_ref: isPr ? head.ref : '',
  base_ref: isPr ? 'main' : '',
  run_id: run.id,
  run_number: run.id,
  run_attempt: run.attempt,
  retention_days: 90,
  api_url: origin,
  graphql_url: `${origin}/graphql`,
  server_url: opt['server-url'] ?? 'http://github.localhost',
  ...Object.fromEntries(['output', 'env', 'path', 'state', 'step_summary'].map((name) => [name, tempFile(name)])),
};
const expand = (text, contexts) =>
  String(text).replace(
    /\$\{\{\s*(.*?)\s*\}\}/g,
    (_, expression) =>
      expression.split('.').reduce((value, key) => value?.[key], contexts) ??
      usage(`action.yml: cannot evaluate ${expression}`),
  );
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object || {}).map(([key, value]) => [key, change(value)]));
const prefixed = (prefix, object) =>
  Object.fromEntries(
    Object.entries(object).map(([key, value]) => [prefix + key.replaceAll(' ', '_').toUpperCase(), String(value)]),
  );

const runner = { os: 'Linux', arch: 'X64', temp: opt.temp ?? temp },
  given = pairs(opt.input);
const inputs = {
  ...mapValues(action.inputs, (input) =>
    expand(input.default ?? '', { github: { ...github, token: githubToken }, runner }),
  ),
  ...given,
};
for (const name of Object.keys(given)) if (!action.inputs?.[name]) annotate('warning', `Unexpected input '${name}'`);
const env = {
  // Nothing but PATH is inherited, so no real token or service address can reach the step.
  PATH: process.env.PATH,
  CI: 'true',
  GITHUB_ACTIONS: 'true',
  // The real runner gives the v2 flag to node actions only. A container action has to set it for itself.
  ...(using === 'docker'
    ? mapValues(action.runs.env, (value) => expand(value, { inputs }))
    : { ACTIONS_CACHE_SERVICE_V2: 'True' }),
  ...pairs(opt.env),
  HOME: path.join(temp, 'home'),
  ...prefixed('INPUT_', inputs),
  ...prefixed('GITHUB_', github),
  ...prefixed('RUNNER_', runner),
  ACTIONS_RUNTIME_TOKEN: runtimeToken,
  ACTIONS_RESULTS_URL: `${origin}/`,
  ACTIONS_RUNTIME_URL: `${origin}/legacy/`,
  ACTIONS_CACHE_URL: `${origin}/legacy/`,
  ...(mayWrite('id-token') && {
    ACTIONS_ID_TOKEN_REQUEST_URL: `${origin}/oidc?api-version=2.0`,
    ACTIONS_ID_TOKEN_REQUEST_TOKEN: runtimeToken,
  }),
};

// Run the step (in the workspace, so give COMMAND absolute paths)
const started = performance.now();
const child = spawn(command[0], command.slice(1), { cwd: workspace, env, stdio: ['ignore', 'pipe', 'pipe'] });
for (const input of [child.stdout, child.stderr]) {
  readline.createInterface({ input, crlfDelay: Infinity }).on('line', onLine);
}
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));
const [code, signal] = await once(child, 'close').catch((error) => usage(`cannot run ${command[0]}: ${error.message}`));
report.seconds = (performance.now() - started) / 1000;
server.close();
server.closeAllConnections();

Object.assign(report.outputs, readCommandFile(github.output));
report.exportedEnv = readCommandFile(github.env);
if (fs.statSync(github.step_summary).size > 2 ** 20) {
  annotate('error', 'The step summary is over 1 MiB and was discarded');
} else report.summary = mask(fs.readFileSync(github.step_summary, 'utf8'));
report.exitCode = code ?? signal;
report.passed = code === 0 && !report.runnerErrors.length;
fs.writeFileSync(inState('state.json'), JSON.stringify(state, null, 2));
fs.rmSync(temp, { recursive: true, force: true });
console.log(JSON.stringify(report, null, 2));
process.exitCode = report.passed ? 0 : 1;
