// Which pages are drafts, and which other files stay out of the site with them.
import { diagnostic, rethrowUnlessDiagnostic } from '../../diagnostics/diagnostic.js';
import { firstFew, quote } from '../../diagnostics/suggest.js';
import { META_FOLDER } from '../../engine/contract/components.js';
import type { Context } from '../../engine/contract/context.js';
import type { Copy, PlanContext } from '../../engine/contract/format.js';
import { outlineOf } from '../../languages/html/outline.js';
import { encodePath, percentDecode } from '../../languages/html/text.js';
import type { Syntax } from '../../languages/markdown/syntax.js';
import { baseName, fromTop, joinPath, parentPath } from '../../system/files/paths.js';
import { addTo } from '../../system/multimap.js';
import { type Fields, placeOf, stringsOf, textOf } from '../data/fields.js';
import { DRAFT_KEYS, flagOf, isMisspeltNo } from '../data/keys.js';
import { HOME, type PageSource, type SiteSources } from '../model.js';
import { matcherOf } from './gitignore.js';
import { DATA_FOLDER, LAYOUT_FOLDER, MEDIA_FILE } from './names.js';
import { peekText } from './peek.js';

const ATTACHMENT = /\.(?:pdf|docx?|xlsx?|pptx?|od[tsp]|csv|zip|mov|m4[av]|wav|heic|tiff?|bmp)$/i;
/** A published file of these kinds may name a picture that it needs. */
const MAY_NAME_FILES = /\.(?:css|m?js|json|webmanifest|xml|svg|html?)$/i;
/** Browsers ask for these without any link to them. */
const SITE_FILE = /^(?:favicon|apple-touch-icon)[^/]*$|^\.well-known\//;
/** Obsidian's way to show a file or link to it, by its name alone, which only the finished site could look up. */
const WIKI_LINK = /\[\[([^[\]|#\\\n]+)/g;
const MAX_URL_LENGTH = 300;

/** A value that is neither yes nor no makes a draft too, with a warning: a page cannot be called back once it is out. */
export function isDraft(fields: Fields, context: Context): boolean {
  for (const [key, withholding] of DRAFT_KEYS) {
    const field = fields.get(key);
    if (!field) continue;
    const flag = flagOf(field);
    if (flag === withholding) return true;
    const isEmpty = field.value === null || field.value === '';
    if (isEmpty && key === 'draft') {
      const message = '"draft" has no value, so the page is published. Write true or false.';
      context.report(diagnostic('doubtful-value', message, placeOf(field), { subject: key }));
    }
    // Many blogs give the day of publication as `published`, and papers the place.
    if (isEmpty || flag !== undefined || (key !== 'draft' && !isMisspeltNo(field))) continue;
    const message = `This value of ${quote(key)} cannot be used, so the page is left out as a draft. Write true or false.`;
    context.report(diagnostic('ignored-value', message, placeOf(field), { subject: key }));
    return true;
  }
  return false;
}

/** The paths that a draft shows, links to, or names in its front matter. */
async function pathsUsedBy(
  { body, fields }: PageSource,
  syntax: readonly Syntax[],
  context: PlanContext,
): Promise<string[]> {
  const { kind, source, start } = body;
  const urls = [...fields.values()].flatMap(stringsOf).map((field) => textOf(field) ?? '');
  try {
    const { links } =
      kind === 'markdown'
        ? (await context.readMarkdown(source, syntax, start)).details.outline
        : outlineOf(source.text.slice(start));
    for (const [, url] of links) urls.push(url);
  } catch (thrown) {
    // A fault in a draft does not stop the site.
    rethrowUnlessDiagnostic(thrown);
  }
  return urls
    .map((url) => percentDecode(url.replace(/[?#].*/s, '')))
    .map((path) => (path.startsWith('/') ? fromTop(path) : joinPath(parentPath(source.path), path)));
}

/** The files that drafts use or that share a draft's folder, each with the source that withholds it. */
async function filesOfDrafts(
  { copies = [], fieldsOfFolder }: SiteSources,
  drafts: readonly PageSource[],
  published: readonly PageSource[],
  syntax: readonly Syntax[],
  context: PlanContext,
): Promise<Map<string, string>> {
  const usedBy = new Map<string, string>();
  const embeddedBy = new Map<string, string>();
  const draftFolders = new Map<string, string>();
  for (const draft of drafts) {
    const file = draft.body.source.path;
    for (const path of await pathsUsedBy(draft, syntax, context)) usedBy.set(path, file);
    for (const [, name = ''] of draft.body.source.text.matchAll(WIKI_LINK)) embeddedBy.set(baseName(name), file);
    if (baseName(draft.path) === HOME) draftFolders.set(parentPath(file), file);
    for (let folder = parentPath(file); folder !== ''; folder = parentPath(folder)) {
      const isDraftFolder = !draftFolders.has(folder) && fieldsOfFolder && isDraft(fieldsOfFolder(folder), context);
      if (isDraftFolder) draftFolders.set(folder, file);
    }
  }
  for (const { body } of published) {
    for (let folder = parentPath(body.source.path); folder !== ''; folder = parentPath(folder)) {
      draftFolders.delete(folder);
    }
  }

  const owners = new Map<string, string>();
  const included = matcherOf(context.setting('site')?.include ?? []);
  for (const { source } of copies) {
    let owner =
      MEDIA_FILE.test(source) || ATTACHMENT.test(source)
        ? (usedBy.get(source) ?? embeddedBy.get(baseName(source)))
        : undefined;
    for (let folder = parentPath(source); folder !== ''; folder = parentPath(folder)) {
      owner ??= draftFolders.get(folder);
    }
    if (owner !== undefined && !SITE_FILE.test(source) && !included.ignores(source)) owners.set(source, owner);
  }
  return owners;
}

/** A published text. `folder` is where its URLs count from, which for a layout or a script is not known. */
interface PublishedText {
  readonly text: string;
  readonly folder?: string;
}

function* publishedTexts(
  pages: readonly PageSource[],
  copies: readonly Copy[],
  context: Context,
): Generator<PublishedText> {
  for (const { body, fields } of pages) {
    const folder = body.isTemplate ? undefined : parentPath(body.source.path);
    yield { text: body.source.text, folder };
    yield { text: [...fields.values()].flatMap(stringsOf).map(textOf).join('\n'), folder };
  }
  yield { text: context.setting('site')?.stylesheets?.join('\n') ?? '' };
  const inputs = [LAYOUT_FOLDER, DATA_FOLDER, META_FOLDER]
    .flatMap((folder) => context.walk(folder, context.workspace))
    .map(({ path }) => path);
  for (const path of [...inputs, ...copies.map(({ source }) => source).filter((file) => MAY_NAME_FILES.test(file))]) {
    yield { text: peekText(path, context) };
  }
}

/**
 * Those of the files that a text names. It errs towards finding a name, since a file that is needed must not go
 * missing.
 */
function namedIn(texts: Iterable<PublishedText>, files: Iterable<string>): Set<string> {
  const byName = new Map<string, string[]>();
  for (const file of files) {
    for (const name of new Set([file, encodePath(file)].map(baseName))) addTo(byName, name, file);
  }
  const names = [...byName.keys()].sort((left, right) => right.length - left.length);
  const anyName = new RegExp(names.map((name) => name.replace(/[^\w]/g, '\\$&')).join('|'), 'g');
  const named = new Set<string>();
  for (const { text, folder } of texts) {
    for (const { 0: name, index } of text.matchAll(anyName)) {
      const before = text.slice(Math.max(0, index - MAX_URL_LENGTH), index).split(/[\s"'`<>()[\]{}=,]/);
      const url = percentDecode((before.at(-1) ?? '') + name);
      const isNamed = (file: string): boolean =>
        (url.includes('/') && `/${url}`.endsWith(`/${file}`)) ||
        (folder === undefined
          ? `/${file}`.endsWith(`/${url.replace(/^(?:\.*\/)+/, '')}`)
          : joinPath(folder, url) === file);
      for (const file of byName.get(name)?.filter(isNamed) ?? []) named.add(file);
    }
  }
  return named;
}

/** The copies that belong to drafts and that nothing published names. A notice on each draft lists them. */
export async function copiesOfDrafts(
  sources: SiteSources,
  drafts: ReadonlySet<PageSource>,
  syntax: readonly Syntax[],
  context: PlanContext,
): Promise<Set<string>> {
  const { pages, copies = [] } = sources;
  if (drafts.size === 0 || copies.length === 0) return new Set();
  const published = pages.filter((page) => !drafts.has(page));
  const owners = await filesOfDrafts(sources, [...drafts], published, syntax, context);
  if (owners.size === 0) return new Set();
  // A style sheet that turns out to be needed may name further files.
  for (
    let unread = copies.filter(({ source }) => !owners.has(source)), texts = published;
    owners.size > 0;
    texts = []
  ) {
    const named = namedIn(publishedTexts(texts, unread, context), owners.keys());
    if (named.size === 0) break;
    for (const file of named) owners.delete(file);
    unread = copies.filter(({ source }) => named.has(source));
  }

  const byDraft = new Map<string, string[]>();
  for (const [file, draft] of owners) addTo(byDraft, draft, quote(file));
  for (const [file, names] of byDraft) {
    const message = `This draft's own files are left out with it: ${firstFew(names, 5)}. To publish one, add it to site.include.`;
    context.report(diagnostic('withheld-file', message, { file }));
  }
  return new Set(owners.keys());
}
