import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { hashOf, hashOfJson } from '../system/text/hash.js';

/** Whatever looks like an import. One found in a comment or a string only makes the hash cover more. */
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["'`]([^"'`\n]+)["'`]/g;
const SCRIPT = /\.[cm]?[jt]sx?$/;
const ENDINGS = ['', '.js', '.ts', '.tsx', '.json', '/index.js', '/index.ts'];

const isFile = (file: string): boolean => existsSync(file) && statSync(file).isFile();

function packageFolder(name: string, from: string): string | undefined {
  const folder = createRequire(from)
    .resolve.paths(name)
    ?.map((modules) => path.join(modules, name))
    .find((candidate) => isFile(path.join(candidate, 'package.json')));
  return folder && realpathSync(folder);
}

function manifestOf(name: string, from: string): string[] {
  // Pagekiln's own code is a part of the cache's key already.
  const folder = name === 'pagekiln' ? undefined : packageFolder(name, from);
  return folder === undefined ? [] : [path.join(folder, 'package.json')];
}

/** Node's answer, where it has one. It has none for a package that can only be imported. */
function required(specifier: string, from: string): string[] {
  try {
    return [createRequire(from).resolve(specifier)];
  } catch {
    return [];
  }
}

function filesNamed(specifier: string, from: string): string[] {
  if (isBuiltin(specifier)) return [];
  if (specifier.startsWith('.') || path.isAbsolute(specifier)) {
    const file = path.resolve(path.dirname(from), specifier);
    // TypeScript names a module by what it will be compiled to.
    return [...ENDINGS.map((ending) => file + ending), file.replace(/js(x?)$/, 'ts$1')];
  }
  if (specifier.startsWith('#')) return required(specifier, from);
  const manifests = manifestOf(/^(?:@[^/]*\/)?[^/]*/.exec(specifier)?.[0] ?? '', from);
  // An installed package changes only with its version. A linked one is being edited.
  const isLinked = manifests.some((manifest) => !manifest.split(path.sep).includes('node_modules'));
  return isLinked ? [...manifests, ...required(specifier, from)] : manifests;
}

function namedByManifest(text: string, file: string): string[] {
  const { dependencies, peerDependencies, exports, main } = JSON.parse(text) as Record<string, object | undefined>;
  const packages = Object.keys({ ...dependencies, ...peerDependencies }).flatMap((name) => manifestOf(name, file));
  if (file.split(path.sep).includes('node_modules')) return packages;
  const entries = [...JSON.stringify([exports, main]).matchAll(/"([^"]+\.[cm]?[jt]s)"/g)];
  return [...packages, ...entries.map(([, entry = '']) => path.join(path.dirname(file), entry))];
}

/** A hash of a module and all that it imports, the same in every checkout. */
export function codeHash(module: string): string {
  const files = new Set([realpathSync(module)]);
  const hashes: string[] = [];
  for (const file of files) {
    const bytes = readFileSync(file);
    hashes.push(hashOf(bytes));
    const text = bytes.toString();
    let named: string[] = [];
    if (path.basename(file) === 'package.json') named = namedByManifest(text, file);
    else if (SCRIPT.test(file)) {
      named = [...text.matchAll(SPECIFIER)].flatMap(([, name = '']) => filesNamed(name, file));
    }
    for (const other of named) if (isFile(other)) files.add(realpathSync(other));
  }
  return hashOfJson(hashes);
}
