import path from 'node:path';
import { fail } from '../diagnostics/diagnostic.js';
import { quote } from '../diagnostics/suggest.js';
import { fileProblem } from '../engine/file-problem.js';
import type { FormatDefinition } from '../engine/format.js';
import type { Placement } from '../engine/project.js';
import { type Settings, SETTINGS_FILE } from '../settings/settings.js';
import { baseName, contains, normalizePath, parentPath, realPath, relativePath } from '../system/paths.js';
import { ProjectFiles } from '../system/project-files.js';
import { detectFormat, formatNamed } from './select-format.js';

export interface ChosenProject extends Placement {
  readonly definition: FormatDefinition;
}

/** `folders`: those of all the site's projects. One that lies in another is not part of it. */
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

export function refuseUnsafeFolders({ source, out, cacheDir }: Settings): void {
  for (const [name, flag, folder] of [
    ['output', '--out', out],
    ['cache', '--cache-dir', cacheDir],
  ] as const) {
    const refuse = (reason: string): never =>
      fail('unsafe-output', `The ${name} folder ${folder} ${reason}. Choose another with ${flag}.`);
    if (contains(folder, source)) refuse('holds the sources');
    if (['components', '_meta'].some((own) => contains(path.join(source, own), folder)))
      refuse('belongs to the components');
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

/** The projects of the site: those in `sources`, or else the source folder itself. */
export function chooseProjects(
  settings: Settings,
  formats: readonly FormatDefinition[],
  open: OpenFiles = openFiles,
): ChosenProject[] {
  const top = open(settings, '');
  const entries =
    settings.sources && settings.projectFile === undefined
      ? settings.sources.map(({ path: written, format, mount }) => ({ ...locateEntry(written, top), format, mount }))
      : [{ folder: '', projectFile: settings.projectFile, format: settings.format, mount: '' }];
  const folders = entries.map(({ folder }) => folder);

  return entries.map(({ folder, projectFile, format, mount = '' }) => {
    const label = folder === '' ? 'The source folder' : quote(folder);
    const definition =
      format === undefined
        ? detectFormat(open(settings, folder, folders), projectFile, formats, label)
        : formatNamed(format, formats);
    const inSite = normalizePath(mount.replace(/^[\\/]+/, ''));
    return { folder, projectFile, definition, formatName: definition.name, mount: inSite && `${inSite}/` };
  });
}
