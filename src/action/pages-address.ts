import { setTimeout as sleep } from 'node:timers/promises';
import { context } from '@actions/github';
import { fail } from '../diagnostics/diagnostic.js';
import { isPullRequest } from '../report/changed-files.js';
import { parseBaseUrl } from '../settings/base-url.js';
import type { Settings } from '../settings/settings.js';
import { reasonOf } from '../system/system-error.js';
import { type ActionRun, statusOf } from './action-run.js';

const SOURCE_SETTING = 'In the repository, set Settings > Pages > Source to "GitHub Actions".';
/** Before the second and the third try. */
const PAUSE_SECONDS = [1, 3];
/** No try starts later than this after the first. */
const RETRY_WINDOW_SECONDS = 15;

interface FailedLookup {
  readonly problem: string;
  /** The API did answer: the repository has no Pages site. */
  readonly isDisabled?: boolean;
  /** The least wait before another try could succeed. Absent where none could. */
  readonly retryAfterSeconds?: number;
}

export type AddressLookup = { readonly address: string } | FailedLookup;

/** GitHub answers 403 to a missing permission and to a rate limit alike. Its headers and message tell them apart. */
function rateLimitOf(thrown: unknown): FailedLookup | undefined {
  const status = statusOf(thrown);
  if (status !== 403 && status !== 429) return undefined;
  const { response } = thrown as { response?: { headers: Record<string, string | undefined> } };
  const { 'retry-after': wait, 'x-ratelimit-remaining': left, 'x-ratelimit-reset': reset } = response?.headers ?? {};
  if (status === 403 && wait === undefined && left !== '0' && !/rate limit/i.test(reasonOf(thrown))) return undefined;
  const seconds = Number(wait ?? (left === '0' ? Number(reset) - Date.now() / 1000 : undefined));
  return {
    problem: "The Pages API did not answer, because the token has reached GitHub's rate limit.",
    retryAfterSeconds: Number.isNaN(seconds) ? 0 : seconds,
  };
}

function describeFailure(thrown: unknown): FailedLookup {
  switch (statusOf(thrown)) {
    case 401:
      return { problem: 'The Pages API does not accept the token. Check the input token.' };
    case 403:
      return {
        problem: 'The token may not read the Pages settings. Add "pages: read" to the permissions of this job.',
      };
    case 404:
      return { problem: `GitHub Pages is not enabled. ${SOURCE_SETTING}`, isDisabled: true };
    default:
      return { problem: `The Pages API failed: ${reasonOf(thrown)}.`, retryAfterSeconds: 0 };
  }
}

async function askOnce(action: ActionRun): Promise<AddressLookup> {
  try {
    const { data } = await action.api.repos.getPages(action.apiParameters());
    if (data.build_type === 'legacy') {
      action.warn(`Pages still publishes from a branch, so deploying this artifact may be refused. ${SOURCE_SETTING}`);
    }
    const address = data.html_url ?? '';
    return parseBaseUrl(address)?.origin ? { address } : { problem: 'The Pages API gave no address for the site.' };
  } catch (thrown) {
    return rateLimitOf(thrown) ?? describeFailure(thrown);
  }
}

/** The address that an input or the settings file gives, which beats the Pages API. */
export function givenAddress({ hasBaseUrl, baseUrl }: Settings): AddressLookup | undefined {
  return hasBaseUrl ? { address: (baseUrl.origin ?? '') + baseUrl.path } : undefined;
}

/** Asks the Pages API where the site is served. It never throws: what a failure means depends on the run. */
export async function lookUpAddress(action: ActionRun): Promise<AddressLookup> {
  if (!action.inputs.token) return { problem: 'There is no token to ask the Pages API for the address of the site.' };
  const deadline = Date.now() + RETRY_WINDOW_SECONDS * 1000;
  let lookup = await askOnce(action);
  for (const pause of PAUSE_SECONDS) {
    if ('address' in lookup || lookup.retryAfterSeconds === undefined) break;
    const milliseconds = Math.max(pause, lookup.retryAfterSeconds) * 1000;
    if (Date.now() + milliseconds > deadline) break;
    await sleep(milliseconds);
    lookup = await askOnce(action);
  }
  return lookup;
}

/** Where Pages serves this repository unless it has a custom domain. */
export function usualBasePath(): string {
  const { owner, repo } = context.repo;
  return repo.toLowerCase() === `${owner.toLowerCase()}.github.io` ? '/' : `/${repo}/`;
}

/** Whether a later job could publish what this step uploads. Pages deploys no pull request and no merge queue. */
function couldDeploy({ inputs }: ActionRun, dryRun: boolean): boolean {
  const isProposal = isPullRequest() || context.eventName === 'merge_group';
  return inputs.upload && !dryRun && !isProposal;
}

/**
 * The address to use when the API gave none: the one that an earlier run learnt, or else a guess. A wrong guess would
 * replace a working site with a broken one, so a run that could deploy fails instead.
 */
export function fallbackAddress(
  { problem, isDisabled }: FailedLookup,
  remembered: string | undefined,
  dryRun: boolean,
  action: ActionRun,
): string {
  if (remembered === undefined && !isDisabled && couldDeploy(action, dryRun)) {
    fail(
      'unknown-base-url',
      `${problem} No earlier run has recorded the site's address, and a guess could publish a broken site, so nothing ` +
        'was uploaded. Run the job again once the API answers, or give the address as the input base-url.',
    );
  }
  const taken = remembered
    ? `${remembered}, as in an earlier run`
    : `${usualBasePath()}, which is wrong under a custom domain`;
  action.warn(`${problem} The base URL is taken to be ${taken}; the input base-url sets it.`);
  return remembered ?? usualBasePath();
}
