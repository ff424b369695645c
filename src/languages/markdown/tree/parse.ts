import type { Nodes, Parents, Root, RootContent, Table } from 'mdast';
import { markdownToMdast } from 'satteri';
import { fail } from '../../../diagnostics/diagnostic.js';
import { escapeHtml } from '../../html/text.js';
import { refuseCostlyText } from './cost.js';
import { endOf, markup, startOf } from './nodes.js';

/**
 * Front matter is cut off before a text gets here. satteri's `math` and `directive` stay off, since they take
 * "$5 and $10" for a formula and the ":30" of "10:30" for a directive.
 */
const OPTIONS = { features: { frontmatter: false } };
/** Browsers nest no deeper, and the functions that walk the tree are recursive. */
const MAX_DEPTH = 512;
const RAW_TAG = /^<(\/?)(a|code|kbd|pre|script|style)(?=[\s>])/i;

/** A line that holds one tag and nothing else starts an HTML block, which ends a table. satteri makes a row of it. */
function splitAtLoneTag(table: Table, text: string): RootContent[] {
  const sourceOf = (node: Nodes): string => text.slice(startOf(node), endOf(node));
  const index = table.children.findIndex((row) => {
    const only = row.children[0]?.children[0];
    return only?.type === 'html' && sourceOf(row).trim() === only.value;
  });
  if (index < 1) return [table];
  const rows = table.children.splice(index);
  const { start } = rows[0]?.position ?? {};
  const position = start && table.position && { start, end: table.position.end };
  return [table, { type: 'html', value: rows.map(sourceOf).join('\n'), position }];
}

/**
 * Markdown does not know that text stands between two inline tags. But a bare URL inside `<a>` must not become a second
 * link, and text inside `<code>` must be left alone by the extensions.
 */
function respectRawElements(children: RootContent[], text: string): void {
  const opened = new Map<string, number>();
  for (const [index, child] of children.entries()) {
    const [, slash, written] = (child.type === 'html' && RAW_TAG.exec(child.value)) || [];
    if (written === undefined) continue;
    const name = written.toLowerCase();
    const from = opened.get(name);
    if (slash) opened.delete(name);
    else opened.set(name, index);
    if (!slash || from === undefined) continue;
    for (let at = from + 1; at < index; at++) {
      const inner = children[at] as RootContent;
      const isBareUrl = inner.type === 'link' && !'[<'.includes(text.charAt(startOf(inner)));
      if (name === 'a' && isBareUrl) children[at] = inner.children[0] ?? inner;
      if (name !== 'a' && inner.type === 'text') children[at] = markup(escapeHtml(inner.value));
    }
  }
}

function correct(parent: Parents, text: string, depth: number): void {
  if (depth > MAX_DEPTH) {
    fail('limit-exceeded', `This Markdown nests more than ${MAX_DEPTH} deep. Look for marks that are never closed.`);
  }
  let [hasTable, hasHtml] = [false, false];
  for (const child of parent.children) {
    hasTable ||= child.type === 'table';
    hasHtml ||= child.type === 'html';
    if ('children' in child) correct(child, text, depth + 1);
  }
  const container = parent as Root;
  if (hasTable) {
    container.children = container.children.flatMap((one) => (one.type === 'table' ? splitAtLoneTag(one, text) : one));
  }
  if (hasHtml) respectRawElements(container.children, text);
}

/** The tree of a text in GitHub-flavoured Markdown. Offsets count UTF-16 units of `text`. */
export function parseMarkdown(text: string): Root {
  refuseCostlyText(text);
  // Each replacement keeps the length. satteri would drop a byte-order mark and count from after it.
  const clean = text
    .toWellFormed()
    .replaceAll('\0', '\uFFFD')
    .replace(/^\uFEFF/, '\n');
  const root = markdownToMdast(clean, OPTIONS) as Root;
  correct(root, text, 0);
  return root;
}
