import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import type { Duplex } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Observer, Result } from '../pipeline/result.js';
import { toDiagnostic } from '../pipeline/run.js';
import type { Outcome } from './session/session.js';
import { DiagnosticError, fail } from '../diagnostics/diagnostic.js';
import { quote } from '../diagnostics/suggest.js';
import type { Options } from '../settings/settings.js';
import { hasErrorCode, reasonOf } from '../system/system-error.js';
import { Channel } from './server/channel.js';
import { isLoopback, isOwnHost, isOwnOrigin, originOf } from './server/hosts.js';
import { OWN_PATH } from './server/inject.js';
import { Preview } from './server/served-site.js';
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
  /** Find changes by looking twice a second, for file systems that report none. */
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
  /** Of the last build. */
  readonly result: Result;
  /** Has `listener` called after each later build. Returns the function that ends this. */
  onBuild(listener: (result: Result) => void): () => void;
  /** Stops serving and watching, ends the project's processes, and saves the cache. */
  close(): Promise<void>;
}

class Server implements PreviewServer {
  readonly #http = createServer((request, response) => void this.#answer(request, response));
  readonly #preview = new Preview();
  readonly #channel = new Channel(this.#preview, () => this.#rebuilder.catchUp());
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
    this.#rebuilder = new Rebuilder({ options, poll, observer: hooks, onBuild: (outcome) => this.#show(outcome) });
    this.#http.on('upgrade', (request, socket, head) => this.#upgrade(request, socket, head));
  }

  get url(): string {
    const settings = this.#preview.site?.settings ?? this.#rebuilder.session.settings;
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

  #show(outcome: Outcome): void {
    const { result } = outcome;
    const isFirst = !this.#result;
    this.#result = result;
    if (isFirst && usageFault(result)) return;
    this.#preview.update(outcome);
    this.#channel.announce();
    // Apart from the loop that builds, which a listener that throws must not end.
    queueMicrotask(() => this.hooks.onBuild?.(result));
    for (const listener of this.#listeners) queueMicrotask(() => listener(result));
  }

  #admits(request: IncomingMessage): boolean {
    return !isLoopback(this.#address.address) || isOwnHost(request, this.host);
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader('Cache-Control', 'no-store');
    try {
      if (!this.#admits(request)) {
        sendText(response, 403, 'This preview answers only to localhost. To reach it by another name, use --host.\n');
      } else if (request.method !== 'GET' && request.method !== 'HEAD') {
        sendText(response.setHeader('Allow', 'GET, HEAD'), 405, 'A static site answers only GET and HEAD.\n');
      } else if (!respondWithClient(response)) {
        const built = this.#rebuilder.nextBuild();
        await (this.#result ? Promise.race([built, sleep(HOLD_MILLISECONDS, undefined, { ref: false })]) : built);
        await respond(response, this.#preview);
      }
    } catch (thrown) {
      if (response.headersSent) response.destroy();
      else sendText(response, 500, `${toDiagnostic(thrown).message}\n`);
    }
  }

  #upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    if (request.url === `${OWN_PATH}socket` && this.#admits(request) && isOwnOrigin(request)) {
      this.#channel.accept(request, socket, head);
    } else {
      socket.on('error', () => undefined);
      socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => socket.destroy());
    }
  }
}

/** A wrong option, which no edit of a file can mend. */
function usageFault({ diagnostics }: Result): Result['diagnostics'][number] | undefined {
  return diagnostics.find(({ code, file }) => code === 'invalid-settings' && file === undefined);
}

/** The library's `serve`, with the further hooks that the command line needs. */
export async function serve(options: ServeOptions = {}, hooks: ServeHooks & Observer = {}): Promise<PreviewServer> {
  const { port = DEFAULT_PORT, host = DEFAULT_HOST, poll = false, signal, source = '.', ...rest } = options;
  if (!Number.isInteger(port) || port < 0 || port > 65535) {
    fail('invalid-settings', 'The port must be a whole number from 0 to 65535.');
  }
  // Node would take an empty one for every address of the machine.
  if (!host) fail('invalid-settings', 'The host is empty. Give an address, such as 0.0.0.0 for every network.');
  signal?.throwIfAborted();
  const server = new Server(host, { ...rest, source: path.resolve(source) }, poll, hooks);
  try {
    await server.listen(port);
    signal?.throwIfAborted();
    signal?.addEventListener('abort', () => void server.close(), { once: true });
    await server.firstBuild();
    signal?.throwIfAborted();
    const fault = usageFault(server.result);
    if (fault) throw new DiagnosticError(fault);
    return server;
  } catch (thrown) {
    await server.close();
    throw thrown;
  }
}
