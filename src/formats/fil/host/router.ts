import { quote } from '../../../diagnostics/suggest.js';
import type { FilItem, FilUrl } from '../types.js';
import { isObject } from './definition.js';
import { UsageError, kindOf } from './errors.js';
import type { StoreEntry } from './store.js';

/** One URL, ready to be rendered. */
export interface Target {
  readonly url: string;
  readonly handler: string;
  readonly data: unknown;
  /** The project's function that renders it. */
  readonly callback: unknown;
  /** The project's function that listed it. */
  readonly lister: unknown;
  readonly entry: StoreEntry;
  render(): Promise<unknown>;
}

/** What the two versions of Fil have in common. */
export interface Router {
  /** In the order of rendering. It goes on after a fault, so that all of them are reported. */
  targets(onFault: (thrown: unknown) => void): Promise<Target[]>;
  /** The children of an item, as a watcher's change has left them. */
  childrenOf(entry: StoreEntry): Promise<readonly FilItem[]>;
  /** Starts the watchers that belong to no one value, and returns what stops them. */
  watch?(notify: (entry: StoreEntry) => void): Promise<(() => void)[]>;
}

export function asList(returned: unknown, who: string, of: string): unknown[] {
  if (Array.isArray(returned)) return returned;
  throw new UsageError('fil-invalid-result', `${who} returned ${kindOf(returned)}. Return a list of ${of}.`);
}

export function asUrls(returned: unknown, who: string): FilUrl[] {
  return asList(returned, who, 'URLs').map((listed, index) => {
    const { url, data } = isObject(listed) ? listed : { url: listed, data: undefined };
    if (typeof url === 'string') return { url, data };
    throw new UsageError(
      'fil-invalid-result',
      `${who} returned ${kindOf(url)} as URL number ${index + 1}. List strings, or objects such as {url: "/", data}.`,
    );
  });
}

export function bodyOf(returned: unknown, { url, handler }: Pick<Target, 'url' | 'handler'>): string | Uint8Array {
  const body = isObject(returned) ? returned.body : undefined;
  if (typeof body === 'string' || body instanceof Uint8Array) return body;
  const what = isObject(returned) ? `a "body" that is ${kindOf(body)}` : kindOf(returned);
  throw new UsageError(
    'fil-invalid-result',
    `For ${quote(url)}, ${quote(handler)} returned ${what}. Return {body}, with a string or a Buffer.`,
  );
}

export function nameOfId(id: unknown): string {
  return typeof id === 'string' ? quote(id) : JSON.stringify(id ?? null);
}
