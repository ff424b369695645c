// GitHub Pages cannot redirect, so each old URL in `redirect_from` gets a small page that sends the browser on.
import { diagnostic } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Context, RenderContext } from '../../engine/contract/context.js';
import type { Job, Rendered } from '../../engine/contract/format.js';
import { percentDecode } from '../../languages/html/text.js';
import { foldName, joinPath, leavesFolder, normalizePath } from '../../system/files/paths.js';
import { HAS_SCHEME_OR_HOST, Links } from '../links/links.js';
import { Templates } from '../theme/templates.js';
import { placeOf, textOf } from '../data/fields.js';
import { Keys } from '../data/keys.js';
import type { Syntax } from '../../languages/markdown/syntax.js';
import { addressOf } from '../../steps/addresses.js';
import { HOME, type SiteModel } from '../model.js';

export interface RedirectJob {
  readonly kind: 'redirect';
  readonly path: string;
  readonly to: string;
}

/** The file that GitHub Pages serves for an old URL. A folder's index answers with or without the closing slash. */
function fileFor(url: string): string {
  const path = normalizePath(percentDecode(url).replace(/^\/+/, ''));
  if (/\.html?$/i.test(path)) return path;
  return /\.md$/i.test(path)
    ? path.replace(/(?<=^|\/)readme\.md$/i, HOME).replace(/\.md$/i, '.html')
    : joinPath(path, HOME);
}

export function redirectJobs({ pages, copies }: SiteModel, context: Context): Job<RedirectJob>[] {
  const jobs: Job<RedirectJob>[] = [];
  let owners: Map<string, string> | undefined;
  for (const page of pages.values()) {
    for (const field of new Keys(page.fields, context).list('redirect_from')) {
      owners ??= new Map([...pages.keys(), ...copies].map((path) => [foldName(path), path]));
      const url = textOf(field) ?? '';
      const path = fileFor(url);
      const owner = owners.get(foldName(path));
      const isPath = !HAS_SCHEME_OR_HOST.test(url) && !/[?#]|,\s/.test(url) && !leavesFolder(path);
      if (isPath && owner === undefined) {
        owners.set(foldName(path), page.path);
        jobs.push({ page: path, origin: placeOf(field), data: { kind: 'redirect', path, to: page.path } });
      } else if (owner !== page.path) {
        const cause = isPath
          ? `already leads to ${quote(owner ?? '')}. Remove one of the two`
          : 'is no path of this site. Write one such as /old/page.html, or a list such as [/one, /two]';
        context.report(diagnostic('ignored-value', `${quote(url)} ${cause}.`, placeOf(field), { subject: url }));
      }
    }
  }
  return jobs;
}

export async function renderRedirect(
  { path, to }: RedirectJob,
  syntax: readonly Syntax[],
  context: RenderContext<SiteModel>,
): Promise<Rendered> {
  const origin = { file: path };
  const templates = new Templates(
    { path, origin, redirectsTo: to },
    new Links(path, undefined, context),
    syntax,
    context,
  );
  const variables = { page: templates.pages.at(to), canonical: addressOf(to, context) ?? null };
  const content = await templates.render(templates.layouts.layout('redirect', origin), variables);
  return { outputs: [{ path, content, auxiliary: true }] };
}
