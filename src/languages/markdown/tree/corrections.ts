// Where satteri's tree would give a page that a reader finds wrong, or move an id, it is corrected here.
import type { Code, Heading, Link, Nodes, Parents, Root, RootContent, Table } from 'mdast';
import { fail } from '../../../diagnostics/diagnostic.js';
import { escapeHtml } from '../../html/text.js';
import { endOf, markup, startOf } from './nodes.js';

/** Browsers nest no deeper, and the functions that walk the tree are recursive. */
const MAX_DEPTH = 512;
const RAW_TAG = /^<(\/?)(a|code|kbd|pre|script|style)(?=[\s>])/i;

function isBareUrl(node: Nodes, text: string): node is Link {
  return node.type === 'link' && !(node.position && '[<'.includes(text.charAt(startOf(node))));
}

/** `https\://example.org` is how an author keeps a URL from becoming a link. */
function isEscapedUrl(node: Nodes, text: string): node is Link {
  if (!isBareUrl(node, text) || node.url.startsWith('mailto:')) return false;
  return !/^(?:https?:\/\/|www\.)/i.test(text.slice(startOf(node), startOf(node) + 'https://'.length));
}

/** Lines of white space at the end of an indented block are no part of it. */
function trimIndentedCode(code: Code, text: string): void {
  if (/[`~]/.test(text.charAt(startOf(code))) || !/\s/.test(code.value.slice(-1))) return;
  const kept = code.value.trimEnd().length;
  code.value = code.value.slice(0, kept + code.value.slice(kept).search(/[\r\n]|$/));
}

/**
 * White space goes into a heading's id, and sites have been published with ids that marked made. marked drops a no-break
 * space at the end of a heading, and keeps the spaces before a line break in an underlined one.
 */
function keepReleasedId({ children }: Heading, text: string): void {
  for (const child of children) {
    if (child.type !== 'text') continue;
    const written = text.slice(startOf(child), endOf(child));
    if (/[\r\n]/.test(written) && written.replace(/[ \t]/g, '') === child.value.replace(/[ \t]/g, '')) {
      child.value = written.replace(/(?<=[\r\n])[ \t]+/g, '');
    }
    if (child === children[0] && /^\s/.test(written)) child.value = child.value.trimStart();
    if (child === children.at(-1) && /\s/.test(written.slice(-1))) child.value = child.value.trimEnd();
  }
}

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
      if (name === 'a' && isBareUrl(inner, text)) children[at] = inner.children[0] ?? inner;
      if (name !== 'a' && inner.type === 'text') children[at] = markup(escapeHtml(inner.value));
    }
  }
}

/** Mends the tree below `parent` in place, and refuses one that nests too deeply. */
export function correct(parent: Parents, text: string, depth = 0): void {
  if (depth > MAX_DEPTH) {
    fail('limit-exceeded', `This Markdown nests more than ${MAX_DEPTH} deep. Look for marks that are never closed.`);
  }
  let [hasTable, hasHtml] = [false, false];
  const container = parent as Root;
  for (const [index, child] of container.children.entries()) {
    if (child.type === 'code') trimIndentedCode(child, text);
    else if (child.type === 'heading') keepReleasedId(child, text);
    else if (isEscapedUrl(child, text)) container.children[index] = child.children[0] ?? child;
    hasTable ||= child.type === 'table';
    hasHtml ||= child.type === 'html';
    if ('children' in child) correct(child, text, depth + 1);
  }
  if (hasTable) {
    container.children = container.children.flatMap((one) => (one.type === 'table' ? splitAtLoneTag(one, text) : one));
  }
  if (hasHtml) respectRawElements(container.children, text);
}
