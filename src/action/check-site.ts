import { check } from '../pipeline/check-folder.js';
import type { Result } from '../pipeline/result.js';
import { writeSarif } from '../pipeline/sarif.js';
import type { Options, Settings } from '../settings/settings.js';
import { type ActionRun, log } from './action-run.js';
import type { CommandOutcome } from './build-site.js';
import { openCacheEntries } from './cache-entries.js';
import { fallbackAddress, givenAddress, lookUpAddress, usualBasePath } from './pages-address.js';

async function checkAt(baseUrl: string, options: Options): Promise<Required<Omit<CommandOutcome, 'cacheStatus'>>> {
  return { result: await check({ ...options, baseUrl }), baseUrl };
}

function errorCount({ diagnostics }: Result): number {
  return diagnostics.filter(({ severity }) => severity === 'error').length;
}

/**
 * For a site whose address nobody can tell. Its generator has already written a base path into its links, so the site
 * is judged at the root of a host, unless its links fit the path that Pages would give it better.
 */
async function checkWhereLinksFit(options: Options, { sarif }: Settings): Promise<CommandOutcome> {
  const atRoot = await checkAt('/', options);
  if (errorCount(atRoot.result) === 0 || usualBasePath() === '/') return atRoot;
  const onPages = await checkAt(usualBasePath(), options);
  if (errorCount(onPages.result) < errorCount(atRoot.result)) return onPages;
  if (sarif) writeSarif(atRoot.result, sarif);
  return atRoot;
}

async function checkAtBestAddress(options: Options, settings: Settings, action: ActionRun): Promise<CommandOutcome> {
  const { upload } = action.inputs;
  const entries = openCacheEntries(settings, action);
  const lookup = givenAddress(settings) ?? (await lookUpAddress(action));
  if ('address' in lookup) {
    if (upload && !settings.hasBaseUrl && !settings.dryRun) await entries?.rememberAddressAlone(lookup.address);
    return checkAt(lookup.address, options);
  }
  const remembered = lookup.isDisabled ? undefined : await entries?.rememberedAddress();
  if (upload || remembered !== undefined) {
    return checkAt(fallbackAddress(lookup, remembered, settings.dryRun, action), options);
  }
  const method = "The base URL is chosen to fit the site's links; the input base-url sets it.";
  if (lookup.isDisabled) action.notes.push(`This repository has no Pages site. ${method}`);
  else action.warn(`${lookup.problem} ${method}`);
  return checkWhereLinksFit(options, settings);
}

/** `command: check`. Checks another generator's output, which need not be meant for Pages at all. */
export async function checkSite(options: Options, settings: Settings, action: ActionRun): Promise<CommandOutcome> {
  const outcome = await checkAtBestAddress(options, settings, action);
  log(`Base URL: ${outcome.baseUrl ?? ''}`);
  return outcome;
}
