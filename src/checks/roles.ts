import type { CheckedFile } from './site.js';
import type { View, Views } from './views.js';

export interface Role {
  /** The pages that load the file with htmx. */
  readonly hosts: readonly View[];
  /** Whether a visitor also opens it as a page of its own. */
  readonly standalone: 'always' | 'perhaps' | 'never';
}

const PAGE: Role = { hosts: [], standalone: 'always' };

/** Tells the partials of a site from its pages. */
export function findRoles(views: Views): (file: CheckedFile) => Role {
  const pages = [...views.site.files.values()].filter((file) => file.facts?.type === 'html');
  const loaders = pages.filter((file) => file.facts?.links.some(([kind]) => kind === 'partial'));
  const loaded = new Set(loaders.flatMap((file) => views.of(file).members.slice(1)));

  const visited = new Set<CheckedFile | undefined>();
  if ([...loaded].some((file) => file.facts?.whole)) {
    for (const page of pages) {
      for (const [kind, url] of page.facts?.links ?? []) {
        if (kind === 'page' && !url.startsWith('#')) visited.add(views.of(page).fileAt(url));
      }
    }
  }
  const isPage = (file: CheckedFile): boolean =>
    !file.partial &&
    (!loaded.has(file) || file.path === 'index.html' || (file.facts?.whole === true && visited.has(file)));

  const hosts = new Map<CheckedFile, View[]>();
  for (const view of loaders.filter(isPage).map((page) => views.of(page))) {
    for (const member of view.members.slice(1)) {
      const known = hosts.get(member);
      if (known) known.push(view);
      else hosts.set(member, [view]);
    }
  }
  return (file) => {
    if (isPage(file)) return PAGE;
    return { hosts: hosts.get(file) ?? [], standalone: file.facts?.whole && !file.partial ? 'perhaps' : 'never' };
  };
}
