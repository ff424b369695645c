/* eslint-disable @typescript-eslint/unbound-method -- a `callback` is only located, never called */
import { quote } from '../../../diagnostics/suggest.js';
import type { Fil9ContentType, Fil9Definition, Fil9Querier, Fil9Renderer, FilItem, FilUrl } from '../types.js';
import { asList, asUrls, nameOfId, type Router, type Target } from './router.js';
import type { StoreEntry, Store, Task } from './store.js';

function task(label: string, callback: unknown, hold: Task['hold'], compute: (who: string) => unknown): Task {
  return { who: label, label, callback, hold, compute: () => compute(label) };
}

/** Content types that are read in full, and renderers that are given all of it. */
export class Version9 implements Router {
  readonly #types: ReadonlyMap<string, Fil9ContentType>;

  constructor(
    readonly definition: Fil9Definition,
    readonly store: Store,
  ) {
    this.#types = new Map(Object.entries(definition.contentTypes ?? {}));
  }

  async targets(onFault: (thrown: unknown) => void): Promise<Target[]> {
    const faults: unknown[] = [];
    const querier = await this.#readAll((thrown) => {
      faults.push(thrown);
      onFault(thrown);
    });
    // The renderers would only trip over what is missing.
    if (faults.length > 0) return [];
    const lists: Target[][] = [];
    for (const [name, renderer] of Object.entries(this.definition.renderers).reverse()) {
      lists.push((await this.#targetsOf(name, renderer, querier).catch(onFault)) ?? []);
    }
    return lists.flat();
  }

  async childrenOf(entry: StoreEntry): Promise<FilItem[]> {
    const type = this.#types.get(entry.type);
    if (!type) return [];
    return (await this.store.get(entry, undefined, () =>
      task(`"discover" of ${quote(entry.type)}`, type.discover, 'always', async (who) =>
        asList(await type.discover(), who, 'ids').map((id) => ({ id, type: entry.type })),
      ),
    )) as FilItem[];
  }

  async watch(notify: (entry: StoreEntry) => void): Promise<(() => void)[]> {
    const stoppers: (() => void)[] = [];
    for (const [name, type] of this.#types) {
      const notifyFn = (id?: string | null): void =>
        notify(this.store.entry((id ?? null) === null ? 'children' : 'content', name, id));
      const origin = { who: `"watchChanges" of ${quote(name)}`, callback: type.watchChanges };
      const cancel = await this.store.calls.run(origin, undefined, () => type.watchChanges?.({ notifyFn }));
      if (typeof cancel === 'function') stoppers.push(cancel as () => void);
    }
    return stoppers;
  }

  async #readAll(onFault: (thrown: unknown) => void): Promise<Fil9Querier> {
    const { store } = this;
    const tables: [string, Record<string, unknown>][] = [];
    for (const [name, type] of this.#types) {
      const items: [string, unknown][] = [];
      for (const child of (await this.childrenOf(store.entry('children', name, null)).catch(onFault)) ?? []) {
        const id = child.id as string;
        const read = (): Task =>
          task(`"read" of ${quote(name)} ${nameOfId(id)}`, type.read, 'always', () => type.read({ id }));
        items.push([id, await store.get(store.entry('content', name, id), undefined, read).catch(onFault)]);
      }
      tables.push([name, Object.fromEntries(items)]);
    }
    return Object.fromEntries(tables);
  }

  async #targetsOf(handler: string, renderer: Fil9Renderer, querier: Fil9Querier): Promise<Target[]> {
    const { store } = this;
    // A renderer may have the name of a type. It may also use anything, so nothing that it makes is held.
    const type = `\0${handler}`;
    const urls = (await store.get(store.entry('children', type, null), undefined, () =>
      task(`"urlList" of ${quote(handler)}`, renderer.urlList, 'never', async (who) =>
        asUrls(await renderer.urlList({ querier }), who),
      ),
    )) as FilUrl[];
    return urls.map(({ url, data }) => {
      const entry = store.entry('content', type, url);
      const who = `The renderer ${quote(handler)}, for ${quote(url)},`;
      const render = (): Promise<unknown> =>
        store.get(entry, undefined, () => ({
          ...task(who, renderer.render, 'never', () => renderer.render({ url, data, querier })),
          subject: handler,
        }));
      return { url, handler, data, callback: renderer.render, lister: renderer.urlList, entry, render };
    });
  }
}
