import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import type { ServedSite } from './served-site.js';

/** Tells the open tabs of each build. WebSockets do not count among a browser's six connections to a server. */
export class TabChannel {
  readonly #sockets = new WebSocketServer({ noServer: true, maxPayload: 1024 });

  /** `onManualReload` is called when a person has reloaded a page, which is the only message that a tab sends. */
  constructor(
    readonly served: ServedSite,
    readonly onManualReload: () => void,
  ) {}

  accept(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    this.#sockets.handleUpgrade(request, socket, head, (tab) => {
      tab.on('error', () => tab.terminate());
      tab.on('message', () => this.onManualReload());
      tab.send(JSON.stringify(this.served.state));
    });
  }

  announce(): void {
    const message = JSON.stringify(this.served.state);
    for (const tab of this.#sockets.clients) tab.send(message);
  }

  close(): void {
    for (const tab of this.#sockets.clients) tab.terminate();
    this.#sockets.close();
  }
}
