import { caught, type Diagnostic, diagnostic, DiagnosticError, type Location } from '../../diagnostics/diagnostic.js';
import { copied, generated, type MappedText, unmapped } from '../../diagnostics/mapped-text.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { RenderContext } from '../../engine/contract/context.js';
import { renderOptions } from '../../engine/sources/templates.js';
import * as jinja from '../../languages/jinja/index.js';
import type { Syntax } from '../../languages/markdown/syntax.js';
import { baseName, extensionOf, joinPath, normalizePath, parentPath } from '../../system/files/paths.js';
import type { SiteModel } from '../model.js';
import { siteLanguageOf } from '../navigation/languages.js';
import { pagesBelow, siteFacts, writtenStrings } from '../queries.js';
import { repository } from '../links/targets.js';
import { dataNames, findData, readData } from '../data/data.js';
import { entriesOf, type Field, itemsOf, stringsOf } from '../data/fields.js';
import { convertPart } from '../pages/content.js';
import { filtersFor } from './filters.js';
import type { Words } from './languages/english.js';
import { alternatesOf, languageChoices, languageOf } from './languages/switch.js';
import { withLabelsIn } from './languages/text-labels.js';
import { wordsOf } from './languages/words.js';
import { logos } from './pictures.js';
import type { Links } from '../links/links.js';
import { PageValues } from './page-values.js';
import { Layouts, outsideTheme, withoutThemeOrigins } from './theme.js';

/**
 * A template cannot wait, but `fragment()` has to ask a server, and the `markdown` filter may need pandoc. Such a call
 * throws this, and the template is rendered again once the answer is there.
 */
class Waiting extends Error {
  constructor(readonly answered: Promise<unknown>) {
    super();
  }
}

/** A variable that is given as a function is computed when a template reads it. */
type Variables = Readonly<Record<string, jinja.Value | (() => jinja.Value)>>;

function dictOf(variables: Variables): jinja.Dict {
  const all = new jinja.HostObject('variables', variables);
  return new jinja.LazyDict({ get: (name) => all.attribute(name), keys: () => all.attributeNames() });
}

function valueOf(field: Field): jinja.Value {
  const entries = entriesOf(field);
  if (entries) return new jinja.Dict([...entries].map(([key, item]) => [key, valueOf(item)]));
  return itemsOf(field)?.map(valueOf) ?? jinja.fromData(field.value);
}

/** Renders the templates of one page: its own text, if that asks for it, and its layout. */
export class Templates {
  readonly layouts: Layouts;
  readonly pages: PageValues;
  /** Whether a render has reported a mistake, or suspects one. */
  hasFindings = false;
  #words: Words | undefined;
  readonly #origins: MappedText[] = [];
  readonly #answers = new Map<string, MappedText | Diagnostic>();

  constructor(
    private readonly page: { readonly path: string; readonly origin: Location; readonly redirectsTo?: string },
    private readonly links: Links,
    private readonly syntax: readonly Syntax[],
    private readonly context: RenderContext<SiteModel>,
  ) {
    this.layouts = new Layouts(context);
    this.pages = new PageValues(page.path, links, context);
    if (context.textOptions.tracing) this.#trace(context.peek(writtenStrings, page.path));
  }

  /** In the page's language. A redirect has that of the page it leads to. */
  get words(): Words {
    const { path, redirectsTo } = this.page;
    return (this.#words ??= wordsOf(this.context, languageOf(this.pages.at(redirectsTo ?? path), this.context)));
  }

  /** HTML from the Markdown reader, with the reader's own words in the page's language. */
  translated(html: MappedText): MappedText {
    return withLabelsIn(this.words, html, this.context.textOptions.tracing);
  }

  /** HTML that keeps its origins when a template prints it. */
  markup(html: MappedText): jinja.Markup {
    this.#origins.push(html);
    return new jinja.Markup(html.text);
  }

  /** `writesMarkdown` asks for marks round the printed values, which `contentOf` then takes out. */
  async render(template: jinja.Template, variables: Variables, writesMarkdown = false): Promise<MappedText> {
    const { context, page } = this;
    for (;;) {
      // Findings wait for the attempt that succeeds, so that none is reported twice.
      const warnings: Diagnostic[] = [];
      const suspected: [file: string, name: string, finding: Diagnostic][] = [];
      try {
        const output = jinja.renderTemplate(template, {
          ...renderOptions(context, page.path),
          report: (warning) => warnings.push(warning),
          suspicions: {
            suspect: (file, name, finding) => suspected.push([file, name, finding]),
            clearSuspicion: (file, name) => context.clearSuspicion(file, name),
          },
          autoescape: true,
          warnsOfNone: true,
          markValues: writesMarkdown,
          loader: this.layouts.load,
          origins: this.#origins,
          globals: dictOf({ ...this.#globals(), ...variables }),
          filters: {
            ...filtersFor(this.words),
            markdown: jinja.defineFilter([], (text) => this.#markdown(jinja.toText(text))),
          },
        });
        for (const warning of warnings) context.report(outsideTheme(warning, page.origin));
        for (const [file, name, finding] of suspected) context.suspect(file, name, outsideTheme(finding, page.origin));
        this.hasFindings ||= warnings.length > 0 || suspected.some(([, , { severity }]) => severity !== 'notice');
        return withoutThemeOrigins(output);
      } catch (thrown) {
        if (!(thrown instanceof Waiting)) throw new DiagnosticError(outsideTheme(caught(thrown), page.origin));
        await thrown.answered;
      }
    }
  }

  #globals(): Record<string, jinja.Value> {
    const { context, pages } = this;
    const settings = context.setting('site') ?? {};
    const related = (name: 'tags' | 'categories') => () => pages.related(context.derive(siteFacts)[name] ?? null);
    const urlOf = (path?: string): jinja.Value => (path === undefined ? null : this.links.to(path));
    const { defineFunction, expectText } = jinja;
    const logo = (scheme: 'light' | 'dark') => () => {
      const path = context.derive(logos)[scheme];
      return path === undefined ? null : this.#url(path, true);
    };
    const page = pages.at(this.page.path);
    const site = new jinja.HostObject('site', {
      title: () => context.derive(siteFacts).title,
      description: settings.description ?? '',
      language: siteLanguageOf(context),
      author: settings.author ?? '',
      repository: () => context.derive(repository) ?? null,
      stylesheets: () => (settings.stylesheets ?? []).map((url) => this.#url(url)),
      feed: () => urlOf(context.derive(siteFacts).feed),
      logo: logo('light'),
      dark_logo: logo('dark'),
      icon: () => urlOf(context.derive(siteFacts).icon),
      home: () => pages.home(),
      homes: () => pages.homes(),
      tags: related('tags'),
      categories: related('categories'),
    });
    return {
      page,
      site,
      words: new jinja.HostObject('words', this.words),
      languages: defineFunction('languages', [], () => languageChoices(page, pages.homes(), context)),
      alternates: defineFunction('alternates', [], () => alternatesOf(page, context)),
      data: this.#data(''),
      url: defineFunction('url', ['path'], (path) => this.#url(expectText(path))),
      pages: new jinja.JinjaFunction('pages', (call) => this.#pagesBelow(call)),
      navigation: defineFunction('navigation', [], () => pages.navigation()),
      fragment: defineFunction('fragment', ['path'], (path) => this.#fragment(expectText(path))),
    };
  }

  #pagesBelow(call: jinja.Call): jinja.Value {
    const { context } = this;
    const [written] = jinja.bindArguments(call, [['folder', '']]);
    const folder = normalizePath(jinja.expectText(written).replace(/^\/+/, ''));
    const below = context.derive(pagesBelow, folder);
    const found = below ? undefined : context.find(folder);
    if (found && (found.kind !== 'folder' || found.path !== folder)) {
      const siblings = context.list(parentPath(folder)).filter(({ kind }) => kind === 'folder');
      const meant = jinja.findResemblance(
        baseName(folder),
        siblings.map(({ path }) => baseName(path)),
      );
      const way = meant ? ` Did you mean ${quote(joinPath(parentPath(folder), meant.name))}?` : '';
      const message = `There is no folder ${quote(folder)}, so this list of pages is empty.${way}`;
      // Git keeps no empty folder, so this may be one that awaits its first page.
      const finding = diagnostic('undefined-name', message, undefined, { subject: folder });
      call.caller.warn(meant ? finding : { ...finding, severity: 'notice' });
    }
    return this.pages.related(below ?? []);
  }

  /** A path counts from the top of the source folder. A fault in the URL lies where the path was written. */
  #url(path: string, isEmbedded = false): string {
    const url = this.links.rewrite(path, isEmbedded, '') ?? '';
    const written = this.#origins.find(({ text }) => text === path)?.spans[0]?.origin;
    if (written && 'source' in written) this.#origins.push(generated(url, written.source, written.offset));
    return url;
  }

  /** Lets a finding in one of these strings lead back to its line, whether or not printing escapes it. */
  #trace(strings: readonly Field[]): void {
    for (const { value, source, offset } of strings) {
      const text = value as string;
      const isLiteral = source.text.startsWith(text, offset);
      this.#origins.push(isLiteral ? copied(source, offset, offset + text.length) : generated(text, source, offset));
      const html = jinja.toHtml(text);
      if (html !== text) this.#origins.push(generated(html, source, offset));
    }
  }

  #data(folder: string): jinja.Value {
    const { context } = this;
    return new jinja.LazyDict({
      hasFixedNames: true,
      keys: () => dataNames(context, folder).keys(),
      get: (name) => {
        const entry = findData(context, folder, name);
        if (!entry || entry.isFolder) return entry && this.#data(joinPath(folder, name));
        const field = readData(context, entry.path);
        if (context.textOptions.tracing) this.#trace(stringsOf(field));
        return valueOf(field);
      },
    });
  }

  /** The result of work that may have to be awaited. See `Waiting`. */
  #awaited(key: string, work: () => MappedText | Promise<MappedText>): jinja.Markup {
    const answer = this.#answers.get(key) ?? work();
    if (answer instanceof Promise) throw new Waiting(answer.catch(caught).then((late) => this.#answers.set(key, late)));
    if ('code' in answer) throw new DiagnosticError(answer);
    return this.markup(this.translated(answer));
  }

  #markdown(text: string): jinja.Markup {
    const input = this.#origins.find((origin) => origin.text === text) ?? unmapped(text);
    return this.#awaited(`markdown ${text}`, () => convertPart(input, this.syntax, this.context));
  }

  /** A path counts from the page's folder, or with a leading slash from the top. */
  #fragment(name: string): jinja.Markup {
    const path = name.startsWith('/') ? name.slice(1) : joinPath(parentPath(this.page.origin.file), name);
    if (extensionOf(path) !== 'crl') jinja.templateError('fragment() takes the path of a .crl file.');
    const request: SourceText = this.context.read(path);
    return this.#awaited(`fragment ${path}`, async () => {
      const { pathname, text } = await this.context.fetch(request);
      const answer = generated(text, request, 0);
      return extensionOf(pathname) === 'md' ? convertPart(answer, this.syntax, this.context) : answer;
    });
  }
}
