// The HTML of a call-out, which containers and Obsidian's quotes share with GitHub's alerts.
import type { RootContent } from 'mdast';
import { group, markup, phrasing } from '../tree/nodes.js';

/** The kinds of VitePress, Docusaurus and Obsidian, under the one of GitHub's five whose look they take. */
const KINDS_BY_STYLE = {
  note: ['note', 'info', 'todo', 'abstract', 'summary', 'tldr', 'quote', 'cite'],
  tip: ['tip', 'hint', 'success', 'check', 'done'],
  important: ['important', 'example', 'question', 'help', 'faq'],
  warning: ['warning', 'attention'],
  caution: ['caution', 'danger', 'error', 'failure', 'fail', 'missing', 'bug'],
};

export const CALLOUT_STYLES: ReadonlyMap<string, string> = new Map(
  Object.entries(KINDS_BY_STYLE).flatMap(([style, kinds]) => kinds.map((kind) => [kind, style] as const)),
);

export interface Callout {
  /** In lower case. */
  readonly kind: string;
  /** Inline nodes. With none, the kind is the title. Undefined for a box without a title. */
  readonly title: readonly RootContent[] | undefined;
  readonly body: readonly RootContent[];
  /** How a call-out that the reader can fold starts out. */
  readonly fold?: 'open' | 'closed';
}

export function calloutNodes({ kind, title, body, fold }: Callout): RootContent[] {
  const name = { type: 'text' as const, value: kind.charAt(0).toUpperCase() + kind.slice(1) };
  const [box, heading] = fold ? ['details', 'summary'] : ['blockquote', 'p'];
  const [boxClass, titleClass] =
    kind === 'details'
      ? ['', '']
      : [` class="alert alert-${CALLOUT_STYLES.get(kind) ?? 'note'}"`, ' class="alert-title"'];
  // The title is a row of an icon and one element, so that code or emphasis in it wraps like any text.
  const titleNodes: RootContent[] = [
    markup(`<${heading}${titleClass}><span>`),
    phrasing(title?.length ? title : [name]),
    markup(`</span></${heading}>\n`),
  ];
  return [
    markup(`<${box}${boxClass}${fold === 'open' ? ' open' : ''}>\n`),
    ...(title || fold ? titleNodes : []),
    group(body),
    markup(`</${box}>\n`),
  ];
}
