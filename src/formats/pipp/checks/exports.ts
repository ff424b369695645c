// Compares the names that pages export with those that stylesheets read. A misspelt one causes no error: `pipp:import`
// takes an ancestor's value instead, and a path in a view selects nothing.
import { misspeltFrom } from '../../../diagnostics/misspelling.js';
import { type Diagnostic, diagnostic, type Location } from '../../../diagnostics/diagnostic.js';
import { quote } from '../../../diagnostics/suggest.js';
import type { Context } from '../../../engine/contract/context.js';
import { locationOf } from '../../../languages/xslt/index.js';
import { STYLESHEET } from '../detect.js';
import { findExport, type MapEntry } from '../model.js';
import { exportsOf } from '../site-map.js';
import { type ExportUse, namesIn, type StylesheetNames } from '../stylesheet-names.js';
import { readXml, xmlDocument } from '../xml-files.js';
import { checkPagePaths, checkViewPaths } from './name-tests.js';

/** As children of `<pipp>`, these are content that has slipped out of `<body>`. */
const CONTENT = /^(?:head|p|h[1-6]|[uod]l|div|table|pre|blockquote|section|img|a)$/;

/** Exports that readers see whole. Any other may hold markup on purpose, for the site's stylesheet to reach. */
const PROSE = /title$|^(?:desc|description|heading|summary)$/;

/** The element that the standard stylesheet exported under `name`, or else the top of the page. */
function placeOfExport(src: string, name: string, context: Context): Location {
  const top = xmlDocument(src, context).root.children.find(({ kind }) => kind === 'element');
  const element = top?.children.find((child) => child.name.qualified === name) ?? top;
  return (element && locationOf(element)) ?? { file: src };
}

function* unknownExports(uses: readonly ExportUse[], exported: ReadonlySet<string>): Iterable<Diagnostic> {
  const optional = new Set(uses.filter(({ isTested }) => isTested).map(({ name }) => name));
  for (const { name, at } of uses) {
    const meant = exported.has(name) || optional.has(name) ? undefined : misspeltFrom(name, exported);
    if (meant === undefined) continue;
    yield diagnostic('unknown-export', `No page has ${quote(name)}. Did you mean ${quote(meant)}?`, at(), {
      subject: name,
    });
  }
}

/** What all the stylesheets of a site read. */
interface Readers {
  readonly used: ReadonlySet<string>;
  readonly uses: readonly ExportUse[];
  /** The exports that something would read if a page had them. */
  readonly expected: readonly string[];
}

function* checkPage(
  { src, summary, parent }: MapEntry,
  { used, uses, expected }: Readers,
  context: Context,
): Iterable<Diagnostic> {
  const own = summary?.exports.map(([name]) => name) ?? [];
  const isShown = (name: string): boolean => uses.some((use) => use.name === name && use.isOfValue);
  let hasSlip = false;
  for (const name of own.filter((exported) => !used.has(exported))) {
    const meant = misspeltFrom(
      name,
      expected.filter((other) => other !== 'body' && !own.includes(other)),
    );
    if (meant === undefined && !CONTENT.test(name)) continue;
    hasSlip = true;
    const advice =
      meant === undefined ? 'Content belongs in <body>, and <title> directly in <pipp>.' : `Did you mean <${meant}>?`;
    const message = `No stylesheet reads <${name}>. ${advice}`;
    yield diagnostic('unused-export', message, placeOfExport(src, name, context), { subject: name });
  }
  for (const [name, at] of summary?.cutExports ?? []) {
    if (!PROSE.test(name) || !isShown(name)) continue;
    const message = `Only the first piece of text in <${name}> is exported, so it is cut here. Use plain text.`;
    yield diagnostic('ignored-content', message, at, { subject: name });
  }
  const hasTitle = Boolean(findExport(summary?.exports, 'title')?.[1].trim());
  const isOptional = uses.some(({ name, isTested }) => name === 'title' && isTested);
  if (!hasTitle && !hasSlip && !isOptional && findExport(parent?.summary?.exports, 'title') && isShown('title')) {
    const message = 'This page has no title of its own, so it is blank in menus. Give it a <title>.';
    yield diagnostic('untitled-page', message, placeOfExport(src, 'title', context), { subject: 'title' });
  }
}

/** `entries` is the whole site map. Every page must have been transformed, or its exports would seem to be missing. */
export function checkAcrossPages(entries: readonly MapEntry[], context: Context): Diagnostic[] {
  // This runs on every build, so it reads the stylesheets' text and does not compile them.
  const namesOf = (files: readonly string[] = []): StylesheetNames =>
    namesIn(files.map((file) => readXml(file, context)));
  const stylesheets = new Map(entries.flatMap(({ summary }) => Object.entries(summary?.stylesheets ?? {})));
  const main = namesOf(stylesheets.get(`/${STYLESHEET}`));
  const views = [...stylesheets].flatMap(([path, files]) => (path === `/${STYLESHEET}` ? [] : namesOf(files)));
  const uses = [main, ...views].flatMap(({ exportUses }) => exportUses);
  const siblingsOfBody = main.tests.filter(({ isOfParent }) => isOfParent);
  const readers = {
    used: new Set(['link', 'dtd', ...[main, ...views].flatMap(({ used }) => [...used])]),
    uses,
    expected: [...new Set(['link', 'dtd', ...[...uses, ...siblingsOfBody].map(({ name }) => name)])],
  };
  const exported = new Set(entries.flatMap((entry) => exportsOf(entry).map(([name]) => name)));
  const inPages = new Set(entries.flatMap(({ summary }) => summary?.names ?? []));
  return [
    ...unknownExports(uses, new Set(['body', ...exported])),
    ...checkPagePaths(main, inPages),
    ...views.flatMap((names) => checkViewPaths(names, exported)),
    ...entries.flatMap((entry) => (entry.summary ? [...checkPage(entry, readers, context)] : [])),
  ];
}
