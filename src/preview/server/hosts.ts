import type { IncomingMessage } from 'node:http';
import { isIPv4, isIPv6 } from 'node:net';

export function isLoopback(host: string): boolean {
  if (isIPv4(host)) return host.startsWith('127.');
  return /^(?:\[?::1\]?|::ffff:127\..*|(?:[\w-]+\.)*localhost\.?)$/i.test(host);
}

export function originOf(host: string, port: number): string {
  const reachable = host === '0.0.0.0' || host === '::' ? 'localhost' : host;
  return `http://${isIPv6(reachable) ? `[${reachable}]` : reachable}:${port}`;
}

/** Any web site can point a name of its own at loopback, and would then be allowed to read the preview. */
export function isOwnHost({ headers }: IncomingMessage, boundName: string): boolean {
  const name = /^(\[[^\]]*\]|[^:]*)(?::\d*)?$/.exec(headers.host ?? '')?.[1];
  return name !== undefined && (isLoopback(name) || name.toLowerCase() === boundName.toLowerCase());
}

/** Browsers let any page open a WebSocket to any server, and only tell whose page it is. */
export function isOwnOrigin({ headers }: IncomingMessage): boolean {
  return headers.origin === undefined || URL.parse(headers.origin)?.host === headers.host?.toLowerCase();
}
