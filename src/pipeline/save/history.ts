import { route } from '../../checks/urls.js';
import { formatLocation, type Location } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Cache } from '../../engine/cache/cache.js';
import type { Definition } from '../../engine/cache/records.js';
import { compareText, joinPath } from '../../system/files/paths.js';
import type { SiteChanges } from '../result.js';
import type { OutputFile } from '../output/output-file.js';
import { inFolder } from '../run.js';
import type { Recall } from '../verdict/verdict.js';

interface FileRecord {
  readonly hash: string;
  readonly origin: Location;
  readonly folder: string;
  readonly isPage: boolean;
  /** What a link from outside can name. */
  readonly anchors: readonly string[];
  readonly definitions?: readonly Definition[];
  readonly inputs: readonly [file: string, hash: string][];
}

/** The site as a build published it. */
export type SiteSnapshot = ReadonlyMap<string, FileRecord>;

const KEY = 'last-good-site';

function recordOf(file: OutputFile): FileRecord {
  const { content, origin, folder, facts, definitions } = file;
  const isPage = facts?.type === 'html';
  const anchors = isPage && !file.partial ? [...facts.ids, ...(facts.names ?? [])] : [];
  return {
    hash: content?.hash ?? '',
    origin,
    folder,
    isPage,
    anchors,
    definitions,
    inputs: isPage ? file.inputs() : [],
  };
}

export function snapshotOf(files: ReadonlyMap<string, OutputFile>): SiteSnapshot {
  return new Map([...files].map(([path, file]) => [path, recordOf(file)]));
}

export function storeSnapshot(files: ReadonlyMap<string, OutputFile>, cache: Cache): void {
  cache.setValue(KEY, Buffer.from(JSON.stringify([...files].map(([path, file]) => [path, recordOf(file)]))));
}

/** Marks the record as in use at once, so that it outlives a run of failing builds, and parses it only when asked. */
export function lastGoodSite(cache: Cache): () => SiteSnapshot | undefined {
  const stored = cache.value(KEY);
  let record: SiteSnapshot | undefined;
  return () => (record ??= stored && new Map(JSON.parse(stored.toString()) as [string, FileRecord][]));
}

/** Of the places that may have defined an id, one in a file that has changed since is the one that did. */
function formerPlace(id: string, then: FileRecord, now: OutputFile | undefined): Location {
  const hashes = new Map(now?.inputs());
  const changed = then.inputs.filter(([file, hash]) => hashes.get(file) !== hash).map(([file]) => file);
  const places = (then.definitions ?? []).filter(([defined]) => defined === id);
  const [, file, line] = places.find((place) => changed.includes(place[1])) ?? places[0] ?? [];
  if (file !== undefined) return { file: joinPath(then.folder, file), line };
  return inFolder(changed[0] === undefined ? then.origin : { file: changed[0] }, then.folder);
}

export function recallFrom(earlier: () => SiteSnapshot | undefined, files: ReadonlyMap<string, OutputFile>): Recall {
  return ({ path, id }) => {
    const then = route(path, earlier() ?? new Map<string, FileRecord>());
    if (!then || (id !== undefined && !then.anchors.includes(id))) return undefined;
    const place = id === undefined ? inFolder(then.origin, then.folder) : formerPlace(id, then, files.get(path));
    const subject =
      id === undefined ? `${quote(path)} used to be made from` : `The id ${quote(id)} used to be defined at`;
    return { message: `${subject} ${formatLocation(place)}.`, ...place };
  };
}

export function compareSites(earlier: SiteSnapshot, files: ReadonlyMap<string, OutputFile>): SiteChanges {
  const changes: SiteChanges = {
    added: [],
    changed: [],
    removed: [],
    removedFiles: [],
    removedAnchors: [],
    changedSources: [],
  };
  const sources = new Set<string>();
  const known = new Set(
    [...earlier.values()].flatMap(({ folder, inputs }) =>
      inputs.map(([input, hash]) => `${joinPath(folder, input)} ${hash}`),
    ),
  );
  for (const path of [...new Set([...earlier.keys(), ...files.keys()])].sort(compareText)) {
    const then = earlier.get(path);
    const file = files.get(path);
    const now = file && recordOf(file);
    if (!now) changes[then?.isPage ? 'removed' : 'removedFiles'].push(path);
    else if (now.isPage && now.hash !== then?.hash) {
      changes[then ? 'changed' : 'added'].push(path);
      for (const [input, hash] of now.inputs) {
        if (!known.has(`${joinPath(now.folder, input)} ${hash}`)) sources.add(joinPath(now.folder, input));
      }
      const kept = new Set(now.anchors);
      for (const id of then?.anchors ?? []) if (!kept.has(id)) changes.removedAnchors.push(`${path}#${id}`);
    }
  }
  changes.changedSources = [...sources].sort(compareText);
  return changes;
}
