import type { RootContent } from 'mdast';
import { nearest } from '../../../diagnostics/suggest.js';
import { CALLOUT_STYLES, calloutNodes } from '../html/callout.js';
import { languageOf } from '../html/code.js';
import type { Syntax } from '../syntax.js';
import { parseWithContainers } from '../tree/containers.js';
import { fenceOptions } from '../tree/fence-options.js';
import { group, markup, phrasing } from '../tree/nodes.js';

const COMMON_KINDS = [
  'note',
  'info',
  'tip',
  'important',
  'warning',
  'caution',
  'danger',
  'details',
  'code-group',
  'tabs',
];
const KINDS = new Set([...COMMON_KINDS, ...CALLOUT_STYLES.keys(), 'tab']);
/** Sites name containers of their own, and these words are close to a kind without being a slip of the hand. */
const OTHER_WORDS = new Set(['top', 'tag', 'tags', 'table', 'node', 'notice', 'intro', 'caption']);

/** The kind that a misspelt one stands for. */
export function meantKind(kind: string): string | undefined {
  const meant = KINDS.has(kind) || OTHER_WORDS.has(kind) ? undefined : nearest(kind, COMMON_KINDS);
  return meant?.[0] === kind[0] ? meant : undefined;
}

/** Each tab is a section under its title. The theme's script turns the titles into a row of buttons. */
function tabNodes(title: RootContent[], body: readonly RootContent[]): RootContent[] {
  return [
    markup('<div class="pk-tab">\n<p class="pk-tab-title">'),
    phrasing(title),
    markup('</p>\n'),
    group(body),
    markup('</div>\n'),
  ];
}

function codeTab(node: RootContent): RootContent[] {
  if (node.type !== 'code') return [node];
  const value = fenceOptions(node).title ?? languageOf(node) ?? 'text';
  return tabNodes([{ type: 'text', value }], [{ ...node, isInTab: true }]);
}

/** `::: tip` and its relatives in VitePress and Docusaurus, `::: details`, and tabs. */
export const containers: Syntax = {
  name: 'containers',
  parse: (text, next) => parseWithContainers(text, next, (kind) => KINDS.has(kind) || meantKind(kind) !== undefined),
  rewrite(node) {
    if (node.type !== 'container') return undefined;
    const { kind, attributes } = node;
    const [first, ...body] = node.children;
    const title = first?.type === 'paragraph' ? first.children : [];
    const caption = first && title.length > 0 ? [first] : [];
    if (kind === 'tab') return tabNodes(title.length > 0 ? title : [{ type: 'text', value: 'Tab' }], body);
    if (kind === 'tabs' || kind === 'code-group') {
      const tabs = group(kind === 'tabs' ? body : body.flatMap(codeTab));
      return [...caption, markup('<div class="pk-tabs">\n'), tabs, markup('</div>\n')];
    }
    if (!KINDS.has(kind)) return [markup(`<div class="${kind}">\n`), ...caption, group(body), markup('</div>\n')];
    const fold = attributes.includes('open') ? 'open' : kind === 'details' ? 'closed' : undefined;
    return calloutNodes({ kind, title: attributes.includes('no-title') ? undefined : title, body, fold });
  },
};
