import type { Step } from '../engine/contract/step.js';
import { addressOf } from './addresses.js';
import { escapeXml, xmlFile } from './xml.js';

export const FEED = 'feed.xml';
const MAX_ENTRIES = 30;

interface FeedEntry {
  readonly title: string;
  readonly date: string;
  readonly updated: string;
  readonly summary: string;
  readonly terms: readonly string[];
}

function entryXml({ title, date, updated, summary, terms }: FeedEntry, url: string): string {
  return `<entry>
  <title>${escapeXml(title)}</title>
  <id>${url}</id>
  <link rel="alternate" href="${url}"/>
  <published>${date}</published>
  <updated>${updated}</updated>
  <summary>${escapeXml(summary)}</summary>${terms.map((term) => `<category term="${escapeXml(term)}"/>`).join('')}
</entry>\n`;
}

/** The newest dated pages, as Atom. */
export const feed: Step<FeedEntry> = {
  name: 'feed',
  collect({ info }) {
    if (!info?.feedEntry || info.date === undefined) return undefined;
    const { title, date, updated = date, feedEntry } = info;
    return { title, date, updated, ...feedEntry };
  },
  combine(pages, site, context) {
    const urlOf = (path: string): string => escapeXml(addressOf(path, context));
    // Atom's ids are full URLs.
    if (!site || urlOf('') === '') return [];
    const newest = pages.toSorted(([, left], [, right]) => Date.parse(right.date) - Date.parse(left.date));
    const entries = newest.slice(0, MAX_ENTRIES);
    const latest = entries
      .map(([, { updated }]) => updated)
      .reduce((left, right) => (Date.parse(right) > Date.parse(left) ? right : left));
    const { title, author = title, description } = site;
    const content = `<title>${escapeXml(title)}</title>${description ? `\n<subtitle>${escapeXml(description)}</subtitle>` : ''}
<id>${urlOf('')}</id>
<link rel="alternate" href="${urlOf('')}"/>
<link rel="self" href="${urlOf(FEED)}"/>
<updated>${latest}</updated>
<author><name>${escapeXml(author)}</name></author>
${entries.map(([path, entry]) => entryXml(entry, urlOf(path))).join('')}`;
    return [xmlFile(FEED, 'feed', 'http://www.w3.org/2005/Atom', content)];
  },
};
