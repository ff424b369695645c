// The pages of the tags and categories: their file names, and the lists of links to them that templates show.
import { diagnostic } from '../../diagnostics/diagnostic.js';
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
