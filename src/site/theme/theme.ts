import { readdirSync, readFileSync } from 'node:fs';
import type { Diagnostic, Location } from '../../diagnostics/diagnostic.js';
import type { MappedText } from '../../diagnostics/mapped-text.js';
import type { Context } from '../../engine/contract/context.js';
import { TemplateFolders } from '../../engine/sources/templates.js';
import { compileTemplate, type Template } from '../../languages/jinja/index.js';
import { assetPath } from '../../system/assets.js';
import { LAYOUT_FOLDER } from '../sources/names.js';

/** Reaches a built-in template even when the site has one of that name. */
const BUILT_IN = 'pagekiln/';
/** No file of a project has such a path. */
const THEME_PATH = '/theme/';

const STYLES = ['base', 'header', 'frame', 'text', 'blocks', 'code', 'listings', 'print'];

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

function builtIn(name: string): Template | undefined {
  let template = templates.get(name);
  if (!template && name.endsWith('.html') && (names ??= readdirSync(assetPath('theme'))).includes(name)) {
    const source = { path: THEME_PATH + name, text: themeText(name) };
    templates.set(name, (template = compileTemplate(source, { trimBlocks: true, lstripBlocks: true })));
  }
  return template;
}

/** The site's templates, and behind them the theme's. */
export class Layouts {
  readonly #own: TemplateFolders | undefined;

  constructor(private readonly context: Context) {
    if (context.find(LAYOUT_FOLDER).kind !== 'missing') this.#own = new TemplateFolders(context, [LAYOUT_FOLDER]);
  }

  readonly load = (name: string): Template | { missing: string } =>
    this.#find(name) ?? new TemplateFolders(this.context, [LAYOUT_FOLDER]).load(name);

  /** `at` is the place that asks for the layout. Where there are no layouts, a page's choice was for another program. */
  layout(name: string, at: Location, isWritten = false): Template {
    const file = /\.\w+$/.test(name) ? name : `${name}.html`;
    if (!this.#own) return builtIn(isWritten ? 'page.html' : file) as Template;
    return this.#find(file, at) ?? this.#own.require(file, at);
  }

  #find(name: string, at?: Location): Template | undefined {
    return name.startsWith(BUILT_IN)
      ? builtIn(name.slice(BUILT_IN.length))
      : (this.#own?.find(name, at) ?? builtIn(name));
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

/** What has no origin is sought in the page's own sources. */
export function withoutThemeOrigins({ text, spans }: MappedText): MappedText {
  return {
    text,
    spans: spans.filter(({ origin }) => !('source' in origin && isInTheme({ file: origin.source.path }))),
  };
}
