import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import type { Preview } from './served-site.js';

/** Tells the open tabs of each build. WebSockets do not count among a browser's six connections to a server. */
export class Channel {
  readonly #sockets = new WebSocketServer({ noServer: true, maxPayload: 1024 });

  constructor(readonly preview: Preview) {}

  accept(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    this.#sockets.handleUpgrade(request, socket, head, (tab) => {
      tab.on('error', () => tab.terminate());
      tab.send(JSON.stringify(this.preview.state));
    });
  }

  announce(): void {
    const message = JSON.stringify(this.preview.state);
    for (const tab of this.#sockets.clients) tab.send(message);
  }

  close(): void {
    for (const tab of this.#sockets.clients) tab.terminate();
    this.#sockets.close();
  }
}
