// The built-in theme, whose files are in assets/theme/, and the site's own layouts in front of it. This file finds
// templates. templates.ts renders them, with the variables of page-values.ts and the filters of filters.ts.
import { readdirSync, readFileSync } from 'node:fs';
import { type Diagnostic, diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import type { MappedText } from '../../diagnostics/mapped-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import { TemplateFolders } from '../../engine/sources/templates.js';
import { compileTemplate, findResemblance, type Template } from '../../languages/jinja/index.js';
import { assetPath } from '../../system/assets.js';
import { baseName, joinPath } from '../../system/files/paths.js';
import { LAYOUT_FOLDER } from '../sources/names.js';

/** Reaches a built-in template even when the site has one of that name. */
const BUILT_IN = 'pagekiln/';
/** No file of a project has such a path. */
const THEME_PATH = '/theme/';

const STYLES = ['base', 'header', 'frame', 'text', 'blocks', 'code', 'listings', 'phone', 'direction', 'print'];

// The theme is part of Pagekiln, whose version keys the cache, so reading it needs no record.
const templates = new Map<string, Template>();
let names: readonly string[] | undefined;

function themeText(name: string): string {
  return readFileSync(assetPath(`theme/${name}`), 'utf8');
}

/** What the theme adds to a site, by path. */
export function themeFiles(): [path: string, text: string][] {
  return [
    ['pagekiln.css', STYLES.map((name) => themeText(`styles/${name}.css`)).join('\n')],
    ['pagekiln.js', themeText('pagekiln.js')],
  ];
}

const templateNames = (): readonly string[] =>
  (names ??= readdirSync(assetPath('theme')).filter((name) => name.endsWith('.html')));

function builtIn(name: string): Template | undefined {
  let template = templates.get(name);
  if (!template && templateNames().includes(name)) {
    const source = { path: THEME_PATH + name, text: themeText(name) };
    templates.set(name, (template = compileTemplate(source, { trimBlocks: true, lstripBlocks: true, review: false })));
  }
  return template;
}

/** The suspicion that a layout is never used, which each page that loads it clears. */
const UNUSED = 'unused layout';

const JEKYLL_PARENT = /^---[ \t]*[\r\n]+(?:(?!---).+[\r\n]+){0,50}layout:/;

/** The site's templates, and behind them the theme's. */
export class Layouts {
  /** The paths of the site's own templates that have been loaded, in order. */
  readonly used = new Set<string>();
  readonly #own: TemplateFolders | undefined;

  constructor(private readonly context: Context) {
    if (context.find(LAYOUT_FOLDER).kind !== 'missing') this.#own = new TemplateFolders(context, [LAYOUT_FOLDER]);
  }

  readonly load = (name: string): Template | { missing: string } =>
    this.#find(name) ?? new TemplateFolders(this.context, [LAYOUT_FOLDER]).load(name);

  /**
   * `at` is the place that asks for the layout. In a site without layouts, the `layout` key of a page with a source
   * (`isWritten`) was meant for another generator, and is ignored.
   */
  layout(name: string, at: Location, isWritten = false): Template {
    const file = /\.\w+$/.test(name) ? name : `${name}.html`;
    if (!this.#own || this.#isForJekyll(file)) return builtIn(isWritten ? 'page.html' : file) as Template;
    return this.#find(file, at) ?? this.#own.require(file, at);
  }

  #find(name: string, at?: Location): Template | undefined {
    if (name.startsWith(BUILT_IN)) return builtIn(name.slice(BUILT_IN.length));
    if (this.#own && templateNames().includes(name) && this.#isForJekyll(name)) return builtIn(name);
    const own = this.#own?.find(name, at);
    if (!own) return builtIn(name);
    this.used.add(own.source.path);
    this.context.clearSuspicion(own.source.path, UNUSED);
    return own;
  }

  /**
   * Jekyll keeps its layouts in the same folder, and names the layout round each in its front matter. Here such a file
   * would give a page without a head, and with the front matter as its first words.
   */
  #isForJekyll(name: string): boolean {
    if (/[/\\]/.test(name)) return false;
    const file = joinPath(LAYOUT_FOLDER, name);
    return this.context.memo(`layout for Jekyll ${name}`, (context) => {
      if (context.find(file).kind !== 'file' || !JEKYLL_PARENT.test(context.read(file).text)) return false;
      const message =
        "This layout is written for Jekyll, so the theme's is used instead. " +
        'To use it, replace its front matter with {% extends "base.html" %} and put the rest in a block.';
      context.report(diagnostic('never-shown', message, { file, line: 1 }, { subject: name }));
      return true;
    });
  }

  /** A file that misses the name of a theme's template by a slip replaces nothing. One page of the site asks this. */
  suspectMisnamed(): void {
    if (!this.#own) return;
    const stemOf = (name: string): string => name.replace(/\..*/, '');
    const files = this.context.list(LAYOUT_FOLDER).filter(({ kind }) => kind === 'file');
    const present = new Set(files.map(({ path }) => baseName(path).toLowerCase()));
    const replaceable = templateNames().filter((name) => !present.has(name));
    for (const { path } of files) {
      const name = baseName(path);
      const meant = findResemblance(stemOf(name), replaceable.map(stemOf));
      if (
        !meant ||
        templateNames().includes(name) ||
        !/^[^.]+\.(?:html?|jinja2?|j2)(?:\.(?:jinja2?|j2))?$/.test(name)
      ) {
        continue;
      }
      const message = `No page uses this template. To replace the theme's, name it ${quote(`${meant.name}.html`)}.`;
      const finding = diagnostic('never-shown', message, { file: path, line: 1 }, { subject: name });
      this.context.suspect(path, UNUSED, meant.kind === 'typo' ? finding : { ...finding, severity: 'notice' });
    }
  }
}

const isInTheme = ({ file }: Partial<Location>): boolean => file?.startsWith(THEME_PATH) ?? false;

/** Nobody can edit the theme, so a fault in it moves to the nearest place in the site that led there. */
export function outsideTheme(fault: Diagnostic, page: Location): Diagnostic {
  const { chain: whole = [], ...rest } = fault;
  const chain = whole.filter((link) => !isInTheme(link));
  if (isInTheme(fault)) {
    delete rest.line;
    delete rest.column;
    Object.assign(rest, chain.shift() ?? page);
  }
  return chain.length > 0 ? { ...rest, chain } : rest;
}

/** Drops the origins that lie in the theme, so that a finding there is sought in the page's own sources. */
export function withoutThemeOrigins({ text, spans }: MappedText): MappedText {
  return {
    text,
    spans: spans.filter(({ origin }) => !('source' in origin && isInTheme({ file: origin.source.path }))),
  };
}
