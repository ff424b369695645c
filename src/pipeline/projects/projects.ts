import path from 'node:path';
import { type Diagnostic, fail } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import { COMPONENTS_FOLDER, META_FOLDER } from '../../engine/contract/components.js';
import { fileProblem } from '../../engine/sources/file-problem.js';
import type { FormatDefinition } from '../../engine/contract/format.js';
import type { Placement } from '../../engine/project.js';
import { type Settings, SETTINGS_FILE } from '../../settings/settings.js';
import {
  baseName,
  contains,
  fromTop,
  joinPath,
  normalizePath,
  parentPath,
  realPath,
  relativePath,
} from '../../system/files/paths.js';
import { ProjectFiles } from '../../system/files/project-files.js';
import { readOwnSettings } from './own-settings.js';
import { detectFormat, formatNamed } from './select-format.js';
import { isFatal } from '../verdict/levels.js';

export interface ChosenProject extends Placement {
  readonly definition: FormatDefinition;
}

/** A reader for the project in `folder`. `folders` are those of all projects: one that lies in another is no part of it. */
export function openFiles(settings: Settings, folder: string, folders: readonly string[] = []): ProjectFiles {
  const root = realPath(path.join(settings.source, folder));
  return new ProjectFiles({
    root,
    ownFolders: [settings.out, settings.cacheDir],
    unlisted: folders.map((other) => relativePath(root, path.join(settings.source, other))),
    maxFileBytes: settings.limits.fileBytes,
  });
}

export type OpenFiles = typeof openFiles;

/** Refuses the output and cache folders whose place alone shows that they would hide or destroy something. */
export function refuseUnsafeFolders({ source, out, cacheDir, sources = [] }: Settings): void {
  const roots = [source, ...sources.map((entry) => realPath(path.join(source, normalizePath(entry.path))))];
  const ofComponents = roots.flatMap((root) => [path.join(root, COMPONENTS_FOLDER), path.join(root, META_FOLDER)]);
  for (const [name, flag, folder] of [
    ['output', '--out', out],
    ['cache', '--cache-dir', cacheDir],
  ] as const) {
    const refuse = (reason: string): never =>
      fail('unsafe-output', `The ${name} folder ${folder} ${reason}. Choose another with ${flag}.`);
    if (roots.some((root) => contains(folder, root))) refuse('holds the sources');
    if (ofComponents.some((own) => contains(own, folder))) refuse('belongs to the components');
    if (folder.split(path.sep).includes('.git')) refuse('belongs to git');
  }
  if (contains(out, cacheDir)) {
    fail(
      'unsafe-output',
      'The cache folder lies in the output folder and would be published. Choose another with --cache-dir.',
    );
  }
}

function locateEntry(written: string, files: ProjectFiles): Pick<Placement, 'folder' | 'projectFile'> {
  const found = files.find(written, files.workspace);
  if (found.kind === 'folder') return { folder: found.path, projectFile: undefined };
  if (found.kind === 'file') return { folder: parentPath(found.path), projectFile: baseName(found.path) };
  const { message } = fileProblem(found, files, { within: files.workspace });
  return fail('invalid-settings', `In "sources", ${message}`, { file: SETTINGS_FILE });
}

interface Entry extends Pick<Placement, 'folder' | 'projectFile' | 'mount'> {
  readonly format: string | undefined;
}

function entriesOf(settings: Settings, top: ProjectFiles): Entry[] {
  const { sources, projectFile, format } = settings;
  if (!sources || projectFile !== undefined) return [{ folder: '', projectFile, format, mount: '' }];
  const refuse = (message: string): never => fail('invalid-settings', message, { file: SETTINGS_FILE });
  if (sources.length === 0) refuse('"sources" is empty. Add a project to it, or remove it.');

  const seen = new Set<string>();
  const entries = sources.map((source): Entry => {
    const place = locateEntry(source.path, top);
    const inSite = fromTop(source.mount ?? '');
    const entry = {
      ...place,
      mount: inSite && `${inSite}/`,
      format: source.format ?? (place.folder ? undefined : format),
    };
    if (seen.has(JSON.stringify(entry))) refuse(`"sources" has ${quote(source.path)} twice at one mount. Remove one.`);
    seen.add(JSON.stringify(entry));
    return entry;
  });
  if (format !== undefined && entries.every(({ folder }) => folder !== '')) {
    refuse(
      `The format ${quote(format)} is for the source folder, which is not in "sources". Give "format" to an entry there.`,
    );
  }
  return entries;
}

/** The projects of the site: those in `sources`, or else the source folder itself. */
export async function chooseProjects(
  settings: Settings,
  formats: readonly FormatDefinition[],
  report: (diagnostics: Diagnostic[]) => void,
  open: OpenFiles = openFiles,
): Promise<ChosenProject[]> {
  const entries = entriesOf(settings, open(settings, ''));
  const folders = entries.map(({ folder }) => folder);
  const chosen: ChosenProject[] = [];
  for (const { format: named, ...entry } of entries) {
    const { folder, projectFile } = entry;
    const { settings: ownSettings, diagnostics } = await readOwnSettings(folder, settings);
    report(diagnostics);
    // The broken file may have named the format.
    if (diagnostics.some(isFatal)) continue;
    const format = named ?? ownSettings.format;
    // Without "sources", the name may come from a flag.
    const at = settings.sources && { file: named === undefined ? joinPath(folder, SETTINGS_FILE) : SETTINGS_FILE };
    const hasSiteSection = (ownSettings.site ?? settings.site) !== undefined;
    const definition =
      format === undefined
        ? detectFormat(open(settings, folder, folders), projectFile, formats, { folder, hasSiteSection, report })
        : formatNamed(format, formats, at);
    chosen.push({ ...entry, ownSettings, definition, formatName: definition.name });
  }
  return chosen;
}
