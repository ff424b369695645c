import { declaredBase } from '../../languages/html/facts.js';
import { candidateFiles, resolveUrl, route, urlOf } from '../../checks/urls.js';
import type { Plan } from '../../engine/contract/format.js';
import type { Project } from '../../engine/project.js';
import { isHidden } from '../../system/files/hidden-files.js';
import { joinPath, leavesFolder } from '../../system/files/paths.js';
import { hasBasePath, ROOT_ABSOLUTE } from './base-path.js';
import type { OutputFile } from './output-file.js';
import type { OutputFiles } from './output-files.js';

const MAY_BE_REQUEST = ['partial', 'route', 'unchecked'];
/** A form that posts to contact.php must not publish that program's source. */
const SAFE_TO_SERVE = /\.(?:html?|svg|txt|json|png|jpe?g|gif|webp|avif)$/i;

/** Publishes the project's files that its outputs link to, and what those link to in turn. */
export function addLinkedAssets(
  site: OutputFiles,
  project: Project,
  { folder, within }: NonNullable<Plan['linkedAssets']>,
  add: (path: string, source: string) => OutputFile | undefined,
): void {
  const { mount } = project.placement;
  const address = project.services.settings.baseUrl;
  const pending = [...site.files.values()].filter(
    (file) => file.folder === project.placement.folder && file.mount === mount,
  );
  const baseOf = ({ path, facts }: OutputFile): string => {
    const declared = declaredBase(facts);
    return (
      URL.parse(declared === undefined ? '' : served(declared), urlOf(path, address))?.href ?? urlOf(path, address)
    );
  };
  const served = (url: string): string =>
    ROOT_ABSOLUTE.test(url) && !hasBasePath(url, address.path) ? address.path + mount + url.slice(1) : url;
  const isInnerProjects = (source: string): boolean =>
    project.files.options.unlisted?.some((inner) => !leavesFolder(inner) && source.startsWith(`${inner}/`)) ?? false;
  // A partial's URLs count from the page that loads it, which may be any of them.
  const pageBases = new Set(
    pending.filter((file) => !file.partial && file.isPage).map((file) => new URL('.', baseOf(file)).href),
  );

  for (const file of pending) {
    const isPartial = file.facts?.type === 'html' && (file.partial === true || !file.facts.whole);
    const bases = isPartial ? [...pageBases, baseOf(file)] : [baseOf(file)];
    for (const [kind, url] of file.facts?.links ?? []) {
      for (const base of url.startsWith('#') ? [] : bases) {
        const destination = resolveUrl(served(url), base, address);
        if (destination.where !== 'inside' || !destination.path.startsWith(mount)) continue;
        if (route(destination.path, site.files) || destination.path.split('/').some(isHidden)) continue;
        for (const path of candidateFiles(destination.path.slice(mount.length))) {
          if (MAY_BE_REQUEST.includes(kind) && !SAFE_TO_SERVE.test(path)) continue;
          const found = project.files.find(joinPath(folder, path), within);
          const added = found.kind === 'file' && !isInnerProjects(found.path) ? add(path, found.path) : undefined;
          if (!added) continue;
          pending.push(added);
          break;
        }
      }
    }
  }
}
