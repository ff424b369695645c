// This folder makes one page. In the plan, this file reads its title, date and other keys. Later render.ts turns its text
// into HTML and puts that into its layout.
import { diagnostic } from '../../diagnostics/diagnostic.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import type { PageInfo, PlanContext } from '../../engine/contract/format.js';
import { outlineOf } from '../../languages/html/outline.js';
import { readableText } from '../../languages/html/plain-text.js';
import type { Syntax } from '../../languages/markdown/syntax.js';
import { baseName, parentPath } from '../../system/files/paths.js';
import { parseDate } from '../data/dates.js';
import { placeOf } from '../data/fields.js';
import { DRAFT_KEYS, flagOf, Keys } from '../data/keys.js';
import { type Body, HOME, NOT_FOUND, type Page, type PageSource, titleOfName } from '../model.js';
import { placement } from '../navigation/placement.js';

const TEMPLATE_MARK = /\{[{%]/;

/** A preview plans again after each edit, and most texts are then the very same. */
const htmlTitles = new WeakMap<SourceText, string>();

function titleOfHtml({ kind, source, start }: Body): string {
  let title = htmlTitles.get(source);
  if (title === undefined) {
    const html = source.text.slice(start);
    // A whole document is only copied, so it is not worth a scan.
    title = kind === 'document' ? readableText(/<title\b[^<>]*>([^<]*)/i.exec(html)?.[1] ?? '') : outlineOf(html).title;
    htmlTitles.set(source, title);
  }
  return title;
}

/** `2026-03-14-new-elements` is dated by its name. */
function dateOfName(name: string, file: string, context: PlanContext): string | undefined {
  const date = /^\d{4}-\d/.test(name) ? parseDate(name.slice(0, 10)) : undefined;
  const [day] = /^\d{4}-\d\d-\d\d(?!\d)/.exec(name) ?? [];
  if (day !== undefined && date === undefined) {
    const message = `${day} is no day of the calendar, so this page has no date. Write the year, the month and then the day.`;
    context.report(diagnostic('doubtful-value', message, { file }, { subject: day }));
  }
  return date;
}

/** Reads a page's text and its keys. It has no place in the navigation yet. */
export async function pageOf(source: PageSource, syntax: readonly Syntax[], context: PlanContext): Promise<Page> {
  const { path, body, fields, row } = source;
  const keys = new Keys(fields, context);
  const document = body.kind === 'markdown' ? await context.readMarkdown(body.source, syntax, body.start) : undefined;
  const name = baseName(baseName(path) === HOME ? parentPath(path) : path.replace(/\.html?$/i, ''));
  const given = keys.text('title');
  const written = given === undefined ? (document?.title ?? titleOfHtml(body)) : '';
  const heading = body.isTemplate && TEMPLATE_MARK.test(written) ? '' : written;
  const layout = fields.get('layout')?.value === false ? 'none' : keys.text('layout');
  return {
    path,
    origin: row ? placeOf(row) : { file: body.source.path },
    title: given ?? (heading || titleOfName(name)),
    isHeaded: heading !== '',
    body,
    document,
    row,
    layout: body.kind === 'document' ? 'none' : (layout ?? 'page'),
    fields,
    date: keys.date('date') ?? dateOfName(name, body.source.path, context),
    updated: keys.date('updated'),
    ...placement(fields, context),
    ...((path === NOT_FOUND || (layout === 'none' && body.kind === 'html')) && { isHidden: true }),
    terms: { tags: [], categories: [] },
    children: [],
  };
}

export function summaryOf({ description, body, document }: Page): string {
  return description ?? (body?.isTemplate ? undefined : document?.summary) ?? '';
}

export function isInFeed({ date, isHidden }: Page): boolean {
  return date !== undefined && !isHidden;
}

/** What the site steps may know of a page. */
export function infoOf(page: Page): PageInfo {
  const { path, title, date, updated, fields, layout, body, terms } = page;
  const names = [...terms.categories, ...terms.tags].map((term) => term.title);
  // A page without a layout is a part for other pages, unless it is a whole document.
  const isWhole = layout !== 'none' || body?.kind === 'document';
  const isDraft = [...DRAFT_KEYS].some(([key, withholding]) => flagOf(fields.get(key)) === withholding);
  return {
    title,
    date,
    updated,
    feedEntry: isInFeed(page) ? { summary: summaryOf(page), terms: names } : undefined,
    inSitemap: isWhole && path !== NOT_FOUND && fields.get('sitemap')?.value !== false,
    inSearch: body !== undefined && !isDraft && flagOf(fields.get('search')) !== false,
  };
}
