// Holds the names that pages export against those that stylesheets read. A misspelt one causes no error: `pipp:import`
// takes an ancestor's value instead, and a path in a view selects nothing.
import { type Diagnostic, diagnostic, type Location } from '../../../diagnostics/diagnostic.js';
import { quote } from '../../../diagnostics/suggest.js';
import type { Context } from '../../../engine/contract/context.js';
import { locationOf, slipFor } from '../../../languages/xslt/index.js';
import { STYLESHEET } from '../detect.js';
import { findExport, type MapEntry } from '../model.js';
import { exportsOf } from '../site-map.js';
import type { ExportUse } from '../stylesheet-names.js';
import { compiledStylesheet, xmlDocument } from '../xml-files.js';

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
    const meant = exported.has(name) || optional.has(name) ? undefined : slipFor(name, exported);
    if (meant === undefined) continue;
    yield diagnostic('unknown-export', `No page has ${quote(name)}. Did you mean ${quote(meant)}?`, at(), {
      subject: name,
    });
  }
}

function* checkPage(
  { src, summary, parent }: MapEntry,
  used: ReadonlySet<string>,
  uses: readonly ExportUse[],
  context: Context,
): Iterable<Diagnostic> {
  const own = summary?.exports.map(([name]) => name) ?? [];
  const isShown = (name: string): boolean => uses.some((use) => use.name === name && use.isOfValue);
  let hasSlip = false;
  for (const name of own.filter((exported) => !used.has(exported))) {
    const wanted = [...uses.map((use) => use.name), 'link', 'dtd'].filter((other) => !own.includes(other));
    const meant = slipFor(
      name,
      wanted.filter((other) => other !== 'body'),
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
  const hasTitle = findExport(summary?.exports, 'title') !== undefined;
  const isOptional = uses.some(({ name, isTested }) => name === 'title' && isTested);
  if (!hasTitle && !hasSlip && !isOptional && findExport(parent?.summary?.exports, 'title') && isShown('title')) {
    const message = "This page has no <title>, so it takes its parent's, and is blank in menus. Add one.";
    yield diagnostic('untitled-page', message, placeOfExport(src, 'title', context), { subject: 'title' });
  }
}

/** `entries` is the whole site map. Every page must have been transformed, or its exports would seem to be missing. */
export function checkExports(entries: readonly MapEntry[], context: Context): Diagnostic[] {
  const paths = new Set([STYLESHEET, ...entries.flatMap(({ summary }) => summary?.views ?? [])]);
  const all = [...paths].map((path) => compiledStylesheet(path, context).names);
  const used = new Set(['link', 'dtd', ...all.flatMap((names) => [...names.used])]);
  const uses = all.flatMap(({ exportUses }) => exportUses);
  const exported = new Set(['body', ...entries.flatMap((entry) => exportsOf(entry).map(([name]) => name))]);
  return [
    ...unknownExports(uses, exported),
    ...entries.flatMap((entry) => (entry.summary ? [...checkPage(entry, used, uses, context)] : [])),
  ];
}
