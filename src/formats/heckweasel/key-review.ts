// Finds the metadata keys that were meant to do something and do nothing. Any key is legal, and a template may ask for
// one that no file sets, so only all pages together can show that.
import { diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import { misspeltFrom } from '../../diagnostics/misspelling.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import { type MetaEntry, placeOfEntry, placeOfKey } from '../../engine/sources/meta-files.js';
import { baseName, extensionOf, joinPath } from '../../system/files/paths.js';
import { addTo } from '../../system/multimap.js';
import { isBuiltInKey, SPELLINGS } from './keys.js';
import type { KeysRead, SourceTree } from './source-tree.js';

/** The build itself reads these. */
const BUILD_KEYS = ['template', 'templates', 'type', 'pragma', 'wildcard_metadata', 'uuid-oid-root'];
/** Computed keys that an author may well set for reasons of their own. */
const COMPUTED_KEYS = ['uuid', 'dir'];

/** The entries of each key, once each however many files inherit them. */
function entriesByKey({ planned }: SourceTree): Map<string, MetaEntry[]> {
  const seen = new Set<MetaEntry>();
  const entries = new Map<string, MetaEntry[]>();
  for (const meta of planned.values()) {
    for (const [key, entry] of meta) {
      if (entry && !seen.has(entry)) addTo(entries, key, entry);
      if (entry) seen.add(entry);
    }
  }
  return entries;
}

function hasSibling({ node }: MetaEntry, key: string): boolean {
  const written = node.parent?.parent?.children?.map((property) => property.children?.[0]?.value as string) ?? [];
  return written.some((name) => (SPELLINGS.get(name) ?? name) === key);
}

/** Advice for a key that other generators know, or that stands for one of Heckweasel's by another word. */
function adviceFor(
  key: string,
  { json, node }: MetaEntry,
  { layout }: SourceTree,
  context: Context,
): string | undefined {
  if (/^(?:draft true|published false|status "draft")$/i.test(`${key} ${json}`)) {
    return 'Heckweasel has no drafts, so the file is published all the same. Move it out of the root until it is ready.';
  }
  if (/^wildcard/i.test(key)) return 'Did you mean "wildcard_metadata"?';
  if (/^meta(?:data)?$/.test(key) && node.type === 'object') return 'Write the keys in it at the top of the file.';
  if (key !== 'layout' || node.type !== 'string') return undefined;
  const names = ['', '.jinja', '.jinja2'].map((ending) => `${node.value as string}${ending}`);
  const template = names.find((name) => context.find(joinPath(layout.templates, name)).kind === 'file');
  return template && `Did you mean "template": ${quote(template)}?`;
}

/** A pattern may wait for files to come. It is reported only if it matches none, and a slightly different one does. */
function reviewWildcards(entries: readonly MetaEntry[], { planned }: SourceTree, context: Context): void {
  const names = entries.length > 0 ? [...planned.keys()].map(baseName) : [];
  const letters = (text: string): string => text.toLowerCase().split('').sort().join('');
  for (const { source, wildcards = [] } of entries) {
    for (const { pattern } of wildcards.filter(({ matches }) => !names.some(matches))) {
      const written = pattern.value as string;
      const extension = /^\*?\.?(\w+)$/.exec(written)?.[1];
      const near = extension && names.find((name) => letters(extensionOf(name)) === letters(extension));
      if (!near) continue;
      const message = `The pattern ${quote(written)} matches no file. Did you mean "*${near.slice(near.lastIndexOf('.'))}"?`;
      context.report(
        diagnostic('unmatched-metadata', message, placeOfEntry({ source, node: pattern }), { subject: written }),
      );
    }
  }
}

export function reviewKeys(summaries: readonly (KeysRead | undefined)[], tree: SourceTree, context: Context): void {
  const read = new Set(summaries.flatMap((summary) => summary?.keys ?? []));
  // A page that failed, or that goes through all the keys of a file, may have a use for any key.
  const isCertain = summaries.every((summary) => summary !== undefined && !summary.hasListed);
  const entries = entriesByKey(tree);
  const warn = (message: string, at: Location, subject: string): void =>
    context.report(diagnostic('ignored-metadata', message, at, { subject }));

  reviewWildcards(entries.get('wildcard_metadata') ?? [], tree, context);
  for (const [key, written] of entries) {
    if (COMPUTED_KEYS.includes(key) && read.has(key)) {
      const message = `${quote(key)} is computed for each file, so templates never see this value. Give it another name.`;
      for (const entry of written) warn(message, placeOfKey(entry), key);
    }
    if (read.has(key) || BUILD_KEYS.includes(key)) continue;
    const meant = misspeltFrom(key, isCertain ? [...BUILD_KEYS, ...read] : BUILD_KEYS);
    // If no file sets the other spelling, the slip may be the template's. It is, if Heckweasel or several files have this one.
    const isOtherSet = meant !== undefined && (entries.has(meant) || isBuiltInKey(meant) || BUILD_KEYS.includes(meant));
    if (meant !== undefined && !isOtherSet && (isBuiltInKey(key) || written.length > 1)) continue;
    for (const entry of written) {
      const advice =
        meant !== undefined && !hasSibling(entry, meant)
          ? `Did you mean ${quote(meant)}?`
          : isCertain && adviceFor(key, entry, tree, context);
      if (advice) warn(`Nothing reads the key ${quote(key)}. ${advice}`, placeOfKey(entry), key);
    }
  }
}
