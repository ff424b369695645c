// A site is one project, or several that the setting `sources` joins. This folder finds each project's folder, its own
// settings and its format.
import { Project } from '../../engine/project.js';
import type { Services } from '../../engine/services/services.js';
import { FORMATS } from '../../formats/index.js';
import type { LoadedProject } from '../components/component-folders.js';
import type { BuildEnvironment } from '../environment.js';
import type { Run } from '../run.js';
import { chooseProjects } from './projects.js';

/** Finds the site's projects and loads the format of each. Undefined after a fault, which has been reported. */
export async function loadProjects(
  services: Services,
  run: Run,
  environment: Pick<BuildEnvironment, 'openFiles' | 'loadFormat'>,
): Promise<LoadedProject[] | undefined> {
  const { settings } = services;
  const chosen = await chooseProjects(settings, FORMATS, (found) => run.report(found), environment.openFiles);
  if (!run.complete) return undefined;
  const folders = chosen.map(({ folder }) => folder);
  run.result.formats = chosen.map(({ formatName }) => formatName);
  return Promise.all(
    chosen.map(async (placement): Promise<LoadedProject> => {
      const { folder, ownSettings } = placement;
      const format = await environment.loadFormat(placement);
      const open = (): Project =>
        new Project(placement, format, environment.openFiles(settings, folder, folders), services);
      return { folder, support: format.components, ownSettings, open };
    }),
  );
}
