// The preview behind `pagekiln serve`. It builds the site in memory, serves it, and reloads open tabs after each edit.
// This file joins its three parts: `watch/` decides when to build, `session/` builds and keeps what the next build can
// reuse, and `server/` answers the browser. The scripts that run in the browser are in src/assets/preview/.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import type { Duplex } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Observer, Result } from '../pipeline/result.js';
import { toDiagnostic } from '../pipeline/run.js';
import type { BuildOutcome } from './session/session.js';
import { DiagnosticError, fail } from '../diagnostics/diagnostic.js';
import { quote } from '../diagnostics/suggest.js';
import type { Options } from '../settings/settings.js';
import { hasErrorCode, reasonOf } from '../system/system-error.js';
import { TabChannel } from './server/channel.js';
import { isLoopback, isOwnHost, isOwnOrigin, originOf } from './server/hosts.js';
import { CLIENT_PATH } from './server/inject.js';
import { ServedSite } from './server/served-site.js';
import { Rebuilder } from './watch/rebuilder.js';
import { respond, respondWithClient } from './server/respond.js';
import { sendText } from './server/send.js';

const DEFAULT_PORT = 4000;
const DEFAULT_HOST = '127.0.0.1';
/** How long a request waits for a build that is under way, before it is given the site of the one before. */
const HOLD_MILLISECONDS = 1000;

export interface ServeOptions extends Omit<Options, 'updateBaseline' | 'sarif' | 'dryRun'> {
  /** Default: 4000. With 0 the system picks a free one. */
  port?: number;
  /** The address to listen on. Default: 127.0.0.1. */
  host?: string;
  /** Polls for changes twice a second, for file systems that do not report them. */
  poll?: boolean;
  /** Closes the server, also during the first build. */
  signal?: AbortSignal;
}

export interface ServeHooks extends Pick<Observer, 'onProgress' | 'onLog'> {
  /** Called after each build, the first too, once its pages are being served. */
  onBuild?(result: Result): void;
}

export interface PreviewServer {
  /** The address of the site's home page, with its base path. */
  readonly url: string;
  /** The result of the last build. */
  readonly result: Result;
  /** Calls `listener` after each later build. Returns a function that removes the listener. */
  onBuild(listener: (result: Result) => void): () => void;
  /** Stops serving and watching, ends the project's processes, and saves the cache. */
  close(): Promise<void>;
}

class Server implements PreviewServer {
  readonly #http = createServer((request, response) => void this.#answer(request, response));
  readonly #served = new ServedSite();
  readonly #channel = new TabChannel(this.#served, () => this.#rebuilder.catchUp());
  readonly #listeners = new Set<(result: Result) => void>();
  readonly #rebuilder: Rebuilder;
  #address: AddressInfo = { address: '', family: '', port: 0 };
  #result: Result | undefined;
  #closing: Promise<void> | undefined;

  constructor(
    readonly host: string,
    options: Options,
    poll: boolean,
    readonly hooks: ServeHooks & Observer,
  ) {
    this.#rebuilder = new Rebuilder({
      options,
      poll,
      observer: hooks,
      onBuild: (outcome) => this.#serveOutcome(outcome),
    });
    this.#http.on('upgrade', (request, socket, head) => this.#upgrade(request, socket, head));
  }

  get url(): string {
    const settings = this.#served.site?.settings ?? this.#rebuilder.session.settings;
    return originOf(this.host, this.#address.port) + (settings?.baseUrl.path ?? '/');
  }

  get result(): Result {
    if (!this.#result) throw new Error('No build has ended yet.');
    return this.#result;
  }

  onBuild(listener: (result: Result) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  async listen(port: number): Promise<void> {
    try {
      await once(this.#http.listen(port, this.host), 'listening');
    } catch (thrown) {
      const problem = hasErrorCode(thrown, 'EADDRINUSE')
        ? `Port ${port} is in use. End the program that has it, or choose another with --port; --port 0 picks a free one.`
        : `Cannot listen on ${quote(this.host)}, port ${port}: ${reasonOf(thrown)}. Choose another --host or --port.`;
      fail('cannot-listen', problem);
    }
    this.#address = this.#http.address() as AddressInfo;
  }

  firstBuild(): Promise<void> {
    this.#rebuilder.request();
    return this.#rebuilder.nextBuild();
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  async #close(): Promise<void> {
    this.#channel.close();
    const closed = new Promise((resolve) => this.#http.close(resolve));
    this.#http.closeAllConnections();
    await Promise.all([closed, this.#rebuilder.close()]);
  }

  #serveOutcome(outcome: BuildOutcome): void {
    const { result } = outcome;
    const isFirst = !this.#result;
    this.#result = result;
    if (isFirst && wrongOption(result)) return;
    this.#served.update(outcome);
    this.#channel.announce();
    // Listeners run in tasks of their own, so that one that throws does not end the build loop.
    queueMicrotask(() => this.hooks.onBuild?.(result));
    for (const listener of this.#listeners) queueMicrotask(() => listener(result));
  }

  #isAllowed(request: IncomingMessage): boolean {
    return !isLoopback(this.#address.address) || isOwnHost(request, this.host);
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader('Cache-Control', 'no-store');
    try {
      if (!this.#isAllowed(request)) {
        sendText(response, 403, 'This preview answers only to localhost. To reach it by another name, use --host.\n');
      } else if (request.method !== 'GET' && request.method !== 'HEAD') {
        sendText(response.setHeader('Allow', 'GET, HEAD'), 405, 'A static site answers only GET and HEAD.\n');
      } else if (!respondWithClient(response)) {
        const built = this.#rebuilder.nextBuild();
        await (this.#result ? Promise.race([built, sleep(HOLD_MILLISECONDS, undefined, { ref: false })]) : built);
        await respond(response, this.#served);
      }
    } catch (thrown) {
      if (response.headersSent) response.destroy();
      else sendText(response, 500, `${toDiagnostic(thrown).message}\n`);
    }
  }

  #upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    if (request.url === `${CLIENT_PATH}socket` && this.#isAllowed(request) && isOwnOrigin(request)) {
      this.#channel.accept(request, socket, head);
    } else {
      socket.on('error', () => undefined);
      socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => socket.destroy());
    }
  }
}

/** The diagnostic for a wrong option, if there is one. No edit of a file can mend it, so the server must not start. */
function wrongOption({ diagnostics }: Result): Result['diagnostics'][number] | undefined {
  return diagnostics.find(({ code, file }) => code === 'invalid-settings' && file === undefined);
}

/** The library's `serve`, with the further hooks that the command line needs. */
export async function serve(options: ServeOptions = {}, hooks: ServeHooks & Observer = {}): Promise<PreviewServer> {
  const { port = DEFAULT_PORT, host = DEFAULT_HOST, poll = false, signal, source = '.', ...rest } = options;
  if (!Number.isInteger(port) || port < 0 || port > 65535) {
    fail('invalid-settings', 'The port must be a whole number from 0 to 65535.');
  }
  // With an empty host, Node would listen on every address of the machine.
  if (!host) fail('invalid-settings', 'The host is empty. Give an address, such as 0.0.0.0 for every network.');
  signal?.throwIfAborted();
  const server = new Server(host, { ...rest, source: path.resolve(source) }, poll, hooks);
  try {
    await server.listen(port);
    signal?.throwIfAborted();
    signal?.addEventListener('abort', () => void server.close(), { once: true });
    await server.firstBuild();
    signal?.throwIfAborted();
    const fault = wrongOption(server.result);
    if (fault) throw new DiagnosticError(fault);
    return server;
  } catch (thrown) {
    await server.close();
    throw thrown;
  }
}
