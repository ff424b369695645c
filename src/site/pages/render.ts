// Renders one page: its text, which may be a template, and then its layout round that.
import type { Location } from '../../diagnostics/diagnostic.js';
import { copied, type MappedText } from '../../diagnostics/mapped-text.js';
import { LINE_BREAK, type SourceText } from '../../diagnostics/source-text.js';
import type { RenderContext } from '../../engine/contract/context.js';
import type { PageInfo, Rendered } from '../../engine/contract/format.js';
import {
  compileTemplate,
  type Data,
  defineFunction,
  expectText,
  fromData,
  HostObject,
  type Template,
  type Value,
} from '../../languages/jinja/index.js';
import type { Syntax } from '../../languages/markdown/syntax.js';
import { addressOf } from '../../steps/addresses.js';
import { type Body, HOME, NOT_FOUND, type Page, type SiteModel } from '../model.js';
import { pathsOf, VALUES } from '../queries.js';
import { placeOf } from '../data/fields.js';
import { type Content, contentOf, NO_CONTENT } from './content.js';
import { withMathml } from './formulas.js';
import { withPictureAttributes } from './pictures.js';
import { findUnfilledTag, findUnshownText } from './lost-text.js';
import { infoOf } from './page.js';
import { Links } from '../links/links.js';
import { shareImage } from '../theme/pictures.js';
import type { Provenance } from '../theme/provenance.js';
import { reportMisspeltWords } from '../theme/languages/words.js';
import { Templates } from '../theme/templates.js';

/** All that a page needs of itself to be rendered. Any change to it rebuilds the page. */
export interface PageJob extends Provenance {
  readonly kind: 'page';
  readonly path: string;
  readonly layout: string;
  readonly layoutAt?: Location;
  readonly body?: Omit<Body, 'source'> & { readonly file: string };
  readonly isHeaded?: boolean;
  readonly isListing: boolean;
  readonly info: PageInfo;
  readonly values: Readonly<Record<string, Data>>;
  readonly terms: Readonly<Record<string, string[]>>;
}

export function jobOf(page: Page, provenance: Provenance): PageJob {
  const { path, layout, body, isHeaded, fields, terms } = page;
  const layoutField = fields.get('layout');
  const { title, description, date, updated, meta, row } = VALUES;
  return {
    kind: 'page',
    ...provenance,
    path,
    layout,
    layoutAt: layoutField && placeOf(layoutField),
    body: body && {
      kind: body.kind,
      file: body.source.path,
      within: body.within,
      start: body.start,
      isTemplate: body.isTemplate,
    },
    isHeaded,
    isListing: page.part !== undefined,
    info: infoOf(page),
    values: {
      title: title(page),
      description: description(page),
      date: date(page),
      updated: updated(page),
      meta: meta(page),
      row: row(page),
    },
    terms: { tags: pathsOf(terms.tags), categories: pathsOf(terms.categories) },
  };
}

/** The front matter becomes a comment of the same lines, so that places in the template are places in the file. */
function templateOf({ path, text }: SourceText, start: number): Template {
  const lineBreaks = text.slice(0, start).match(LINE_BREAK)?.length ?? 0;
  const comment = lineBreaks === 0 ? '' : `{#${'\n'.repeat(lineBreaks - 1)}#}\n`;
  return compileTemplate({ path, text: comment + text.slice(start) }, { keepTrailingNewline: true });
}

/** Two levels of headings, without the one that is the page's title. */
function tableOfContents({ headings }: Content, hasTitle: boolean): Value {
  const entries = headings.slice(Number(hasTitle)).filter(({ id, title }) => id && title);
  const top = entries.reduce((least, { level }) => Math.min(least, level), 6);
  return entries
    .filter(({ level }) => level <= top + 1)
    .map(({ id, title, level }) => new HostObject('heading', { id, title, level, depth: level - top }));
}

export async function renderPage(
  job: PageJob,
  syntax: readonly Syntax[],
  context: RenderContext<SiteModel>,
): Promise<Rendered> {
  const { path, body } = job;
  const source = body && context.read(body.file, { within: body.within });
  const origin = { file: body?.file ?? path };
  const links = new Links(path, source, context);
  const templatesWith = (own: Links): Templates => {
    const templates = new Templates({ path, origin }, own, syntax, context);
    const page = templates.pages.at(path);
    for (const [name, value] of Object.entries(job.values)) page.preset(name, fromData(value));
    for (const [name, paths] of Object.entries(job.terms)) page.preset(name, templates.pages.related(paths));
    return templates;
  };
  const row = fromData(job.values.row);
  let content = NO_CONTENT;
  const rendered = async (html: MappedText): Promise<Rendered> => ({
    outputs: [
      {
        path,
        content: await withMathml(html, source, origin, context),
        info: job.info,
        definitions: content.definitions,
      },
    ],
    copies: links.borrowed.length > 0 ? links.borrowed : undefined,
  });

  if (body && source) {
    let filledIn: MappedText | undefined;
    if (body.isTemplate) {
      const template = context.memo(`text ${body.file}`, (inner) =>
        templateOf(inner.read(body.file, { within: body.within }), body.start),
      );
      const templates = templatesWith(body.kind === 'document' ? links : links.inText());
      filledIn = await templates.render(template, { row }, body.kind === 'markdown');
    }
    if (body.kind === 'document') return rendered(filledIn ?? copied(source, body.start));
    content = await contentOf({ ...body, source }, filledIn, links, syntax, context);
    content = { ...content, html: withPictureAttributes(content.html, path, links, context) };
    const isUndecided = !body.isTemplate && !Object.hasOwn(job.values.meta as object, 'jinja');
    const unfilled = isUndecided ? findUnfilledTag(source, body.start) : undefined;
    if (unfilled) context.report(unfilled);
  }
  const templates = templatesWith(links);
  if (job.layout === 'none') return rendered(templates.translated(content.html));

  const hasTitle = job.isHeaded === true || content.headings[0]?.level === 1;
  const layout = templates.layouts.layout(job.layout, job.layoutAt ?? origin, body !== undefined);
  if (path === HOME) {
    templates.layouts.suspectMisnamed();
    reportMisspeltWords(context);
  }
  const reading = { hasReadContent: false };
  const html = await templates.render(layout, {
    row,
    content: () => {
      reading.hasReadContent = true;
      return templates.markup(templates.translated(content.html));
    },
    has_title: hasTitle,
    toc: tableOfContents(content, hasTitle),
    listing: job.isListing ? templates.pages.listing() : null,
    canonical: path === NOT_FOUND ? null : (addressOf(path, context) ?? null),
    edit_url: job.editUrl ?? null,
    last_change: job.lastChange ?? null,
    share_image: () => shareImage((job.values.meta as Record<string, Data>).image, origin.file, context),
    unique_id: defineFunction('unique_id', ['name'], (name) => {
      let id = expectText(name);
      while (content.ids.has(id)) id += '_';
      return id;
    }),
  });
  // Any other finding in the layout, such as a misspelt `content`, is the better explanation.
  const [ownTemplate] = templates.layouts.used;
  if (!reading.hasReadContent && ownTemplate !== undefined && !templates.hasFindings) {
    const unshown = findUnshownText(content.html.text, ownTemplate, job.layoutAt !== undefined);
    if (unshown) context.report(unshown);
  }
  return rendered(html);
}
