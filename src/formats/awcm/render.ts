import { rethrowUnlessDiagnostic, type Code, diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import { type MappedText, TextBuilder, unmapped } from '../../diagnostics/mapped-text.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import type { Context, RenderContext } from '../../engine/contract/context.js';
import type { Rendered } from '../../engine/contract/format.js';
import { PageVariables } from '../../engine/sources/page-variables.js';
import { scan } from '../../languages/html/scan.js';
import { renderOptions } from '../../engine/sources/templates.js';
import { backPath, encodePath, escapeHtml } from '../../languages/html/text.js';
import { Markup, renderTemplate, type Value } from '../../languages/jinja/index.js';
import type { Config } from './config.js';
import { listedPages } from './content.js';
import { type Page, parsePage } from './html/parse.js';
import { MarkupWriter } from './html/write.js';
import { type Listing, listingBody } from './listings.js';
import { type Navigation, NAVIGATION_LIST } from './navigation.js';
import { choiceOf, isEmpty, type Named, NO_CONTENT, NO_TITLE } from './pages.js';
import { slipsIn } from './slips.js';
import { chooseTemplate, COMMON_TEMPLATE, loaderFor, NAVIGATION_TEMPLATE, themeFolder } from './themes.js';

export interface PageSource {
  readonly kind: 'file';
  readonly file: string;
  /** The component that wrote it, and what it wrote if the disk no longer has that. */
  readonly component?: string;
  readonly text?: string;
}

export interface PageJob {
  readonly path: string;
  readonly content: PageSource | Listing;
  readonly config: Config;
}

type AwcmRenderContext = RenderContext<Navigation>;
type ApplyTemplate = (title: Value, article: MappedText) => MappedText;

export function readSource(context: Context, { file, text }: PageSource): SourceText {
  return text === undefined ? context.read(file, { at: { file } }) : { path: file, text };
}

function templateFor(
  context: AwcmRenderContext,
  { path, config }: PageJob,
  theme = config.theme,
  chosen = config.template,
): ApplyTemplate {
  const folder = themeFolder(context, theme);
  const template = chooseTemplate(context, folder, chosen ?? { name: COMMON_TEMPLATE, at: theme.at });
  const back = backPath(path);
  return (title, article) => {
    // A page depends on the site's tags only if its template shows them.
    const values = new Map<string, () => Value>([
      ['title', () => title],
      ['article', () => article.text],
      ['back_path', () => back],
      ['theme_path', () => `${back}${encodePath(folder)}/`],
      ['tags_html', () => context.derive(NAVIGATION_LIST, 'tag', back)],
      ['categories_html', () => context.derive(NAVIGATION_LIST, 'category', back)],
    ]);
    const variables = new PageVariables('article', values);
    const html = renderTemplate(template, {
      ...renderOptions(context, path),
      loader: loaderFor(context, folder),
      variables,
      origins: [article],
    });
    const isDefault = chosen === config.template || chosen?.name === NAVIGATION_TEMPLATE;
    const finding = variables.findingIfUnused(template.source.path, isDefault, html.text);
    if (finding) context.report(finding);
    return html;
  };
}

/**
 * Nobody can edit a page in `_meta/`. Reading its component, and then the pages that the component may quote, makes
 * them the files in which a finding on that page is sought.
 */
function readSourcesBehind(context: AwcmRenderContext, component: string): void {
  const readIfText = (inner: Context, file: string): void => {
    try {
      inner.read(file);
    } catch (thrown) {
      rethrowUnlessDiagnostic(thrown);
    }
  };
  readIfText(context, component);
  context.memo('all pages', (inner) => {
    for (const { source } of listedPages(inner)) readIfText(inner, source);
  });
}

function articleOf(
  context: AwcmRenderContext,
  page: Page,
  warn: (code: Code, message: string, offset?: number) => void,
): MappedText {
  if (page.title === undefined) warn('missing-title', `has no <title>, so it is called ${NO_TITLE}. Add one.`);
  else if (page.title.trim() === '' && page.metas.some(({ name }) => /^(?:tags|categor)/.test(name))) {
    warn('missing-title', 'has an empty <title>, so the links to it in generated pages have no text. Fill it in.');
  }
  for (const { code, message, offset } of slipsIn(page)) warn(code, message, offset);
  if (isEmpty(page)) {
    warn(
      'empty-body',
      `has nothing in its body, so it shows ${NO_CONTENT}. Add some text, or close the tag that swallows it.`,
    );
    return unmapped(NO_CONTENT);
  }
  const output = new TextBuilder(context.textOptions);
  new MarkupWriter(output, page.source).write(page.body);
  return output.finish();
}

function renderFile(context: AwcmRenderContext, job: PageJob, content: PageSource): MappedText {
  const { component, file } = content;
  if (component !== undefined && context.textOptions.tracing) readSourcesBehind(context, component);
  const page = parsePage(readSource(context, content));
  const editable = (at: Location): Location => (component === undefined ? at : { file: component });
  const choice = (name: 'theme' | 'template'): Named | undefined => {
    const named = choiceOf(page, name);
    return named && { ...named, at: editable(named.at) };
  };
  let article = articleOf(context, page, (code, message, offset = 0) => {
    const subject = component === undefined ? 'This page' : file;
    context.report(diagnostic(code, `${subject} ${message}`, editable(locationAt(page.source, offset))));
  });
  if (component !== undefined) {
    const origin = { kind: 'computed', source: page.source, offset: 0 } as const;
    article = { text: article.text, spans: [{ start: 0, end: article.text.length, origin }] };
  }
  return templateFor(context, job, choice('theme'), choice('template'))(page.title ?? NO_TITLE, article);
}

async function renderListing(context: AwcmRenderContext, job: PageJob, listing: Listing): Promise<MappedText> {
  const { theme } = job.config;
  const applyTemplate = templateFor(
    context,
    job,
    theme,
    listing.template === undefined ? undefined : { name: listing.template, at: theme.at },
  );
  // A tag stays text in the title, whether or not the template escapes it.
  const title = /[&<>"]/.test(listing.title) ? new Markup(escapeHtml(listing.title)) : listing.title;
  const templateIds = (): string[] => scan(applyTemplate(title, unmapped('<p></p>')).text, 'html').ids;
  return applyTemplate(title, await listingBody(listing, context, templateIds));
}

export async function renderPage(job: PageJob, context: AwcmRenderContext): Promise<Rendered> {
  const { path, content } = job;
  const html = content.kind === 'file' ? renderFile(context, job, content) : await renderListing(context, job, content);
  return { outputs: [{ path, content: html }] };
}
