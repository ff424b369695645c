// What a Fil project exports and is given. Callbacks are methods, so that a project may narrow their arguments.

type Awaitable<Value> = Value | PromiseLike<Value>;

/** Names an item. The id `null` is the root of its type. */
export interface FilItem {
  id: string | null;
  type: string;
  /** Passed on to `content`. It is no part of the cache key. */
  _data?: unknown;
}

export interface FilUrl<Data = unknown> {
  url: string;
  data?: Data;
}

export interface FilResponse {
  body: string | Uint8Array;
}

/** Starts to watch, and calls `notifyFn` on a change. A build never calls it, but caches what has one. */
export type FilWatcher<Subject> = (
  input: Subject & { notifyFn: () => void },
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a watcher need not return anything
) => { unsubscribe(): unknown } | void;

/** The `project` argument of version 8. */
export interface FilProject {
  metaOf(item: FilItem): Promise<{ children: FilItem[]; id: string | null; type: string }>;
  valueOf<Value = unknown>(item: FilItem): Promise<Value>;
  /** The names of all content types and route handlers. */
  contentTypes(): string[];
  outPath(): string;
  /** A folder for the project's own use. It is made when this is first read. */
  readonly cachePath: string;
  handledUrls(): Promise<{
    urls: { url: string; handler: string; data: unknown }[];
    duplicates: Record<string, { handler: string[] }>;
  }>;
  /** Rejects with the message `404` if no handler has the URL. */
  handle(request: { url: string }): Promise<FilResponse>;
  handleAll(options: {
    urlProcessFn: (page: FilResponse & { url: string; handlerId: string }) => unknown;
  }): Promise<void>;
}

export interface FilContentType<Value = unknown> {
  children?(input: FilItem & { project: FilProject }): Awaitable<readonly FilItem[]>;
  content?(input: FilItem & { project: FilProject }): Awaitable<Value>;
  childrenWatcher?: FilWatcher<FilItem>;
  contentWatcher?: FilWatcher<FilItem>;
  useChildrenCache?(item: FilItem): boolean;
  useContentCache?(item: FilItem): boolean;
}

export interface FilRouteHandler<Data = unknown> {
  handles(input: { project: FilProject }): Awaitable<readonly (string | FilUrl<Data>)[]>;
  handle(input: { url: string; data: Data; project: FilProject }): Awaitable<FilResponse>;
  handlesWatcher?: FilWatcher<FilItem>;
  handleWatcher?: FilWatcher<{ url: string }>;
  useHandlesCache?(item: FilItem): boolean;
  useHandleCache?(item: FilItem): boolean;
}

/** What both versions have. */
export interface FilCommon {
  /** Fil demands it. Pagekiln writes to its own output folder. */
  outPath: string;
  /** With `contentVersion`, it turns on the cache between builds. */
  cachePath?: string;
  /** Text that changes whenever the content does. */
  contentVersion?(): Awaitable<string>;
  watcher?(input: { notifyFn: () => void }): unknown;
}

/** The export of a version 8 project. */
export interface FilDefinition extends FilCommon {
  contentTypes?: Record<string, FilContentType>;
  routeHandlers: Record<string, FilRouteHandler>;
}

/** Every item, by type and id. `Items` maps the name of each type to what its `read` returns. */
export type Fil9Querier<Items = Record<string, unknown>> = { [Type in keyof Items]: Record<string, Items[Type]> };

export interface Fil9ContentType<Item = unknown> {
  discover(): Awaitable<readonly string[]>;
  read(input: { id: string }): Awaitable<Item>;
  /** `notifyFn(id)` reads that item again, and `notifyFn()` discovers again. It may return a function that cancels. */
  watchChanges?(input: { notifyFn: (id?: string) => void }): unknown;
}

export interface Fil9Renderer<Items = Record<string, unknown>, Data = unknown> {
  urlList(input: { querier: Fil9Querier<Items> }): Awaitable<readonly (string | FilUrl<Data>)[]>;
  render(input: { url: string; data: Data; querier: Fil9Querier<Items> }): Awaitable<FilResponse>;
}

/** The export of a version 9 project. */
export interface Fil9Definition<Items = Record<string, unknown>> extends FilCommon {
  contentTypes?: { [Type in keyof Items]: Fil9ContentType<Items[Type]> };
  renderers: Record<string, Fil9Renderer<Items>>;
}
