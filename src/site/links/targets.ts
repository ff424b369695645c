// Where a link leads: to a page, to a file of the site, into the repository, or nowhere. These are derivations, so a page
// is rebuilt only when the target of one of its own links changes. Paths count from the top of the repository unless a
// comment says otherwise.
import type { Context, Derivation } from '../../engine/contract/context.js';
import { encodePath } from '../../languages/html/text.js';
import { MARKDOWN_FILE } from '../../languages/markdown/file-name.js';
import { extensionOf, fromTop, joinPath, leavesFolder, parentPath, pathBelow } from '../../system/files/paths.js';
import { HOME, type SiteModel } from '../model.js';
import { GitIgnore } from '../sources/gitignore.js';
import { fromSource, hasDotName, isAtOrBelow, MEDIA_FILE } from '../sources/names.js';
import { pathInSite, pathsOfUrl } from '../sources/symlinks.js';
import { blobPicture, fileOfPage, rawPage, repositoryPage } from './github.js';
import { readsAsVault, wikiTarget } from './vault.js';

/** Where the pictures go that pages show from elsewhere in the repository. */
const BORROWED_FOLDER = 'repository-files';

/** A reader follows a link, a page embeds a picture or the like, or a link asks for the source text of a file. */
export type LinkUse = 'follow' | 'embed' | 'source';

export type Target =
  /** `path` is an output path. */
  | { readonly kind: 'page' | 'file'; readonly path: string }
  /** A file that is published only because a page uses it, by a copy from `source` to `path`. */
  | { readonly kind: 'borrowed'; readonly path: string; readonly source: string }
  | { readonly kind: 'repository'; readonly url: string }
  | { readonly kind: 'draft' | 'private' | 'unpublished' | 'missing' };

const MISSING: Target = { kind: 'missing' };

export function repositoryOf({ checkout }: Pick<SiteModel, 'checkout'>, context: Context): string | undefined {
  const address = context.setting('site')?.repository ?? checkout.address;
  return address ? address.replace(/(?:\.git)?\/*$/, '') : undefined;
}

/** Whether the set holds the path or a folder above it. */
function covers(paths: ReadonlySet<string>, path: string): boolean {
  return path !== '' && (paths.has(path) || covers(paths, parentPath(path)));
}

function isPublicPicture(path: string): boolean {
  return MEDIA_FILE.test(path) && !hasDotName(path) && !path.split('/').includes('node_modules');
}

class TargetFinder {
  constructor(
    private readonly site: SiteModel,
    private readonly context: Context,
    private readonly use: LinkUse,
  ) {}

  find(path: string): Target {
    if (leavesFolder(path)) {
      const page = this.site.isReadOnGitHub ? repositoryPage(path) : undefined;
      return page === undefined ? MISSING : this.ofRepositoryPage(page);
    }
    const published = this.#inSite(path) ?? this.#inSite(pathInSite(path, this.site.symlinks));
    if (!published) return this.#outsideSite(path);
    return (this.#readsBetterInRepository(published) ? this.#sourceView(path) : undefined) ?? published;
  }

  /** `page` is what follows the repository's address, such as `issues` or `raw/main/logo.png`. */
  ofRepositoryPage(page: string): Target {
    const isEmbedded = this.use === 'embed';
    const inRepository = this.#inRepository(isEmbedded ? rawPage(page) : page);
    // A site's own copy of a picture also shows when the repository is private.
    const file = isEmbedded || !inRepository ? fileOfPage(page) : undefined;
    const own = file === undefined || leavesFolder(file) ? MISSING : this.find(file);
    return 'path' in own ? own : (inRepository ?? { kind: 'unpublished' });
  }

  #inRepository(page: string): Target | undefined {
    const repository = repositoryOf(this.site, this.context);
    return repository === undefined ? undefined : { kind: 'repository', url: `${repository}/${encodePath(page)}` };
  }

  /** Undefined for what has no source of that name, such as a listing. */
  #sourceView(path: string): Target | undefined {
    const { site, context } = this;
    if (context.find(fromSource(path, site.checkout, context), context.workspace).kind !== 'file') return undefined;
    return this.#inRepository(`blob/HEAD/${site.checkout.realPath(path)}`);
  }

  #readsBetterInRepository(target: Target): boolean {
    if (!this.site.isReadOnGitHub || this.use === 'embed' || !('path' in target)) return false;
    // A browser would download a file such as LICENSE, which the repository shows.
    return this.use === 'source' || (extensionOf(target.path) === '' && !target.path.startsWith('.'));
  }

  #inSite(inRepository: string): Target | undefined {
    const { pages, bySource, copies, drafts, copiesOfDrafts, unmade, checkout } = this.site;
    if (!isAtOrBelow(checkout.prefix, inRepository)) return undefined;
    const path = pathBelow(checkout.prefix, inRepository);
    const failed = unmade.get(path);
    if (failed !== undefined) return { kind: 'file', path: failed };
    if (copies.has(path) && !bySource.has(path)) return { kind: 'file', path };
    const page = bySource.get(path) ?? pages.get(path) ?? pages.get(joinPath(path, HOME)) ?? bySource.get(`${path}.md`);
    if (page) return { kind: page.body?.kind === 'document' ? 'file' : 'page', path: page.path };
    // The plan saw no use for it, but a template may put a file's name together.
    if (copiesOfDrafts.has(path)) return { kind: 'borrowed', path, source: path };
    return drafts.has(path) || drafts.has(`${path}.md`) ? { kind: 'draft' } : undefined;
  }

  #outsideSite(inRepository: string): Target {
    const { site, context } = this;
    const { checkout } = site;
    const path = fromSource(inRepository, checkout, context);
    const found = context.find(path, context.workspace);
    // Letter case counts on GitHub, though not for `find`.
    const isExact =
      `/${inRepository}`.endsWith(`/${found.path.replace(/^(?:\.\.(?:\/|$))+/, '')}`) || /\.\.$/.test(found.path);
    if ((found.kind !== 'file' && found.kind !== 'folder') || !isExact) return MISSING;
    const isFolder = found.kind === 'folder';
    const isInSource = !leavesFolder(path);
    if (isInSource && covers(site.ignored, path)) return MISSING;
    if (isInSource && covers(site.privateFiles, path)) return this.#privateFile(inRepository);
    const realPath = checkout.realPath(inRepository);
    if (!isInSource && new GitIgnore(context, checkout).ignores(realPath, isFolder)) return MISSING;

    const isBorrowed = this.use === 'embed' && !isInSource && !isFolder;
    if (isBorrowed && isPublicPicture(path) && isPublicPicture(fromSource(realPath, checkout, context))) {
      return { kind: 'borrowed', path: `${BORROWED_FOLDER}/${inRepository}`, source: path };
    }
    const view = isFolder ? 'tree' : this.use === 'embed' ? 'raw' : 'blob';
    return this.#inRepository(`${view}/HEAD/${realPath}`) ?? { kind: 'unpublished' };
  }

  /** One that git tracks can be seen in the repository by those who may see the repository. */
  #privateFile(path: string): Target {
    const isThere = this.use !== 'embed' && this.site.checkout.isTracked(path);
    return (isThere ? this.#inRepository(`blob/HEAD/${path}`) : undefined) ?? { kind: 'private' };
  }
}

/** In a joined site such a link stays as it is written, for the site checks to judge. `path` is as `target` takes it. */
function leadsToOtherProject(path: string, context: Context): boolean {
  const sources = context.setting('sources');
  if (!sources) return false;
  const inSite = joinPath(path.startsWith('/') ? '' : context.mount, path.replace(/^\/+/, ''));
  if (extensionOf(inSite) !== '') return /\.html?$/i.test(inSite);
  const mounts = sources.map(({ mount = '' }) => `${fromTop(mount)}/`);
  return inSite === '' || mounts.some((mount) => mount !== context.mount && `${inSite}/`.startsWith(mount));
}

/** The target of the first of the candidates that exists. */
function firstTarget(site: SiteModel, context: Context, path: string, candidates: string[], use: LinkUse): Target {
  const finder = new TargetFinder(site, context, use);
  for (const candidate of candidates) {
    const found = finder.find(candidate);
    const isUnpublished = found.kind === 'repository' || found.kind === 'unpublished';
    if (isUnpublished && leadsToOtherProject(path, context)) break;
    if (found.kind !== 'missing') return found;
  }
  return MISSING;
}

/** What a path that is written in `file` leads to, for a caller in the plan. Both count from the source folder. */
export function targetOfUrl(site: SiteModel, context: Context, file: string, path: string): Target {
  const { prefix } = site.checkout;
  const candidates = path.startsWith('/')
    ? [joinPath(prefix, fromTop(path)), fromTop(path)]
    : pathsOfUrl(joinPath(prefix, file), path, site.symlinks);
  return firstTarget(site, context, joinPath(parentPath(file), path), candidates, 'follow');
}

/** What a link leads to. `path` counts from the source folder, or starts with a slash. */
export const target: Derivation<SiteModel, [path: string, use: LinkUse], Target> = {
  name: 'target',
  basis: ({ pages, bySource, copies, drafts, copiesOfDrafts, ignored, privateFiles, symlinks, checkout }) => [
    [pages, bySource].map((named) => Array.from(named, ([name, { path, body }]) => [name, path, body?.kind])),
    [copies, drafts, copiesOfDrafts, ignored, privateFiles, symlinks].map((paths) => [...paths]),
    [checkout.prefix, checkout.address, checkout.excludesAt('')],
  ],
  compute(site, context, path, use) {
    const { prefix } = site.checkout;
    const bare = fromTop(path);
    const candidates = [joinPath(prefix, bare)];
    // A leading slash means the top of the repository on GitHub, and the top of the site everywhere else.
    if (site.isReadOnGitHub && path.startsWith('/') && prefix !== '' && bare !== '') {
      candidates.splice(MARKDOWN_FILE.test(bare) ? 0 : 1, 0, bare);
    }
    return firstTarget(site, context, path, candidates, use);
  },
  describe: (path) => `where the link to ${path} leads`,
  sources: () => [],
};

/**
 * The same for a relative URL in a source that is reached through a symbolic link. `file` counts from the source
 * folder.
 */
export const targetFromSymlink: Derivation<SiteModel, [file: string, url: string, use: LinkUse], Target> = {
  name: 'target from symlink',
  compute(site, context, file, url, use) {
    const candidates = pathsOfUrl(joinPath(site.checkout.prefix, file), url, site.symlinks);
    return firstTarget(site, context, joinPath(parentPath(file), url), candidates, use);
  },
  describe: (_, url) => `where the link to ${url} leads`,
  sources: () => [],
};

/** The same for a picture that is given by the full URL of its page on GitHub. `missing` leaves the URL as it is. */
export const targetOfBlobUrl: Derivation<SiteModel, [url: string], Target> = {
  name: 'target of blob URL',
  compute(site, context, url) {
    const own = repositoryOf(site, context);
    const picture = blobPicture(url, own);
    if (!picture) return MISSING;
    if (picture.repository === own) return new TargetFinder(site, context, 'embed').ofRepositoryPage(picture.page);
    return { kind: 'repository', url: `${picture.repository}/${encodePath(rawPage(picture.page))}` };
  },
  describe: (url) => `where the picture ${url} comes from`,
  sources: () => [],
};

/** What decides how a page's URLs are read. The symbolic links count from the source folder. */
export const linkRules: Derivation<SiteModel, [], { isReadOnGitHub: boolean; symlinks: string[] }> = {
  name: 'link rules',
  compute: ({ isReadOnGitHub, symlinks, checkout }) => ({
    isReadOnGitHub,
    symlinks: Array.from(symlinks.keys(), (link) => pathBelow(checkout.prefix, link)),
  }),
};

/** Whether a page's text has an id or an anchor's name in just this spelling. True where that cannot be known. */
export const hasExactId: Derivation<SiteModel, [path: string, id: string], boolean> = {
  name: 'has exact id',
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

export const LINK_DERIVATIONS = [
  hasExactId,
  linkRules,
  repository,
  target,
  targetFromSymlink,
  targetOfBlobUrl,
  readsAsVault,
  wikiTarget,
];
