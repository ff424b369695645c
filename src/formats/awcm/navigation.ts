// The pages of the tags and categories: their file names, and the lists of links to them that templates show.
import { diagnostic } from '../../diagnostics/diagnostic.js';
import { misspeltFrom } from '../../diagnostics/misspelling.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Context, Derivation } from '../../engine/contract/context.js';
import { encodePath } from '../../languages/html/text.js';
import { foldName } from '../../system/files/paths.js';
import type { Group, GroupKind } from './data-files.js';
import { textToHtml } from './html/write.js';

export interface GroupPage extends Group {
  readonly page: string;
}

/** The site's tags and categories. A kind whose data file is missing is absent. */
export type Navigation = Partial<Record<GroupKind, readonly GroupPage[]>>;

const UNSAFE = /[\\/:*?"<>|\p{Cc}\p{Cs}]/gu;
/** Leaves room for the rest of the name within the 255 bytes that file systems allow. */
const MAX_NAME_BYTES = 220;

const MAX_COMPARED = 200;

function safeName(name: string): string {
  const safe = name.replace(UNSAFE, '-');
  return safe.slice(0, new TextEncoder().encodeInto(safe, new Uint8Array(MAX_NAME_BYTES)).read);
}

/** Gives each group a page of its own, also on a file system that ignores letter case. */
export function withPages(kind: GroupKind, groups: readonly Group[], report?: Context['report']): GroupPage[] {
  const owners = new Map<string, Group>();
  for (const group of groups.toReversed()) {
    if (safeName(group.name) === group.name) owners.set(foldName(group.name), group);
  }
  return groups.map((group) => {
    const safe = safeName(group.name);
    const rival = owners.get(foldName(safe));
    let name = safe;
    for (let number = 2; (owners.get(foldName(name)) ?? group) !== group; number++) name = `${safe}-${number}`;
    owners.set(foldName(name), group);
    const page = `000_nav_${kind}_${name}.html`;
    if (name !== group.name) {
      const cause =
        rival && safe === group.name
          ? `would share a file name with ${quote(rival.name)} on Windows and macOS`
          : 'cannot be part of a file name';
      const message = `The ${kind} ${quote(group.name)} ${cause}, so its page is ${quote(page)}. Rename it.`;
      report?.(diagnostic('unsafe-tag-name', message, group.at, { subject: group.name }));
    }
    return { ...group, page };
  });
}

/** A name that one page alone has, and that is one slip from another, probably split that group in two. */
export function reportLookalikes(kind: GroupKind, groups: readonly Group[], context: Context): void {
  // Every pair is compared, which a site with thousands of tags cannot afford on each build.
  if (groups.length > MAX_COMPARED) return;
  for (const [index, { name, pages, at }] of groups.entries()) {
    if (pages.length > 1) continue;
    const others = groups.filter(
      (other, place) => (other.pages.length > 1 || place < index) && foldName(other.name) !== foldName(name),
    );
    const meant = misspeltFrom(
      name,
      others.map((other) => other.name),
    );
    if (meant === undefined) continue;
    const message = `Only this page has the ${kind} ${quote(name)}. Did you mean ${quote(meant)}?`;
    const related = groups.filter((other) => other.name === meant).map((other) => other.at);
    context.report(diagnostic('similar-tag', message, at, { subject: name, related }));
  }
}

/** `tags_html` and `categories_html`. */
export const NAVIGATION_LIST: Derivation<Navigation, [kind: GroupKind, backPath: string], string> = {
  name: 'navigation list',
  compute(navigation, _context, kind, backPath) {
    const items = navigation[kind]?.map(
      ({ name, page, pages }) =>
        `<li><a href="${backPath}${encodePath(page)}">${textToHtml(name)}</a>&nbsp;(${pages.length})</li> `,
    );
    return items ? `<ul class="awcm-${kind}">${items.join('')}</ul>` : '';
  },
  describe: (kind) => `the site's ${kind} list`,
};
