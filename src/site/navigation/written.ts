// Reads the two ways in which an author writes a navigation: a `nav` list with labels, and SUMMARY.md.
import { diagnostic } from '../../diagnostics/diagnostic.js';
import { locationAt } from '../../diagnostics/source-text.js';
import type { Context } from '../../engine/contract/context.js';
import { type ContentsEntry, readContents } from '../../languages/markdown/contents.js';
import { entriesOf, type Field, itemsOf, placeOf, textOf } from '../data/fields.js';
import type { NavigationEntry, Page, WrittenNavigation } from '../model.js';

/** A list of names alone only orders a folder. Items such as `{title: …, url: …}` are meant for the site's templates. */
export function hasLabelledNav({ fields }: Page): boolean {
  const sizes = (itemsOf(fields.get('nav')) ?? []).flatMap((item) => entriesOf(item)?.size ?? []);
  return sizes.includes(1);
}

function entriesOfList(items: readonly Field[], context: Context): NavigationEntry[] {
  return items.flatMap((item): NavigationEntry[] => {
    const [pair, ...others] = entriesOf(item) ?? [];
    const [label, value] = pair ?? [undefined, item];
    const [link, children] = [textOf(value)?.trim(), pair && itemsOf(value)];
    if (others.length === 0 && (link || children)) {
      return [{ label, link, children: entriesOfList(children ?? [], context), at: placeOf(value) }];
    }
    const message =
      'This entry of "nav" cannot be used. Write a page, or one label with a page, a URL or a list after it.';
    context.report(diagnostic('ignored-value', message, placeOf(item), { subject: 'nav' }));
    return [];
  });
}

export function navigationOfKey(index: Page, context: Context): WrittenNavigation | undefined {
  if (!hasLabelledNav(index)) return undefined;
  const entries = entriesOfList(itemsOf(index.fields.get('nav')) ?? [], context);
  return { index: index.path, linksFrom: index.path, entries };
}

export function navigationOfSummary(home: Page, { body }: Page): WrittenNavigation | undefined {
  if (body?.kind !== 'markdown' || body.isTemplate) return undefined;
  const { source, start } = body;
  const entryOf = ({ label, url, offset, children }: ContentsEntry): NavigationEntry => ({
    label: label || undefined,
    link: url || undefined,
    children: children.map(entryOf),
    at: locationAt(source, start + offset),
  });
  const entries = readContents(source.text.slice(start)).map(entryOf);
  return entries.length > 0 ? { index: home.path, linksFrom: source.path, entries, isFromPage: true } : undefined;
}
