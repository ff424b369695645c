import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Cache } from '../../engine/cache/cache.js';
import { META_FOLDER } from '../../engine/contract/components.js';
import type { Settings } from '../../settings/settings.js';
import { listedVariables } from '../../system/processes/environment.js';
import { hashOfFile, hashOfJson } from '../../system/text/hash.js';
import { leavesFolder, normalizePath } from '../../system/files/paths.js';
import { remove } from '../../system/files/retry.js';
import type { Component } from './discover.js';
import { hashInputs } from './inputs.js';
import { hashIfFile, type Snapshot, snapshotOf } from './snapshot.js';

/** What a run did to one file: the hash that it had before, and its content in base64 and its mode afterwards. */
type FileChange = [file: string, before: string | null, after: [content: string, mode: number] | null];

/** What a run did to `_meta/`. */
interface Effects {
  readonly files: FileChange[];
  readonly newFolders: string[];
}

/** Undefined for a run that made or removed a symbolic link, or removed a folder. Those are not replayed. */
function effectsBetween(before: Snapshot, after: Snapshot, meta: string): Effects | undefined {
  const changesLinks = !isDeepStrictEqual(before.links, after.links);
  if (changesLinks || [...before.folders].some((folder) => !after.folders.has(folder))) return undefined;
  const changed = [...new Set([...before.files.keys(), ...after.files.keys()])].filter(
    (file) => before.files.get(file)?.stamp !== after.files.get(file)?.stamp,
  );
  const stateOf = (absolute: string): FileChange[2] => [readFileSync(absolute, 'base64'), statSync(absolute).mode];
  return {
    files: changed.map((file) => [
      file,
      before.files.get(file)?.hash ?? null,
      after.files.has(file) ? stateOf(path.join(meta, file)) : null,
    ]),
    newFolders: [...after.folders].filter((folder) => !before.folders.has(folder)),
  };
}

/** A component that edits a file has read it, declared or not, so its effects only hold on the same file. */
function replay(meta: string, { files, newFolders }: Effects): boolean {
  if ([...newFolders, ...files.map(([file]) => file)].some((name) => leavesFolder(normalizePath(name)))) return false;
  if (files.some(([file, before]) => hashIfFile(path.join(meta, file)) !== before)) return false;
  for (const [file] of files) remove(path.join(meta, file));
  for (const folder of newFolders) mkdirSync(path.join(meta, folder), { recursive: true });
  for (const [file, , after] of files) {
    if (after === null) continue;
    const absolute = path.join(meta, file);
    mkdirSync(path.dirname(absolute), { recursive: true });
    writeFileSync(absolute, after[0], { encoding: 'base64', mode: after[1] });
  }
  return true;
}

export interface CachedRun {
  readonly component: Component;
  readonly inputs: readonly string[];
  readonly root: string;
  readonly run: () => Promise<void>;
  readonly report: (diagnostics: Diagnostic[]) => void;
}

/** Runs a component whose inputs are declared, unless the cache holds what it wrote for them. True if it did. */
export async function runCached(
  { component, inputs, root, run, report }: CachedRun,
  settings: Settings,
  cache: Cache,
): Promise<boolean> {
  const { files, warnings } = hashInputs(component.name, inputs, root, settings);
  report(warnings);
  const identity = [
    component.file,
    hashOfFile(component.absolute),
    files,
    listedVariables(settings.env),
    process.env.SOURCE_DATE_EPOCH,
  ];
  const key = `component ${hashOfJson(identity)}`;
  const meta = path.join(root, META_FOLDER);
  const stored = cache.value(key);
  if (stored && replay(meta, JSON.parse(stored.toString()) as Effects)) return true;
  const before = snapshotOf(meta);
  await run();
  const effects = effectsBetween(before, snapshotOf(meta), meta);
  if (effects) cache.setValue(key, Buffer.from(JSON.stringify(effects)));
  return false;
}
