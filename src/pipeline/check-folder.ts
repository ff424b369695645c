// `pagekiln check`: runs the site checks on a folder that any generator has built.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { factsTypeOf } from '../languages/html/facts.js';
import { caught, fail } from '../diagnostics/diagnostic.js';
import { quote } from '../diagnostics/suggest.js';
import { locateSource, type Place } from '../settings/resolve.js';
import { BASELINE_FILE, type Options, type Settings, SETTINGS_FILE } from '../settings/settings.js';
import { isLfsPointerFile, lfsProblem } from '../system/files/lfs.js';
import { contains, realPath } from '../system/files/paths.js';
import { ProjectFiles } from '../system/files/project-files.js';
import { checkFiles } from './check/check.js';
import { submoduleProblem, submodulesMissingAround } from './incomplete-checkout.js';
import type { Observer, Result } from './result.js';
import type { Run } from './run.js';
import { placeholderFile, type OutputFile, verbatimFile } from './output/output-file.js';
import { applyRulesAndBaseline } from './verdict/verdict.js';
import { withSettings } from './with-settings.js';

/** A generator empties its output, so settings and baseline belong in the project around it: the working folder. */
export function locateFolder(written = '.'): Place {
  const { source, projectFile } = locateSource(written);
  if (projectFile !== undefined) {
    fail('invalid-settings', `${quote(written)} is a file. Name the folder of the whole site.`);
  }
  const working = realPath('.');
  const hasOwn = [SETTINGS_FILE, BASELINE_FILE].some((name) => existsSync(path.join(source, name)));
  return { source, home: !hasOwn && contains(working, source) ? working : source };
}

function readFolder({ source, limits }: Settings, run: Run): Map<string, OutputFile> {
  const files = new ProjectFiles({ root: source, ownFolders: [], maxFileBytes: limits.fileBytes });
  const site = new Map<string, OutputFile>();
  for (const { kind, path: name } of files.walk('')) {
    // Packaged sites link their scripts to elsewhere on the machine. Such a file exists, and is not read.
    if (kind !== 'file' && kind !== 'outside') continue;
    site.set(name, placeholderFile(name, { file: name }));
    try {
      if (kind === 'file' && isLfsPointerFile(files.absolute(name))) {
        run.report([lfsProblem('lfs-pointer', name, { file: name })]);
      }
      if (kind === 'file' && factsTypeOf(name)) site.set(name, verbatimFile(name, name, files));
    } catch (thrown) {
      run.report([caught(thrown, { file: name })]);
    }
  }
  const missing = submodulesMissingAround(source).filter(({ folder }) => contains(source, folder));
  run.report(missing.map((submodule) => submoduleProblem(submodule, source, 'warning')));
  return site;
}

/** The site checks alone, on the output of any generator. `options.source` is its folder. */
export function check(options: Options = {}, observer: Observer = {}): Promise<Result> {
  return withSettings(
    () => locateFolder(options.source),
    { ...options, check: true },
    observer,
    async (settings, run) => {
      const site = await run.phase('check', () => readFolder(settings, run));
      const pages = [...site.keys()].filter((name) => factsTypeOf(name) === 'html').length;
      if (pages === 0) {
        fail('empty-site', 'This folder holds no HTML page. Build the site first, or name its output folder.');
      }
      run.result.pages.total = pages;
      run.result.files.total = site.size;
      await run.phase('check', () => checkFiles(site, settings, run));
      await applyRulesAndBaseline(settings, run);
    },
  );
}
