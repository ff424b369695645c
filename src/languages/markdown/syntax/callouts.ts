// Obsidian's call-outs, which add to GitHub's alerts more kinds, a title on the first line, and `-` or `+` to fold.
import type { PhrasingContent, RootContent } from 'mdast';
import { CALLOUT_STYLES, calloutNodes } from '../html/callout.js';
import type { Syntax } from '../syntax.js';
import { ALERT_MARKER } from './alerts.js';

const OPENING = /^\[!([\w-]+)(?:\|[^\]\n]*)?\]([+-]?)(?:[ \t]+|(?=[\r\n])|$)/;

function splitAtLineEnd(inlines: readonly PhrasingContent[]): [line: PhrasingContent[], rest: PhrasingContent[]] {
  const index = inlines.findIndex(
    (node) => node.type === 'break' || (node.type === 'text' && /[\r\n]/.test(node.value)),
  );
  const node = inlines[index];
  if (!node) return [[...inlines], []];
  const [line, rest] = [inlines.slice(0, index), inlines.slice(index + 1)];
  if (node.type !== 'text') return [line, rest];
  const end = node.value.search(/[\r\n]/);
  line.push({ ...node, value: node.value.slice(0, end) });
  return [line, [{ ...node, value: node.value.slice(end).trimStart() }, ...rest]];
}

const isShown = (node: PhrasingContent): boolean => node.type !== 'text' || node.value !== '';

function rewriteQuote(
  node: RootContent,
  accepts: (kind: string, folds: boolean) => boolean,
): RootContent[] | undefined {
  if (node.type !== 'blockquote') return undefined;
  const [paragraph, ...blocks] = node.children;
  if (paragraph?.type !== 'paragraph') return undefined;
  const [first, ...inlines] = paragraph.children;
  if (first?.type !== 'text') return undefined;
  const [marker, written = '', sign] = OPENING.exec(first.value) ?? [];
  const kind = written.toLowerCase();
  if (marker === undefined || !accepts(kind, sign !== '')) return undefined;
  const [title, rest] = splitAtLineEnd([{ ...first, value: first.value.slice(marker.length) }, ...inlines]);
  return calloutNodes({
    kind,
    title: title.filter(isShown),
    body: rest.some(isShown) ? [{ ...paragraph, children: rest }, ...blocks] : blocks,
    fold: sign === '' ? undefined : sign === '+' ? 'open' : 'closed',
  });
}

/** Only the call-outs that mean nothing on GitHub: those that fold, and those of Obsidian's further kinds. */
export const callouts: Syntax = {
  name: 'callouts',
  rewrite: (node) =>
    rewriteQuote(node, (kind, folds) => folds || (CALLOUT_STYLES.has(kind) && !ALERT_MARKER.test(`[!${kind}]`))),
};

/** As in a vault: any word is a kind, and what follows `[!NOTE]` on its line is the title and not the text. */
export const vaultCallouts: Syntax = {
  name: 'vault-callouts',
  rewrite: (node) => rewriteQuote(node, () => true),
};
