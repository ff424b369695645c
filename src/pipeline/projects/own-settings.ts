import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { type Diagnostic, diagnostic } from '../../diagnostics/diagnostic.js';
import { readSettingsFile } from '../../settings/resolve.js';
import { type Settings, SETTINGS_FILE } from '../../settings/settings.js';
import { realPath } from '../../system/files/paths.js';

/** The settings that say how one project is read. All others concern the whole site, or what its projects are trusted with. */
const PROJECT_SETTINGS = ['format', 'components', 'search', 'site', 'fillpouch', 'cullfront', 'awcm', 'heckweasel'];
/** A project that is also built alone needs these, and nobody expects them to hold in a joined site. */
const BUILD_SETTINGS = ['out', 'cacheDir', 'cache', 'baseUrl', 'sarif', 'jobs', 'dryRun', 'verbose', 'quiet'];
const FILE_SETTINGS = ['$schema', 'version'];

/** The site's setting already says all that the project's does. */
function isCovered(own: unknown, site: unknown): boolean {
  if (Array.isArray(own) && Array.isArray(site)) {
    return own.every((item) => site.some((other) => isDeepStrictEqual(item, other)));
  }
  if (typeof own !== 'object' || typeof site !== 'object') return own === site;
  return isDeepStrictEqual({ ...site, ...own }, { ...site });
}

/** Reads the settings file of a joined project. Each setting either holds for that project, or is reported. */
export async function readOwnSettings(
  folder: string,
  site: Settings,
): Promise<{ settings: Partial<Settings>; diagnostics: Diagnostic[] }> {
  const root = realPath(path.join(site.source, folder));
  if (root === site.source) return { settings: {}, diagnostics: [] };
  const { settings, problems, warnings, placeOf, inputPlaces } = await readSettingsFile(root, site.source);
  if (problems.length > 0) return { settings: {}, diagnostics: problems };

  const entries = Object.entries(settings);
  const diagnostics = entries.flatMap(([key, value]) => {
    if ([...PROJECT_SETTINGS, ...FILE_SETTINGS].includes(key) || isCovered(value, site[key as keyof Settings])) {
      return [];
    }
    const [at, details] = [placeOf?.(key), { subject: key }];
    if (BUILD_SETTINGS.includes(key)) {
      const message = `"${key}" holds only when this project is built alone. Here, the site's own is used.`;
      return [diagnostic('project-setting-overridden', message, at, details)];
    }
    const message = `"${key}" is ignored, because it holds for a whole site and this project is a part of one. Put it in the site's ${SETTINGS_FILE}.`;
    return [diagnostic('project-setting-ignored', message, at, details)];
  });
  const own = Object.fromEntries(entries.filter(([key]) => PROJECT_SETTINGS.includes(key)));
  const places = { ...site.places, inputs: { ...site.places.inputs, ...inputPlaces } };
  return { settings: { ...own, places }, diagnostics: [...warnings, ...diagnostics] };
}
