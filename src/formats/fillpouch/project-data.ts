import type { Location } from '../../diagnostics/diagnostic.js';
import { misspeltFrom } from '../../diagnostics/misspelling.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Derivation } from '../../engine/contract/context.js';
import type { StringValue } from '../../languages/terms.js';
import { addTo } from '../../system/multimap.js';
import { baseName, extensionOf, foldName, joinPath, parentPath } from '../../system/files/paths.js';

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
  /** Every entry has a job. */
  readonly isComplete: boolean;
}

/** What a page did with variables. A page that a fault left incomplete gives none. */
export interface VariableUsage {
  readonly read: readonly string[];
  /** The bindings of its `in` pouches whose names it did not read. */
  readonly unreadLocals: readonly [name: string, at: Location][];
}

export interface PageJob {
  readonly source: string;
  readonly page: string;
  /** The variables of its own entry. They carry no positions, so that moving the entry in the project file rebuilds nothing. */
  readonly variables: readonly [name: string, value: string][];
}

export interface ListedPage {
  readonly page: string;
  readonly label: string;
}

export function isMainFile(path: string): boolean {
  return ['sd', 'md'].includes(extensionOf(path));
}

/** The built-in variables that tell the time, as slices of an ISO 8601 string. */
const CLOCK: ReadonlyMap<string, [start: number, end: number]> = new Map([
  ['date', [0, 10]],
  ['time', [11, 19]],
  ['year', [0, 4]],
]);

export const BUILT_IN_VARIABLES = [...CLOCK.keys(), 'url', 'back_path'];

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
  compute: (project) => [...project.globals.keys(), ...BUILT_IN_VARIABLES],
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

/** Why a list of pages is empty, if a slip is to blame. A folder or tag that has no pages yet is no fault. */
export const emptyListAdvice: Derivation<ProjectData, [folder: string, tag: string | null], string | undefined> = {
  name: 'empty list advice',
  compute(project, context, folder, tag) {
    const entries = entriesUnder(project, folder);
    if (entries.length > 0) {
      const meant = tag === null ? undefined : misspeltFrom(tag, new Set(entries.flatMap(({ tags }) => tags)));
      return meant && `No page there has the tag ${quote(tag ?? '')}. Did you mean ${quote(meant)}?`;
    }
    const folders = [...new Set([...project.entries.keys()].map(parentPath))];
    const { root, base } = project.layout;
    const meant =
      folders.find((other) => joinPath(root, other) === joinPath(base, folder)) ?? misspeltFrom(folder, folders);
    if (meant !== undefined) return `The folder counts from the root. Did you mean ${quote(meant)}?`;
    const isUnlisted = context.list(joinPath(root, folder), base).some(({ path }) => isMainFile(path));
    return isUnlisted ? 'It shows only file and clone entries. List the pages there with file("…").' : undefined;
  },
};

export const DERIVATIONS = [layout, globalValue, globalNames, bindingPlace, pagesUnder, tagsUnder, emptyListAdvice];
