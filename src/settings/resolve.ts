// Settings come from three places: the caller's options, `pagekiln.jsonc` and the defaults, of which the first wins. This
// folder validates them against one schema, and joins them into the one `Settings` object that all other code reads.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { type Diagnostic, diagnostic, fail, type Location } from '../diagnostics/diagnostic.js';
import { didYouMean, quote } from '../diagnostics/suggest.js';
import { decodeSource } from '../system/text/encoding.js';
import { contains, realPath, relativePath, statsOf } from '../system/files/paths.js';
import { parseBaseUrl } from './base-url.js';
import { DEFAULT_LIMITS, type WrittenSettings } from './schema.js';
import { BASELINE_FILE, type InputPlaces, type Options, type Settings, SETTINGS_FILE } from './settings.js';
import { validateSettings } from './validate.js';
import { PATH_SETTINGS, problemsOfPaths } from './written-paths.js';

/** Where the project is, and where its settings file and baseline are if not in the same folder. */
export interface Place {
  readonly source: string;
  readonly projectFile?: string;
  readonly home?: string;
}

export type Resolution = { settings: Settings; warnings: Diagnostic[] } | { problems: Diagnostic[] };

const NOT_IN_FILE = ['source', 'updateBaseline'];

function withAbsolutePaths(settings: WrittenSettings, folder: string): WrittenSettings {
  const given = Object.fromEntries(Object.entries<unknown>(settings).filter(([, value]) => value !== undefined));
  const resolved: WrittenSettings = given;
  for (const key of PATH_SETTINGS) {
    if (resolved[key] !== undefined) {
      resolved[key] = realPath(path.resolve(folder, resolved[key].replaceAll('\\', '/')));
    }
  }
  return resolved;
}

export interface SettingsFile {
  readonly settings: WrittenSettings;
  readonly problems: Diagnostic[];
  readonly warnings: Diagnostic[];
  /** Absent when there is no file. */
  readonly placeOf?: (key: string) => Location;
  readonly inputPlaces?: InputPlaces;
}

/** Reads the settings file in `folder`, if there is one. The paths in its diagnostics count from `source`. */
export async function readSettingsFile(folder: string, source: string): Promise<SettingsFile> {
  const names = readdirSync(folder).filter((name) => name.toLowerCase() === SETTINGS_FILE);
  const name = names.includes(SETTINGS_FILE) ? SETTINGS_FILE : names[0];
  if (name === undefined) return { settings: {}, problems: [], warnings: [] };
  const file = realPath(path.join(folder, name));
  if (!contains(folder, file) || !statSync(file, { throwIfNoEntry: false })?.isFile()) {
    fail('invalid-settings', `${name} must be a file of this folder, not a folder or a link to elsewhere.`, {
      file: relativePath(source, path.join(folder, name)),
    });
  }
  const { parseJsonc } = await import('../system/text/jsonc.js');
  const { source: text, doubt } = decodeSource(relativePath(source, path.join(folder, name)), readFileSync(file));
  const document = parseJsonc(text, 'invalid-settings');
  const { settings, problems } = validateSettings(document.tree ? document.value : {});
  return {
    settings: withAbsolutePaths(settings, folder),
    warnings: doubt ? [doubt] : [],
    placeOf: (key) => document.locate([key], true),
    inputPlaces: Object.fromEntries(
      Object.entries(settings.components ?? {}).map(([component, { inputs = [] }]) => [
        component,
        inputs.map((_, index) => document.locate(['components', component, 'inputs', index])),
      ]),
    ),
    problems: problems.map((problem) =>
      diagnostic('invalid-settings', problem.message, document.locate(problem.path, problem.inKey)),
    ),
  };
}

/** The source folder, and the project file in it if that is what the caller named. */
export function locateSource(written = '.'): Place {
  const absolute = path.resolve(written);
  const parent = realPath(path.dirname(absolute));
  const hasParent = statSync(parent, { throwIfNoEntry: false })?.isDirectory() ?? false;
  const stats = hasParent ? statSync(absolute, { throwIfNoEntry: false }) : undefined;
  if (!stats) {
    const way = didYouMean(path.basename(absolute), hasParent ? readdirSync(parent) : []);
    return fail('invalid-settings', `${quote(written)} does not exist.${way || ' Name a folder or a project file.'}`);
  }
  if (stats.isDirectory()) return { source: realPath(absolute) };
  const name = path.basename(absolute);
  return { source: parent, projectFile: name === SETTINGS_FILE ? undefined : name };
}

/** Entries of a baseline that is read in the wrong encoding match no finding. */
function warningsOfBaseline({ baseline, updateBaseline, source }: Settings): Diagnostic[] {
  if (updateBaseline || !statsOf(realPath(baseline))?.isFile()) return [];
  const { doubt } = decodeSource(relativePath(source, baseline), readFileSync(baseline));
  return doubt ? [doubt] : [];
}

export async function resolveSettings(
  { source, projectFile, home = source }: Place,
  options: Options,
): Promise<Resolution> {
  const file = await readSettingsFile(home, source);
  const given = validateSettings(
    Object.fromEntries(Object.entries(options).filter(([key]) => !NOT_IN_FILE.includes(key))),
  );
  const problems = [...given.problems.map(({ message }) => diagnostic('invalid-settings', message)), ...file.problems];
  if (problems.length > 0) return { problems };

  const merged = { ...file.settings, ...withAbsolutePaths(given.settings, '.') };
  const placeInFile = (key: keyof WrittenSettings): Location | undefined =>
    file.settings[key] !== undefined && given.settings[key] === undefined ? file.placeOf?.(key) : undefined;
  const settings: Settings = {
    out: realPath(path.join(source, '_site')),
    cacheDir: realPath(path.join(source, '.pagekiln')),
    baseline: path.join(home, BASELINE_FILE),
    markdown: 'auto',
    jobs: availableParallelism(),
    cache: true,
    rewriteUrls: true,
    check: true,
    strict: false,
    offline: false,
    safe: false,
    dryRun: false,
    verbose: false,
    quiet: false,
    ignore: [],
    scriptIds: [],
    env: [],
    ...merged,
    source,
    projectFile,
    updateBaseline: options.updateBaseline ?? false,
    hasBaseUrl: merged.baseUrl !== undefined,
    baseUrl: parseBaseUrl(merged.baseUrl ?? '/') ?? { path: '/' },
    rules: { ...file.settings.rules, ...given.settings.rules },
    limits: { ...DEFAULT_LIMITS, ...file.settings.limits, ...given.settings.limits },
    places: {
      ignore: placeInFile('ignore'),
      scriptIds: placeInFile('scriptIds'),
      inputs: placeInFile('components') && file.inputPlaces,
    },
  };
  if (settings.updateBaseline && !settings.check) {
    fail('invalid-settings', '--update-baseline records what the checks find, so it cannot go with --no-check.');
  }
  const unsafe = problemsOfPaths(settings, home, (key) => given.settings[key] !== undefined, placeInFile);
  if (unsafe.length > 0) return { problems: unsafe };
  return { settings, warnings: [...file.warnings, ...warningsOfBaseline(settings)] };
}
