import { setTimeout as sleep } from 'node:timers/promises';
import { context } from '@actions/github';
import { parseBaseUrl } from '../settings/base-url.js';
import { reasonOf } from '../system/system-error.js';
import { statusOf, type Step } from './step.js';

const SOURCE_SETTING = 'In the repository, set Settings > Pages > Source to "GitHub Actions".';
const RETRY_MILLISECONDS = 1000;

export type AddressLookup = { readonly address: string } | { readonly problem: string };

/** Asks the Pages API where the site is served. Never throws: a pull request must build without an answer. */
export async function lookUpAddress(step: Step, triesLeft = 1): Promise<AddressLookup> {
  if (!step.inputs.token) return { problem: 'There is no token to ask the Pages API for the address of the site.' };
  try {
    const { html_url: address = '', build_type: source } = (await step.api.repos.getPages(step.call)).data;
    if (source === 'legacy') {
      step.warn(`Pages still publishes from a branch, so deploying this artifact may be refused. ${SOURCE_SETTING}`);
    }
    return parseBaseUrl(address)?.origin ? { address } : { problem: 'The Pages API gave no address for the site.' };
  } catch (thrown) {
    const status = statusOf(thrown);
    if (status === 404) return { problem: `GitHub Pages is not enabled. ${SOURCE_SETTING}` };
    if (status === 403) {
      return {
        problem: 'The token may not read the Pages settings. Add "pages: read" to the permissions of this job.',
      };
    }
    if (triesLeft === 0) return { problem: `The Pages API failed: ${reasonOf(thrown)}.` };
    await sleep(RETRY_MILLISECONDS);
    return lookUpAddress(step, triesLeft - 1);
  }
}

/** The looked-up address; else the one that an earlier run learnt; else where Pages puts a site without a custom domain. */
export function chooseAddress(lookup: AddressLookup, known: string | undefined, step: Step): string {
  if ('address' in lookup) return lookup.address;
  const { owner, repo } = context.repo;
  const usual = repo.toLowerCase() === `${owner.toLowerCase()}.github.io` ? '/' : `/${repo}/`;
  const taken =
    known === undefined ? `${usual}, which is wrong under a custom domain` : `${known}, as in an earlier run`;
  step.warn(`${lookup.problem} The base URL is taken to be ${taken}; the input base-url sets it.`);
  return known ?? usual;
}
