import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Cache } from '../../engine/cache/cache.js';
import { META_FOLDER } from '../../engine/contract/components.js';
import type { Settings } from '../../settings/settings.js';
import { listedVariables } from '../../system/processes/environment.js';
import { hashOfFile, hashOfJson } from '../../system/text/hash.js';
import { leavesFolder, normalizePath } from '../../system/files/paths.js';
import type { Component } from './discover.js';
import { hashInputs } from './inputs.js';
import { hashIfFile, survey } from './survey.js';

/** What a run did to one file of `_meta/`: the hash that it had before, and its content afterwards in base64. */
type Effect = [file: string, before: string | null, after: string | null];

async function recordEffects(meta: string, run: () => Promise<void>): Promise<Effect[]> {
  const before = survey(meta);
  await run();
  const after = survey(meta);
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((file) => before.get(file)?.stamp !== after.get(file)?.stamp)
    .map((file) => [
      file,
      before.get(file)?.hash ?? null,
      after.has(file) ? readFileSync(path.join(meta, file), 'base64') : null,
    ]);
}

/** A component that edits a file has read it, declared or not, so its effects only hold on the same file. */
function replay(meta: string, effects: readonly Effect[]): boolean {
  const holds = ([file, before]: Effect): boolean =>
    !leavesFolder(normalizePath(file)) && hashIfFile(path.join(meta, file)) === before;
  if (!effects.every(holds)) return false;
  for (const [file, , after] of effects) {
    const absolute = path.join(meta, file);
    rmSync(absolute, { force: true });
    if (after === null) continue;
    mkdirSync(path.dirname(absolute), { recursive: true });
    writeFileSync(absolute, after, 'base64');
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
  if (stored && replay(meta, JSON.parse(stored.toString()) as Effect[])) return true;
  cache.setValue(key, Buffer.from(JSON.stringify(await recordEffects(meta, run))));
  return false;
}
