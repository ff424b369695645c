// curl is run once for each redirect, so what `curl --location` would send next is worked out here.
import { type Environment, redact } from '../environment.js';
import type { CurlArgument, CurlTarget } from './parse.js';

/** One run of curl. */
export interface Hop extends CurlTarget {
  readonly options: readonly CurlArgument[];
}

const BODY_OPTION = /^(?:data.*|json|form-string)$/;
const AUTO_REFERER = ';auto';

function isCredential({ name, value = '', secret }: CurlArgument): boolean {
  if (secret === true || /^(?:user|oauth2-bearer|cookie)$/.test(name)) return true;
  return name === 'header' && /^(?:authorization|cookie|host)\s*:/i.test(value);
}

/** `--json` implies two headers, unless they are given. They outlast the body. */
function jsonHeaders(options: readonly CurlArgument[]): CurlArgument[] {
  if (!options.some(({ name }) => name === 'json')) return [];
  const given = options.flatMap(({ name, value = '' }) =>
    name === 'header' ? value.toLowerCase().split(/[:;]/, 1) : [],
  );
  return ['Content-Type', 'Accept']
    .filter((header) => !given.includes(header.toLowerCase()))
    .map((header) => ({ name: 'header', value: `${header}: application/json` }));
}

/** With `--referer ";auto"`, each request names the one before it, without credentials or fragment. */
function autoReferer({ options }: Hop, requested: string): CurlArgument[] {
  if (!options.findLast(({ name }) => name === 'referer')?.value?.includes(AUTO_REFERER)) return [];
  const address = requested.replace(/^(\w+:\/\/)[^/]*@/, '$1').replace(/#.*/s, '');
  return [{ name: 'referer', value: address + AUTO_REFERER }];
}

/**
 * The request that a redirect asks for. As in curl, only a 307 or a 308 keeps the body, the method of `--request` stays
 * whatever the status, and credentials stay with their origin. `requested` is the URL that curl has just asked for.
 */
export function redirected(hop: Hop, status: number, requested: string, target: CurlTarget, secrets: Environment): Hop {
  const { url, options } = hop;
  const staysAtOrigin = target.url.origin === url.origin;
  const keepsBody = (status === 307 || status === 308) && !options.some(({ name }) => name === 'get');
  const kept = options
    .filter(({ name }) => name !== 'url-query' && (keepsBody || !BODY_OPTION.test(name)))
    .filter((option) => staysAtOrigin || !isCredential(option));
  // Unlike curl, we know which text is secret, and do not show it to another origin in the referer.
  const holdsSecret = redact(requested, secrets) !== requested || options.some(({ secret }) => secret);
  const referer = autoReferer(hop, holdsSecret && !staysAtOrigin ? `${url.origin}/` : requested);
  return { ...target, options: [...kept, ...jsonHeaders(options), ...referer] };
}
