import type { Context, Derivation, DerivingContext } from '../../engine/contract/context.js';
import { encodePath } from '../../languages/html/text.js';
import {
  extensionOf,
  fromTop,
  isBelow,
  joinPath,
  leavesFolder,
  normalizePath,
  parentPath,
  pathBelow,
} from '../../system/files/paths.js';
import { MARKDOWN_FILE } from '../../languages/markdown/file-name.js';
import { isPrivate } from '../sources/names.js';
import { matches, rulesAbove } from '../sources/gitignore.js';
import { HOME, type SiteModel } from '../model.js';

/** Where the pictures go that pages show from elsewhere in the repository. */
const BORROWED_FOLDER = 'repository-files';
const MEDIA = /\.(?:a?png|avif|gif|ico|jpe?g|svg|webp|mp[34]|ogg|webm)$/i;
/** On GitHub, `../../issues` leads from a file at the top to a page of the repository. */
const REPOSITORY_PAGE =
  /^\.\.\/\.\.\/((?:issues|pulls?|wiki|releases|tags|actions|discussions|security|graphs|commits?|compare|labels|milestones|tree|blob)(?:\/.*)?)$/;

export type Target =
  | { readonly kind: 'page' | 'file'; readonly path: string }
  /** A file outside the source folder, to be copied to `path`. */
  | { readonly kind: 'borrowed'; readonly path: string; readonly source: string }
  | { readonly kind: 'repository'; readonly url: string }
  | { readonly kind: 'draft' | 'unpublished' | 'missing' };

export function repositoryOf({ checkout }: Pick<SiteModel, 'checkout'>, context: Context): string | undefined {
  const address = context.setting('site')?.repository ?? checkout.address;
  return address ? address.replace(/(?:\.git)?\/*$/, '') : undefined;
}

function inSite({ pages, bySource, copies, drafts, unmade }: SiteModel, path: string): Target | undefined {
  const failed = unmade.get(path);
  if (failed !== undefined) return { kind: 'file', path: failed };
  if (copies.has(path) && !bySource.has(path)) return { kind: 'file', path };
  const page = bySource.get(path) ?? pages.get(path) ?? pages.get(joinPath(path, HOME)) ?? bySource.get(`${path}.md`);
  if (page) return { kind: page.body?.kind === 'document' ? 'file' : 'page', path: page.path };
  return drafts.has(path) ? { kind: 'draft' } : undefined;
}

function isIgnored(site: SiteModel, path: string): boolean {
  return path !== '' && (site.ignored.has(path) || isIgnored(site, parentPath(path)));
}

/** `inRepository` counts from the top of the repository. */
function resolve(site: SiteModel, context: DerivingContext<SiteModel>, inRepository: string, isShown: boolean): Target {
  const { prefix } = site.checkout;
  const isInside = inRepository === prefix || isBelow(prefix, inRepository);
  const path = isInside ? pathBelow(prefix, inRepository) : joinPath(context.workspace, inRepository);
  const linkTo = (page: string): Target | undefined => {
    const repository = repositoryOf(site, context);
    return repository === undefined ? undefined : { kind: 'repository', url: `${repository}/${encodePath(page)}` };
  };
  if (leavesFolder(inRepository)) {
    const page = REPOSITORY_PAGE.exec(inRepository)?.[1];
    return page === undefined ? { kind: 'missing' } : (linkTo(page) ?? { kind: 'unpublished' });
  }

  const published = isInside ? inSite(site, path) : undefined;
  // A browser would download a file such as LICENSE, which the repository shows.
  const isBare = published?.kind === 'file' && !isShown && extensionOf(published.path) === '' && !path.startsWith('.');
  if (published) return (isBare ? linkTo(`blob/HEAD/${inRepository}`) : undefined) ?? published;

  const found = context.find(path, context.workspace);
  // Letter case counts on GitHub, though not for `find`.
  const isExact =
    `/${inRepository}`.endsWith(`/${found.path.replace(/^(?:\.\.(?:\/|$))+/, '')}`) || /\.\.$/.test(found.path);
  if ((found.kind !== 'file' && found.kind !== 'folder') || !isExact) return { kind: 'missing' };
  const spelled = found.kind === 'folder' ? `${inRepository}/` : inRepository;
  const isLocalOnly = isInside
    ? isIgnored(site, path)
    : matches(rulesAbove(context, inRepository), spelled) && !site.checkout.forced.has(inRepository);
  if (isLocalOnly) return { kind: 'missing' };
  if (isShown && !isInside && found.kind === 'file' && MEDIA.test(path) && !isPrivate(path)) {
    return { kind: 'borrowed', path: `${BORROWED_FOLDER}/${inRepository}`, source: path };
  }
  const view = found.kind === 'folder' ? 'tree' : isShown ? 'raw' : 'blob';
  return linkTo(`${view}/HEAD/${inRepository}`) ?? { kind: 'unpublished' };
}

/** In a joined site such a link stays as it is written, for the site checks to judge. */
function leadsToOtherProject(path: string, context: DerivingContext<SiteModel>): boolean {
  const sources = context.setting('sources');
  if (!sources) return false;
  const inSite = joinPath(path.startsWith('/') ? '' : context.mount, path.replace(/^\/+/, ''));
  if (extensionOf(inSite) !== '') return /\.html?$/i.test(inSite);
  const mounts = sources.map(({ mount = '' }) => `${fromTop(mount)}/`);
  return inSite === '' || mounts.some((mount) => mount !== context.mount && `${inSite}/`.startsWith(mount));
}

/** What a link leads to. `path` counts from the source folder or starts with a slash; `isShown` is for pictures. */
export const target: Derivation<SiteModel, [path: string, isShown: boolean], Target> = {
  name: 'target',
  basis: ({ pages, bySource, copies, drafts, ignored, checkout }) => [
    [pages, bySource].map((named) => Array.from(named, ([name, { path, body }]) => [name, path, body?.kind])),
    [copies, drafts, ignored].map((paths) => [...paths]),
    [checkout.prefix, checkout.address],
  ],
  compute(site, context, path, isShown) {
    const { prefix } = site.checkout;
    const bare = normalizePath(path.replace(/^\/+/, ''));
    const readings = [joinPath(prefix, bare)];
    // A leading slash means the top of the repository on GitHub, and the top of the site everywhere else.
    if (path.startsWith('/') && prefix !== '' && bare !== '') {
      readings.splice(MARKDOWN_FILE.test(bare) ? 0 : 1, 0, bare);
    }
    for (const reading of readings) {
      const found = resolve(site, context, reading, isShown);
      const isUnpublished = found.kind === 'repository' || found.kind === 'unpublished';
      if (isUnpublished && leadsToOtherProject(path, context)) break;
      if (found.kind !== 'missing') return found;
    }
    return { kind: 'missing' };
  },
  describe: (path) => `where the link to ${path} leads`,
  sources: () => [],
};

/** Whether a page's text has an id or an anchor's name in just this spelling. True where that cannot be known. */
export const spellsId: Derivation<SiteModel, [path: string, id: string], boolean> = {
  name: 'spells id',
  compute({ pages }, context, path, id) {
    const { body, document } = pages.get(path) ?? {};
    if (!body || !document) return true;
    const { ids, names } = document.details.outline;
    if (names.includes(id) || ids.some(([own]) => own === id)) return true;
    // In pandoc's Markdown, any span, block or link may be given an id.
    return context.setting('markdown') === 'pandoc' && body.source.text.includes(`{#${id}`);
  },
  describe: (path, id) => `whether ${path} spells out the id "${id}"`,
};

export const repository: Derivation<SiteModel, [], string | undefined> = {
  name: 'repository',
  compute: repositoryOf,
  describe: () => "the repository's address",
};
