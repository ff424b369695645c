// Makes the request that a FillPouch `.crl` file describes, with the real curl. parse.ts reads such a file, options.ts
// lists the options that it may use, and redirect.ts works out each further request.
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fail } from '../../../diagnostics/diagnostic.js';
import { quote } from '../../../diagnostics/suggest.js';
import { childEnvironment, type Environment, redact } from '../environment.js';
import { findProgram, runProgram } from '../programs.js';
import { type CurlArgument, type CurlRequest, parseTarget } from './parse.js';
import { type Hop, redirected } from './redirect.js';

export interface FetchOptions {
  /** Names, `name:port` or `*.domain`. Undefined allows every host. */
  readonly allowHosts: readonly string[] | undefined;
  readonly timeoutSeconds: number;
  readonly maxBytes: number;
  readonly secrets: Environment;
}

const MAX_REDIRECTS = 20;
const CURL_FILE_TOO_LARGE = 63;

export function requireAllowedHost(url: URL, request: CurlRequest, { allowHosts, secrets }: FetchOptions): void {
  const allows = (pattern: string): boolean =>
    pattern.startsWith('*.') ? url.hostname.endsWith(pattern.slice(1)) : [url.hostname, url.host].includes(pattern);
  if (!allowHosts || allowHosts.some((pattern) => allows(pattern.toLowerCase()))) return;
  const host = `${url === request.url ? 'The host' : 'A redirect to'} ${quote(redact(url.hostname, secrets))}`;
  fail('request-refused', `${host} is not allowed. Add it to "allowHosts" in pagekiln.jsonc.`, request.at);
}

/** curl's configuration syntax. It goes in through standard input, so that no value shows in a process list. */
function configuration(options: readonly CurlArgument[]): string {
  const escapes: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\0': '' };
  const line = ({ name, value }: CurlArgument): string => {
    if (value === undefined) return name;
    // Without a colon curl would ask for the password.
    const whole = name === 'user' && !value.includes(':') ? `${value}:` : value;
    return `${name} = "${whole.replace(/[\\"\n\r\t\0]/g, (character) => escapes[character] ?? `\\${character}`)}"`;
  };
  return options.map((option) => `${line(option)}\n`).join('');
}

interface Reply {
  readonly status: number;
  /** The URL that curl asked for, with all that options added to its query. */
  readonly requested: string;
  /** Where a redirect leads. Empty for any other reply. */
  readonly location: string;
}

async function transfer(
  hop: Hop,
  bodyFile: string,
  seconds: number,
  { maxBytes, timeoutSeconds }: FetchOptions,
): Promise<Reply | { problem: string }> {
  const curl = findProgram('curl') ?? fail('system-error', 'A .crl file needs curl, which is not installed.');
  const input = configuration([
    ...hop.options.filter(({ name }) => name !== 'location'),
    ...['silent', 'show-error', 'globoff'].map((name) => ({ name })),
    { name: 'proto', value: '=http,https' },
    { name: 'max-filesize', value: String(maxBytes) },
    { name: 'output', value: bodyFile },
    { name: 'write-out', value: '%{http_code}\n%{url_effective}\n%{redirect_url}' },
    { name: 'url', value: hop.href },
  ]);
  // Before 8.4, max-filesize only believes a Content-Length header, so the file is watched as well.
  const isTooLarge = (): boolean => (statSync(bodyFile, { throwIfNoEntry: false })?.size ?? 0) > maxBytes;
  const stop = new AbortController();
  const watcher = setInterval(() => {
    if (isTooLarge()) stop.abort();
  }, 20);
  const printed = { stdout: '', stderr: '' };
  const result = await runProgram(curl, ['--disable', '--config', '-'], {
    env: childEnvironment(),
    input,
    timeoutSeconds: seconds,
    signal: stop.signal,
    onOutput: (text, stream) => (printed[stream] += text),
  });
  clearInterval(watcher);

  if (isTooLarge() || (result.outcome === 'exited' && result.status === CURL_FILE_TOO_LARGE)) {
    return { problem: `the response is larger than ${maxBytes} bytes, the value of limits.responseBytes` };
  }
  if (result.outcome === 'timed-out') {
    return { problem: `it took over ${timeoutSeconds} seconds, the value of limits.requestSeconds` };
  }
  if (result.outcome !== 'exited' || result.status !== 0) {
    return { problem: /^curl: (?!try ).*/m.exec(printed.stderr)?.[0].replace(/\.$/, '') ?? 'curl did not finish' };
  }
  const [status, requested = '', location = ''] = printed.stdout.split(/\r?\n/);
  return { status: Number(status), requested, location };
}

/** Runs the real curl, once for each redirect, so that every host is checked before anything is sent to it. */
export async function fetchWithCurl(request: CurlRequest, options: FetchOptions): Promise<Buffer> {
  const giveUp = (problem: string): never =>
    fail('request-failed', redact(`The request to ${request.label} failed: ${problem}.`, options.secrets), request.at);
  const follows = request.options.some(({ name }) => name === 'location');
  const asked = Number(request.options.findLast(({ name }) => name === 'max-redirs')?.value);
  const maxRedirects = asked >= 0 ? asked : MAX_REDIRECTS;
  const deadline = Date.now() + options.timeoutSeconds * 1000;
  const folder = mkdtempSync(path.join(tmpdir(), 'pagekiln-curl-'));
  try {
    let hop: Hop = request;
    for (let redirects = 0; ; redirects++) {
      requireAllowedHost(hop.url, request, options);
      const bodyFile = path.join(folder, String(redirects));
      const reply = await transfer(hop, bodyFile, Math.max(0, deadline - Date.now()) / 1000, options);
      if ('problem' in reply) return giveUp(reply.problem);
      if (reply.status >= 200 && reply.status < 300) {
        return statSync(bodyFile, { throwIfNoEntry: false }) ? readFileSync(bodyFile) : Buffer.alloc(0);
      }
      if (!reply.location) return giveUp(`the server answered ${reply.status}`);
      if (!follows) return giveUp(`the server answered ${reply.status}; add -L to follow the redirect`);
      if (redirects >= maxRedirects) return giveUp(`it was redirected more than ${maxRedirects} times`);
      const target = parseTarget(reply.location);
      if (!target) return giveUp('it was redirected away from http and https');
      hop = redirected(hop, reply.status, reply.requested, target, options.secrets);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
