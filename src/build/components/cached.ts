import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { type Diagnostic, diagnostic } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Cache } from '../../engine/cache/cache.js';
import { META_FOLDER } from '../../engine/components.js';
import { type Settings, SETTINGS_FILE } from '../../settings/settings.js';
import { listedVariables } from '../../system/environment.js';
import { hashOfFile, hashOfJson } from '../../system/hash.js';
import { contains, leavesFolder, normalizePath } from '../../system/paths.js';
import type { Component } from './discover.js';
import { glob, hashIfFile, survey } from './survey.js';

/** What a run did to one file of `_meta/`: the hash that it had before, and its content afterwards in base64. */
type Effect = [file: string, before: string | null, after: string | null];

function hashInputs(pattern: string, root: string, { out, cacheDir }: Settings): [string, string][] {
  const normal = normalizePath(pattern);
  const isFolder = statSync(path.join(root, normal), { throwIfNoEntry: false })?.isDirectory();
  // A literal name is not a pattern, even if it holds brackets.
  const files = hashIfFile(path.join(root, normal))
    ? [normal]
    : glob(isFolder ? path.posix.join(normal, '**') : normal, root);
  return files.flatMap((file): [string, string][] => {
    const absolute = path.join(root, file);
    const hash = contains(out, absolute) || contains(cacheDir, absolute) ? null : hashIfFile(absolute);
    return hash === null ? [] : [[file, hash]];
  });
}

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
  const matches = inputs.map((pattern) => hashInputs(pattern, root, settings));
  report(
    inputs
      .filter((_, index) => matches[index]?.length === 0)
      .map((pattern) => {
        const message = `The input ${quote(pattern)} of ${component.name} matches no file, so no edit there can make it run again.`;
        return diagnostic('component-input-unmatched', `${message} Patterns count from the source folder.`, {
          file: SETTINGS_FILE,
        });
      }),
  );
  const identity = [
    component.file,
    hashOfFile(component.absolute),
    matches,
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
