// `[[note]]` and `![[file]]`, as Obsidian and Foam write them. A text is read without knowing the site around it, so a
// link keeps the name as its address, behind an attribute that tells site/links/ to look the name up.
import { slug } from 'github-slugger';
import type { List, Paragraph, PhrasingContent, Root, RootContent } from 'mdast';
import { escapeHtml } from '../../html/text.js';
import type { Syntax } from '../syntax.js';
import { endOf, group, type Markup, markup, startOf, walk } from '../tree/nodes.js';
import type { Verbatim } from '../tree/verbatim.js';

/** It stands right before the `href` or `src` that holds a name. */
export const WIKI_ATTRIBUTE = 'data-wiki';
/** The start of the element that holds the link to an embedded note, and later the note's text. */
export const EMBED_START = '<div class="pk-embed">';

const WIKI_LINK = /(?<!\\)(!?)\[\[([^[\]\r\n]{1,500})\]\]/g;
const PICTURE = /\.(?:png|jpe?g|gif|svg|webp|avif|bmp)$/i;
const VIDEO = /\.(?:mp4|webm|ogv|mov|mkv)$/i;
const AUDIO = /\.(?:mp3|wav|m4a|ogg|flac)$/i;
const SIZE = /^(\d{1,5})(?:x(\d{1,5}))?$/;
/** `^id` at the end of a paragraph names it, for `[[note#^id]]`. */
const BLOCK_ID = /(?:^|\s)(\^[a-z\d-]+)$/i;
const NOT_TEXT = new Set(['code', 'inlineCode', 'html', 'definition', 'link', 'image']);

const embeddedNotes = new WeakSet<RootContent>();

/** Of several headings in a row, as in `note#Chapter#Section`, the last is the one meant. */
function addressOf(name: string, headings: readonly string[]): string {
  const last = headings.at(-1) ?? '';
  const fragment = /^(?:\^|page=\d+$)/.test(last) ? last : slug(last);
  const path = name.toWellFormed().split('/').map(encodeURIComponent).join('/').replace(/^\/+/, '/');
  return path + (fragment === '' ? '' : `#${encodeURI(fragment.toWellFormed())}`);
}

/** After a picture's name may come its description, its size as `300` or `300x200`, or both. */
function pictureHtml(source: string, name: string, labels: readonly string[]): string {
  const [, width, height] = SIZE.exec(labels.at(-1) ?? '') ?? [];
  const alt = (width ? labels.slice(0, -1) : labels).join('|') || name.replace(/^.*\/|\.\w+$/g, '');
  const size = (width ? ` width="${width}"` : '') + (height ? ` height="${height}"` : '');
  return `<img ${source} alt="${escapeHtml(alt)}"${size}>`;
}

/** `definitions` gives the address of a link reference. Foam writes one for each wiki link, and it then decides. */
function nodeOf(
  written: string,
  isEmbed: boolean,
  from: number,
  definitions: ReadonlyMap<string, string>,
): Markup | undefined {
  // In a table the bar is escaped.
  const [target = '', ...labels] = written.split(/\\?\|/).map((part) => part.trim());
  const [name = '', ...headings] = target.split('#').map((part) => part.trim());
  if (name === '' && !headings.at(-1)) return undefined;
  const defined = isEmbed || headings.length > 0 ? undefined : definitions.get(target.toLowerCase());
  const address = escapeHtml(addressOf(name, headings));
  const source = `${WIKI_ATTRIBUTE} src="${address}"`;
  if (isEmbed && PICTURE.test(name)) return { ...markup(pictureHtml(source, name, labels)), from };
  const player = VIDEO.test(name) ? 'video' : AUDIO.test(name) ? 'audio' : undefined;
  if (isEmbed && player) return { ...markup(`<${player} ${source} controls></${player}>`), from };

  const label = labels.join('|') || [name, ...headings].filter(Boolean).join(' > ');
  const href = defined === undefined ? `${WIKI_ATTRIBUTE} href="${address}"` : `href="${escapeHtml(defined)}"`;
  const link = { ...markup(`<a ${href}>${escapeHtml(label)}</a>`), from };
  if (isEmbed) embeddedNotes.add(link);
  return link;
}

function findWikiLinks(text: string, tree: Root): Verbatim[] {
  if (!text.includes('[[')) return [];
  const skipped: [start: number, end: number][] = [];
  const definitions = new Map<string, string>();
  walk(tree, (node) => {
    if (NOT_TEXT.has(node.type)) skipped.push([startOf(node), endOf(node)]);
    if (node.type === 'definition' && !definitions.has(node.identifier)) definitions.set(node.identifier, node.url);
  });
  let next = 0;
  return [...text.matchAll(WIKI_LINK)].flatMap(({ 0: whole, 1: bang, 2: written = '', index: start }) => {
    while ((skipped[next]?.[1] ?? Infinity) <= start) next++;
    if ((skipped[next]?.[0] ?? Infinity) <= start) return [];
    const node = nodeOf(written, bang === '!', start, definitions);
    return node ? { start, end: start + whole.length, node } : [];
  });
}

function withBlockId(paragraph: Paragraph): Paragraph {
  const last = paragraph.children.at(-1);
  const found = last?.type === 'text' ? BLOCK_ID.exec(last.value) : null;
  // Without a space before it, as in `*x*^2`, it is an exponent.
  if (last?.type !== 'text' || !found || (found[0] === found[1] && paragraph.children.length > 1)) return paragraph;
  const anchor = { ...markup(`<span id="${found[1] ?? ''}"></span>`), from: endOf(last) - 1 };
  const text = { ...last, value: last.value.slice(0, found.index) };
  return { ...paragraph, children: [...paragraph.children.slice(0, -1), text, anchor] };
}

/** An embedded note holds blocks, so the paragraph is parted around it. Undefined if there is nothing to change. */
function rewriteParagraph(written: Paragraph): RootContent[] | undefined {
  const paragraph = withBlockId(written);
  if (!paragraph.children.some((child) => embeddedNotes.has(child))) {
    return paragraph === written ? undefined : [paragraph];
  }
  const blocks: RootContent[] = [];
  let children: PhrasingContent[] = [];
  const endParagraph = (): void => {
    const hasContent = children.some((child) => child.type !== 'text' || child.value.trim() !== '');
    if (hasContent) blocks.push({ ...paragraph, children });
    children = [];
  };
  for (const child of paragraph.children) {
    if (embeddedNotes.has(child)) {
      endParagraph();
      blocks.push(group([markup(EMBED_START), child, markup('</div>\n')]));
    } else children.push(child);
  }
  endParagraph();
  return blocks;
}

/** The paragraphs of a tight list are not written as paragraphs, so no extension is shown them. */
function rewriteList(list: List): List {
  const children = list.children.map((item) => {
    const blocks = item.children.flatMap((block) => (block.type === 'paragraph' && rewriteParagraph(block)) || block);
    return { ...item, children: blocks as typeof item.children };
  });
  return { ...list, children };
}

export const wikiLinks: Syntax = {
  name: 'wiki-links',
  findVerbatim: findWikiLinks,
  rewrite(node) {
    if (node.type === 'list') return [rewriteList(node)];
    return node.type === 'paragraph' ? rewriteParagraph(node) : undefined;
  },
};
