/* eslint-disable @typescript-eslint/unbound-method -- a `callback` is only located, never called */
import { didYouMean, quote } from '../../../diagnostics/suggest.js';
import { addTo } from '../../../system/multimap.js';
import type { FilContentType, FilDefinition, FilItem, FilProject, FilRouteHandler } from '../types.js';
import { isObject } from './definition.js';
import { UsageError, kindOf } from './errors.js';
import { asList, asUrls, bodyOf, nameOfId, type Router, type Target } from './router.js';
import type { StoreEntry, Part, Computation, Store, Task } from './store.js';

type Listed = FilItem & { id: string };

function stopperOf(subscription: unknown): () => void {
  return () => {
    if (isObject(subscription) && typeof subscription.unsubscribe === 'function') {
      (subscription as { unsubscribe(): unknown }).unsubscribe();
    }
  };
}

/** Content types and route handlers, and the `project` object through which they reach each other. */
export class Version8 implements Router {
  readonly #types: ReadonlyMap<string, FilContentType>;
  readonly #handlers: ReadonlyMap<string, FilRouteHandler>;
  readonly #byUrl = new WeakMap<readonly Listed[], Map<string, Listed>>();

  constructor(
    readonly definition: FilDefinition,
    readonly store: Store,
    readonly cachePath: () => string,
  ) {
    this.#types = new Map(Object.entries(definition.contentTypes ?? {}));
    this.#handlers = new Map(Object.entries(definition.routeHandlers));
  }

  async targets(onFault: (thrown: unknown) => void, caller?: Computation): Promise<Target[]> {
    const targets: Target[] = [];
    for (const [handler, { handle, handles }] of [...this.#handlers].reverse()) {
      for (const item of (await this.#listed(handler, caller).catch(onFault)) ?? []) {
        const entry = this.store.entry('content', handler, item.id);
        const render = (): Promise<unknown> => this.#get('content', item, caller);
        targets.push({ url: item.id, handler, data: item._data, callback: handle, lister: handles, entry, render });
      }
    }
    return targets;
  }

  childrenOf({ id, type }: StoreEntry): Promise<FilItem[]> {
    return this.#get('children', { id: id as string | null, type }, undefined) as Promise<FilItem[]>;
  }

  #listed(handler: string, caller: Computation | undefined): Promise<Listed[]> {
    return this.#get('children', { id: null, type: handler }, caller) as Promise<Listed[]>;
  }

  #names(): string[] {
    return [...this.#types.keys(), ...this.#handlers.keys()];
  }

  async #get(part: Part, item: FilItem | undefined, caller: Computation | undefined): Promise<unknown> {
    const name = item?.type;
    const [type, handler] = name === undefined ? [] : [this.#types.get(name), this.#handlers.get(name)];
    const who = caller?.task.who ?? 'The project';
    if (item && handler) {
      if (part === 'children' && (item.id ?? null) !== null) return [];
      return this.store.get(this.store.entry(part, item.type, item.id), caller, () =>
        part === 'children' ? this.#handlesTask(handler, item.type) : this.#handleTask(handler, item as Listed),
      );
    }
    if (!item || !type) {
      const known = `Known types: ${this.#names().sort().join(', ')}.`;
      const asked =
        typeof name === 'string'
          ? `the unknown type ${quote(name)}.${didYouMean(name, this.#names())}`
          : `an item whose type is ${kindOf(name)}. Pass {id, type}.`;
      throw new UsageError('fil-unknown-type', `${who} asked for ${asked} ${known}`);
    }
    if (part === 'content' && !type.content) {
      const message = `${who} asked for a value of the type ${quote(item.type)}, which has no "content" function.`;
      throw new UsageError('fil-unknown-type', `${message} Add one, or call metaOf.`);
    }
    return this.store.get(this.store.entry(part, item.type, item.id), caller, () => this.#itemTask(part, type, item));
  }

  #itemTask(part: Part, members: FilContentType, { id, type, _data }: FilItem): Task {
    const label = `${part} of ${quote(type)} ${nameOfId(id)}`;
    const who = `The ${label}`;
    const watcher = `${part}Watcher` as const;
    const useCache = part === 'content' ? 'useContentCache' : 'useChildrenCache';
    return {
      who,
      label,
      callback: members[part],
      data: _data,
      hold: (members[useCache] ? members[useCache]({ id, type }) : members[watcher]) ? 'always' : 'never',
      compute: async (run) => {
        const project = this.#projectFor(run);
        if (part === 'content') return members.content?.({ id, type, project, _data });
        return members.children ? asList(await members.children({ id, type, project }), who, '{id, type}') : [];
      },
      watch: (notifyFn) => stopperOf(members[watcher]?.({ id, type, notifyFn })),
    };
  }

  #handlesTask(handler: FilRouteHandler, type: string): Task {
    const who = `"handles" of ${quote(type)}`;
    const isCached = handler.useHandlesCache ? handler.useHandlesCache({ id: null, type }) : handler.handlesWatcher;
    return {
      who,
      label: `URLs of ${quote(type)}`,
      callback: handler.handles,
      hold: isCached ? 'always' : 'pass',
      compute: async (run) => {
        const urls = asUrls(await handler.handles({ project: this.#projectFor(run) }), who);
        return urls.map(({ url, data }) => ({ type, id: url, _data: data }));
      },
      watch: (notifyFn) => stopperOf(handler.handlesWatcher?.({ id: null, type, notifyFn })),
    };
  }

  #handleTask(handler: FilRouteHandler, { id: url, type, _data: data }: Listed): Task {
    const isCached = handler.useHandleCache ? handler.useHandleCache({ id: url, type }) : handler.handleWatcher;
    return {
      who: `The handler ${quote(type)}, for ${nameOfId(url)},`,
      label: `${nameOfId(url)} of ${quote(type)}`,
      callback: handler.handle,
      subject: type,
      data,
      hold: isCached ? 'always' : 'never',
      compute: (run) => handler.handle({ url, data, project: this.#projectFor(run) }),
      watch: (notifyFn) => stopperOf(handler.handleWatcher?.({ url, notifyFn })),
    };
  }

  async #find(url: string, caller: Computation): Promise<Listed | undefined> {
    for (const handler of [...this.#handlers.keys()].reverse()) {
      const listed = await this.#listed(handler, caller);
      let byUrl = this.#byUrl.get(listed);
      if (!byUrl) this.#byUrl.set(listed, (byUrl = new Map(listed.map((item) => [item.id, item]))));
      if (byUrl.has(url)) return byUrl.get(url);
    }
    return undefined;
  }

  /** Each computation gets its own `project`, which tells who made a call whatever promise library is in use. */
  #projectFor(run: Computation): FilProject {
    const { cachePath } = this;
    const targets = (): Promise<Target[]> =>
      this.targets((thrown) => {
        throw thrown;
      }, run);
    return {
      metaOf: async (item) => {
        const children = (await this.#get('children', item, run)) as FilItem[];
        return { children, id: item.id, type: item.type };
      },
      valueOf: <Value>(item: FilItem) => this.#get('content', item, run) as Promise<Value>,
      contentTypes: () => this.#names(),
      outPath: () => this.definition.outPath,
      get cachePath() {
        return cachePath();
      },
      handledUrls: async () => {
        const urls = (await targets()).map(({ url, handler, data }) => ({ url, handler, data }));
        const handlers = new Map<string, string[]>();
        for (const { url, handler } of urls) addTo(handlers, url, handler);
        const repeated = [...handlers].filter(([, names]) => names.length > 1);
        return { urls, duplicates: Object.fromEntries(repeated.map(([url, handler]) => [url, { handler }])) };
      },
      handle: async ({ url }) => {
        const item = await this.#find(url, run);
        if (!item) throw new Error('404');
        return { body: bodyOf(await this.#get('content', item, run), { url, handler: item.type }) };
      },
      handleAll: async ({ urlProcessFn }) => {
        for (const target of await targets()) {
          await urlProcessFn({
            url: target.url,
            body: bodyOf(await target.render(), target),
            handlerId: target.handler,
          });
        }
      },
    };
  }
}
