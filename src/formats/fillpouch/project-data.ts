import type { Location } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Derivation } from '../../engine/contract/context.js';
import type { StringValue } from '../../languages/terms.js';
import { addTo } from '../../system/multimap.js';
import { baseName, foldName } from '../../system/files/paths.js';

/** The parts of a project that every page needs. Paths count from the source folder. */
export interface ProjectLayout {
  readonly projectFile: string;
  readonly base: string;
  readonly root: string;
  /** Extensions, in lower case and without the dot. */
  readonly direct: readonly string[];
  readonly delimiters: readonly [open: string, close: string];
}

export type Variables = ReadonlyMap<string, StringValue>;

/** What the plan shares. Pages see it only through the derivations below. */
export interface ProjectData {
  readonly layout: ProjectLayout;
  readonly projectText: SourceText;
  readonly globals: Variables;
  /** The variables of each `file` and `clone` entry, by output path, in project order. */
  readonly entries: ReadonlyMap<string, Variables>;
}

export interface PageJob {
  readonly source: string;
  readonly page: string;
  /** The entry's own, without their positions, so that moving it in the project file rebuilds nothing. */
  readonly variables: readonly [name: string, value: string][];
}

export interface ListedPage {
  readonly page: string;
  readonly label: string;
}

const CLOCK: ReadonlyMap<string, [start: number, end: number]> = new Map([
  ['date', [0, 10]],
  ['time', [11, 19]],
  ['year', [0, 4]],
]);

const projectFile = (project: ProjectData): string[] => [project.projectText.path];

export const layout: Derivation<ProjectData, [], ProjectLayout> = {
  name: 'layout',
  compute: (project) => project.layout,
  describe: () => "the project's folders",
  sources: projectFile,
};

export const globalValue: Derivation<ProjectData, [name: string], string | undefined> = {
  name: 'global',
  compute(project, context, name) {
    const slice = CLOCK.get(name);
    return project.globals.get(name)?.text ?? (slice && new Date(context.now() * 1000).toISOString().slice(...slice));
  },
  describe: (name) => `the variable ${quote(name)}`,
  sources: (project, _, name) => (project.globals.has(name) ? projectFile(project) : []),
};

export const globalNames: Derivation<ProjectData, [], string[]> = {
  name: 'global names',
  compute: (project) => [...project.globals.keys(), ...CLOCK.keys()],
};

/** Where the project file gives a page's variable its value. Asked only for an error or a trace. */
export const bindingPlace: Derivation<
  ProjectData,
  [page: string, name: string],
  { at: Location; offset: number } | undefined
> = {
  name: 'binding place',
  compute(project, _, page, name) {
    const value = project.entries.get(page)?.get(name) ?? project.globals.get(name);
    return value && { at: locationAt(project.projectText, value.offset), offset: value.offset };
  },
};

function entriesUnder(project: ProjectData, folder: string): (ListedPage & { tags: string[] })[] {
  const prefix = folder && foldName(`${folder}/`);
  return [...project.entries]
    .filter(([page]) => foldName(page).startsWith(prefix))
    .map(([page, own]) => {
      const valueOf = (name: string): string | undefined => (own.get(name) ?? project.globals.get(name))?.text;
      const tags = (valueOf('tags') ?? '').split(',').map((tag) => tag.trim());
      return {
        page,
        label: valueOf('title') ?? baseName(page).slice(0, -'.html'.length),
        tags: [...new Set(tags)].filter(Boolean),
      };
    });
}

export const pagesUnder: Derivation<ProjectData, [folder: string, tag: string | null], ListedPage[]> = {
  name: 'pages',
  compute: (project, _, folder, tag) =>
    entriesUnder(project, folder)
      .filter(({ tags }) => tag === null || tags.includes(tag))
      .map(({ page, label }) => ({ page, label })),
  describe: (folder, tag) => `the list of pages in ${folder}/${tag === null ? '' : ` with the tag ${quote(tag)}`}`,
  sources: projectFile,
};

export const tagsUnder: Derivation<ProjectData, [folder: string], [tag: string, pages: ListedPage[]][]> = {
  name: 'tags',
  compute(project, _, folder) {
    const byTag = new Map<string, ListedPage[]>();
    for (const { page, label, tags } of entriesUnder(project, folder)) {
      for (const tag of tags) addTo(byTag, tag, { page, label });
    }
    return [...byTag];
  },
  describe: (folder) => `the tags of the pages in ${folder}/`,
  sources: projectFile,
};

export const DERIVATIONS = [layout, globalValue, globalNames, bindingPlace, pagesUnder, tagsUnder];
