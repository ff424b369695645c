import pLimit from 'p-limit';
import { caught, DiagnosticError, fail } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import type { Settings } from '../../settings/settings.js';
import { type FetchOptions, fetchWithCurl, requireAllowedHost } from '../../system/processes/curl/fetch.js';
import { type CurlRequest, parseCurlRequest } from '../../system/processes/curl/parse.js';
import { decodeText } from '../../system/text/encoding.js';
import { listedVariables } from '../../system/processes/environment.js';
import { hashOfJson } from '../../system/text/hash.js';
import type { Cache } from '../cache/cache.js';
import type { Response } from '../contract/context.js';

const REQUESTS_AT_ONCE = 6;

/** Answers `.crl` files for one build. The last good response to each request is kept for `--offline`. */
export class ResponseService {
  readonly #options: FetchOptions;
  readonly #bodies = new Map<string, Promise<string>>();
  readonly #limit = pLimit(REQUESTS_AT_ONCE);

  constructor(
    readonly settings: Settings,
    readonly cache: Cache,
  ) {
    const { allowHosts, limits, env } = settings;
    const { requestSeconds: timeoutSeconds, responseBytes: maxBytes } = limits;
    this.#options = { allowHosts, timeoutSeconds, maxBytes, secrets: listedVariables(env) };
  }

  async fetch(source: SourceText): Promise<Response> {
    const { safe, offline, env } = this.settings;
    if (safe && !offline) {
      const message = '--safe runs no curl. Build without it, or add --offline to use the cached response.';
      fail('refused-by-safe', message, locationAt(source, 0));
    }
    // No request is made offline, so a secret that is not set is not missed.
    const unset = offline ? Object.fromEntries(env.map((name) => [name, name])) : {};
    const request = parseCurlRequest(source, env, { ...unset, ...this.#options.secrets });
    requireAllowedHost(request.url, request, this.#options);

    const key = `response ${hashOfJson(request.words)}`;
    let body = this.#bodies.get(key);
    if (!body) this.#bodies.set(key, (body = this.#load(key, request)));
    try {
      return { pathname: request.url.pathname, text: await body };
    } catch (thrown) {
      // Two files may share a request, and each is told of the failure at its own line.
      const problem = caught(thrown);
      throw new DiagnosticError(problem.file === undefined ? problem : { ...problem, ...request.at });
    }
  }

  async #load(key: string, request: CurlRequest): Promise<string> {
    const stored = this.cache.value(key);
    if (this.settings.offline) {
      const message = `No response from ${request.label} is cached. Build once without --offline.`;
      return decodeText(stored ?? fail('request-failed', message, request.at));
    }
    const body = await this.#limit(() => fetchWithCurl(request, this.#options));
    this.cache.setValue(key, body);
    return decodeText(body);
  }
}
