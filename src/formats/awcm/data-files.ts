// The JSON files in `_meta/` through which components pass the site's pages, tags and categories to each other.
import { caught, fail, formatLocation, type Location } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import { META_FOLDER, type PreparingContext } from '../../engine/contract/components.js';
import { type JsonDocument, parseJsonc } from '../../system/text/jsonc.js';
import { baseName } from '../../system/files/paths.js';
import type { Named } from './pages.js';

export const GROUP_KINDS = ['tag', 'category'] as const;
export type GroupKind = (typeof GROUP_KINDS)[number];

export const SITEMAP_FILE = `${META_FOLDER}/000_sitemap.json`;
export const GROUP_FILES = { tag: `${META_FOLDER}/000_tags.json`, category: `${META_FOLDER}/000_categories.json` };

/** A tag or category, with its pages as paths from `content/`. */
export interface Group extends Named {
  readonly pages: readonly string[];
}

export interface SitemapItem {
  readonly title: string;
  readonly url: string;
}

/** `JSON.stringify` would need an object, which moves a key like "2020" to the front and so reorders the tags. */
export function groupsToJson(groups: readonly Group[]): string {
  return `{${groups.map(({ name, pages }) => `\n  ${JSON.stringify(name)}: ${JSON.stringify(pages)}`).join(',')}\n}\n`;
}

/** Where a person can change what a data file says: in the last component to change it, if one did. */
export function placeToEdit(context: PreparingContext, inFile: Location): Location {
  const component = context.generated.get(inFile.file)?.component;
  return component === undefined ? inFile : { file: component };
}

export function refuseData(context: PreparingContext, problem: string, inFile: Location): never {
  const component = context.generated.get(inFile.file)?.component;
  const blame =
    component === undefined ? '' : ` ${baseName(component)} was the last component to change it: mend that.`;
  return fail(
    'invalid-data-file',
    `${formatLocation(inFile)} is malformed. ${problem}${blame}`,
    placeToEdit(context, inFile),
  );
}

/** What a built-in component left, or else what `interpret` makes of the file. Undefined if there is none. */
function readDataFile<Data>(
  context: PreparingContext,
  file: string,
  interpret: (document: JsonDocument) => Data,
): Data | undefined {
  const { data, text } = context.generated.get(file) ?? {};
  if (data !== undefined) return data as Data;
  if (context.find(file).kind === 'missing') return undefined;
  const source = text === undefined ? context.read(file, { at: { file } }) : { path: file, text };
  let document;
  try {
    document = parseJsonc(source, 'invalid-data-file', { strict: true });
  } catch (thrown) {
    const { message, line, column } = caught(thrown);
    return refuseData(context, message, { file, line, column });
  }
  return interpret(document);
}

export function readGroups(context: PreparingContext, kind: GroupKind): readonly Group[] | undefined {
  return readDataFile(context, GROUP_FILES[kind], (document): readonly Group[] => {
    if (document.tree?.type !== 'object') {
      refuseData(context, 'It must hold an object, as in {"snow": ["day1.html"]}.', document.locate([]));
    }
    const names = new Set(document.tree.children?.map((property) => String(property.children?.[0]?.value)));
    return [...names].map((name) => {
      const pages = (document.value as Record<string, unknown>)[name];
      const isList = Array.isArray(pages) && pages.every((page) => typeof page === 'string');
      if (!isList) refuseData(context, `${quote(name)} must hold a list of paths.`, document.locate([name]));
      const file = GROUP_FILES[kind];
      return {
        name,
        pages,
        at: context.generated.has(file) ? placeToEdit(context, { file }) : document.locate([name], true),
      };
    });
  });
}

export function readSitemap(context: PreparingContext): readonly SitemapItem[] | undefined {
  return readDataFile(context, SITEMAP_FILE, (document): readonly SitemapItem[] => {
    const shape = 'It must hold a list, as in [{"title": "Day one", "url": "day1.html"}].';
    if (!Array.isArray(document.value)) refuseData(context, shape, document.locate([]));
    return document.value.map((item: Partial<Record<string, unknown>> | null, index) => {
      const { title, url } = item ?? {};
      if (typeof title === 'string' && typeof url === 'string') return { title, url };
      return refuseData(context, shape, document.locate([index]));
    });
  });
}
