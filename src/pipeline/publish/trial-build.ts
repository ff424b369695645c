import { Cache } from '../../engine/cache/cache.js';
import { Services } from '../../engine/services/services.js';
import type { Settings } from '../../settings/settings.js';
import { type LoadedText, ProjectFiles } from '../../system/files/project-files.js';
import type { OutputFile } from '../output/output-file.js';
import { OutputFiles } from '../output/output-files.js';
import { planProjects } from '../plan.js';
import { loadProjects } from '../projects/load.js';
import { type OpenFiles, openFiles } from '../projects/projects.js';
import { renderProjects } from '../render.js';
import { Run } from '../run.js';

/** What a site would be made from. Paths of sources are absolute. */
export interface Trial {
  /** The sources whose text was read. */
  readonly read: ReadonlySet<string>;
  readonly files: ReadonlyMap<string, OutputFile>;
}

/**
 * Renders the site in memory as though `folder` were not the output or cache folder. Only a format knows which files
 * are its sources, and this asks any format. It runs no project code, makes no request, and reports nothing.
 */
export async function trialBuild(settings: Settings, folder: string): Promise<Trial> {
  const read = new Set<string>();
  class WatchedFiles extends ProjectFiles {
    override text(file: string): LoadedText {
      read.add(this.absolute(file));
      return super.text(file);
    }
  }
  const open: OpenFiles = (...where) => {
    const { options } = openFiles(...where);
    const ownFolders = options.ownFolders.filter((own) => own !== folder);
    return new WatchedFiles({ ...options, ownFolders, alwaysListed: folder });
  };

  const run = new Run({});
  const services = new Services({ ...settings, safe: true, markdown: 'marked', jobs: 1 }, new Cache(), []);
  const output = new OutputFiles(() => undefined);
  await run.attempt(async () => {
    const projects = await loadProjects(services, run, {
      openFiles: open,
      loadFormat: ({ definition }) => definition.load(),
    });
    // Detection looks into files that are no sources.
    read.clear();
    if (projects) await renderProjects(await planProjects(projects, new Map(), run), output, services, run);
  });
  services.close();
  return { read, files: output.files };
}
