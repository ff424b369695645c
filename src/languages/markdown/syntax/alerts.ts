import type { Syntax } from '../syntax.js';
import { markup } from '../tree/nodes.js';

export const ALERT_MARKER = /\[!(note|tip|important|warning|caution)\]/i;
const OPENING = new RegExp(`^${ALERT_MARKER.source}(?:\\s+|$)`, 'i');

/** The start tag and the title of an alert. `kind` is the word in its marker, in any letter case. */
export function alertOpening(kind: string): string {
  const name = kind.toLowerCase();
  const title = name.charAt(0).toUpperCase() + name.slice(1);
  return `<blockquote class="alert alert-${name}">\n<p class="alert-title">${title}</p>\n`;
}

/** GitHub's alerts: a quote that opens with `[!NOTE]`, `[!TIP]`, `[!IMPORTANT]`, `[!WARNING]` or `[!CAUTION]`. */
export const alerts: Syntax = {
  name: 'alerts',
  rewrite(node) {
    if (node.type !== 'blockquote') return undefined;
    const [paragraph, ...blocks] = node.children;
    if (paragraph?.type !== 'paragraph') return undefined;
    const [first, ...inlines] = paragraph.children;
    if (first?.type !== 'text') return undefined;
    const [marker, kind] = OPENING.exec(first.value) ?? [];
    if (marker === undefined || kind === undefined) return undefined;

    const value = first.value.slice(marker.length);
    if (value !== '') inlines.unshift({ ...first, value });
    else if (inlines[0]?.type === 'break') inlines.shift();
    const rest = inlines.length > 0 ? [{ ...paragraph, children: inlines }, ...blocks] : blocks;
    return [markup(alertOpening(kind)), ...rest, markup('</blockquote>\n')];
  },
};
