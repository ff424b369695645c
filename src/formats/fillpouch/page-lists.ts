import { escapeHtml, relativeUrl } from '../../languages/html/text.js';
import { compareText, foldName } from '../../system/files/paths.js';
import type { ListedPage } from './project-data.js';

const HEAVIEST = 5;

export function pageList(pages: readonly ListedPage[], current: string): string {
  const items = pages.map(({ page, label }) => {
    const marker = page === current ? ' aria-current="page"' : '';
    return `<li><a href="${relativeUrl(current, page)}"${marker}>${escapeHtml(label)}</a></li>\n`;
  });
  return `<ul>\n${items.join('')}</ul>`;
}

/** Tags in alphabetical order. Weights spread evenly from the rarest to the commonest; equals share the middle. */
export function tagCloud(tags: readonly [string, ListedPage[]][], current: string): string {
  const fewest = tags.reduce((least, [, pages]) => Math.min(least, pages.length), Infinity);
  const most = tags.reduce((greatest, [, pages]) => Math.max(greatest, pages.length), 0);
  const items = tags
    .toSorted(([left], [right]) => compareText(foldName(left), foldName(right)))
    .map(([tag, pages]) => {
      const share = most === fewest ? 0.5 : (pages.length - fewest) / (most - fewest);
      const weight = 1 + Math.round(share * (HEAVIEST - 1));
      return `<li class="weight-${weight}"><details><summary>${escapeHtml(tag)}</summary>\n${pageList(pages, current)}\n</details></li>\n`;
    });
  return `<ul class="tagcloud">\n${items.join('')}</ul>`;
}
