import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Diagnostic, diagnostic, fail, type Location } from '../../../diagnostics/diagnostic.js';
import { didYouMean, nearest, quote } from '../../../diagnostics/suggest.js';
import { relativePath } from '../../../system/files/paths.js';
import { hasErrorCode } from '../../../system/system-error.js';
import type { Fil9Definition, FilDefinition } from '../types.js';
import { type ErrorDescriber, kindOf } from './errors.js';

export type Definition = FilDefinition | Fil9Definition;
type Members = Record<string, unknown>;

const NEEDS_IMPORT: unknown[] = ['ERR_REQUIRE_ESM', 'ERR_REQUIRE_ASYNC_MODULE'];

/** The functions of each kind of member. A question mark marks the optional ones. */
const SHAPES = {
  handler: 'handles handle handlesWatcher? handleWatcher? useHandlesCache? useHandleCache?',
  type: 'children? content? childrenWatcher? contentWatcher? useChildrenCache? useContentCache?',
  renderer: 'urlList render',
  type9: 'discover read watchChanges?',
  project: 'contentVersion? watcher?',
};

export function isObject(value: unknown): value is Members {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

export function isVersion8(definition: object): definition is FilDefinition {
  return Boolean((definition as Members).routeHandlers);
}

/** What the project file exports, as CommonJS or as an ES module. */
export async function loadExport(file: string): Promise<unknown> {
  let exported: unknown;
  try {
    exported = createRequire(file)(file);
  } catch (thrown) {
    if (!isObject(thrown) || !NEEDS_IMPORT.includes(thrown.code)) throw thrown;
    exported = await import(pathToFileURL(file).href);
  }
  if (!isObject(exported) || exported.routeHandlers || exported.renderers) return exported;
  return exported.default ?? exported;
}

/**
 * A function under nearly the name of an optional one is never called. With `childern`, a whole section goes missing.
 */
function misspeltKeys(name: string, member: Members, shape: string, describer: ErrorDescriber): Diagnostic[] {
  const known = shape.replaceAll('?', '').split(' ');
  const absent = known.filter((key) => shape.includes(`${key}?`) && !(key in member));
  return Object.entries(member).flatMap(([key, value]) => {
    const meant = typeof value === 'function' && !known.includes(key) ? nearest(key, absent) : undefined;
    if (meant === undefined || Math.abs(meant.length - key.length) > 1) return [];
    const message = `In ${name}, Fil never calls ${quote(key)}. Did you mean ${quote(meant)}?`;
    return diagnostic('fil-unknown-key', message, describer.placeOf(value), { subject: key });
  });
}

/** Errors for each way in which an export is not a valid definition, and warnings for likely slips in it. */
export function problemsOf(exported: unknown, describer: ErrorDescriber): Diagnostic[] {
  const problems: Diagnostic[] = [];
  const { entry } = describer.setup;
  const report = (message: string, at: Location = { file: entry }): void =>
    void problems.push(diagnostic('fil-invalid-project', message, at));
  const placeOf = (member: unknown): Location =>
    describer.placeOf(Object.values(isObject(member) ? member : {}).find((value) => typeof value === 'function'));
  const check = (name: string, member: unknown, shape: string): void => {
    if (!isObject(member)) {
      report(`${name} is ${kindOf(member)}. Make it an object; check its import.`);
      return;
    }
    problems.push(...misspeltKeys(name, member, shape, describer));
    for (const written of shape.split(' ')) {
      const key = written.replace('?', '');
      if (typeof member[key] === 'function' || (key !== written && !member[key])) continue;
      report(`In ${name}, "${key}" is ${kindOf(member[key])}. Make it a function.`, placeOf(member));
    }
  };
  const checkAll = (key: string, table: unknown, shape: string): void => {
    if (!isObject(table)) report(`"${key}" is ${kindOf(table)}. Make it an object, with a key for each name.`);
    else for (const [name, member] of Object.entries(table)) check(`${key}[${quote(name)}]`, member, shape);
  };

  const definition = isObject(exported) ? exported : {};
  const { routeHandlers, renderers, outPath, cachePath } = definition;
  const contentTypes = definition.contentTypes ?? {};
  if (!routeHandlers && !renderers) {
    const near = Object.keys(definition).map((key) => didYouMean(key, ['routeHandlers', 'renderers']));
    const way = near.find(Boolean) ?? ' Export an object with one of them.';
    report(`${entry} exports neither "routeHandlers" (Fil 8) nor "renderers" (Fil 9).${way}`);
    return problems;
  }
  if (routeHandlers && renderers) {
    report(`${entry} exports both "routeHandlers" (Fil 8) and "renderers" (Fil 9). Remove one.`);
    return problems;
  }
  if (typeof outPath !== 'string') report(`"outPath" is ${kindOf(outPath)}. Add one, such as outPath: "./dist".`);
  if (cachePath && typeof cachePath !== 'string') report(`"cachePath" is ${kindOf(cachePath)}. Make it a string.`);
  check('the definition', definition, SHAPES.project);
  checkAll('contentTypes', contentTypes, routeHandlers ? SHAPES.type : SHAPES.type9);
  if (renderers) checkAll('renderers', renderers, SHAPES.renderer);
  else checkAll('routeHandlers', routeHandlers, SHAPES.handler);
  for (const [name, handler] of Object.entries(isObject(routeHandlers) ? routeHandlers : {})) {
    if (!Object.hasOwn(contentTypes, name)) continue;
    report(`${quote(name)} is both a route handler and a content type. Rename one.`, placeOf(handler));
  }
  return problems;
}

/** Fil itself may be at work in the project. Its lock is only read: builds by Pagekiln have a lock of their own. */
export function refuseIfLocked(root: string, cachePath: string): void {
  const lock = path.resolve(root, cachePath, 'running.pid');
  try {
    const pid = Number(readFileSync(lock, 'utf8'));
    // In a container, the number in a stale lock may well be ours now.
    if (!(pid > 0) || pid === process.pid || pid === process.ppid) return;
    process.kill(pid, 0);
  } catch (thrown) {
    if (!hasErrorCode(thrown, 'EPERM')) return;
  }
  const file = relativePath(root, lock);
  fail('fil-locked', `The process named in ${file} is still running. End it, or delete the file if it is not Fil.`, {
    file,
  });
}
