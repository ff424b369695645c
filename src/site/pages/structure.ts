// What GitHub does to a document after converting it. It works on HTML, so it serves marked and pandoc alike and
// sees the headings that are written in HTML.
import GithubSlugger from 'github-slugger';
import { escapeHtml } from '../../languages/html/text.js';
import { textOfHtml } from '../../languages/markdown/outline.js';
import type { Edit } from '../../diagnostics/edits.js';

export const GITHUB_PREFIX = 'user-content-';

export interface Heading {
  readonly level: number;
  readonly id: string;
  readonly title: string;
}

const SKIPPED = String.raw`<!--[^]*?(?:-->|$)|<(?<raw>script|style|textarea|template)\b[^]*?(?:<\/\k<raw>|$)`;
const HEADING = new RegExp(
  String.raw`${SKIPPED}|<h(?<level>[1-6])(?<attributes>\s[^<>]*)?>(?<inner>(?:(?!<h[1-6])[^])*?)<\/h[1-6]>`,
  'gi',
);
const DECORATED = new RegExp(
  String.raw`${SKIPPED}|<table(?![^<>]*tabindex)(?=[\s>])|<blockquote>\s*<p>\[!(?<alert>note|tip|important|warning|caution)\](?:\s*<\/p>|\s*<br ?\/?>|\s)|(?<=<[a-z][^<>]{0,200}\s(?:id|name)=["']?)${GITHUB_PREFIX}`,
  'gi',
);
const CUSTOM = /\s?\{#([\p{L}\p{N}_:.-]+)\}$/u;
/** Left open, each of these swallows the rest of the page. In prose, such a tag is a word. */
const SWALLOWING =
  /<(title|textarea|style|xmp|iframe|noembed|noframes|noscript|script|plaintext|template|select|object)(?=[\s>/])/gi;

export function escapeOpenTags(html: string): string {
  const lastClose = new Map<string, number>();
  return html.replace(SWALLOWING, (tag, name: string, offset: number) => {
    if (!lastClose.has(name)) lastClose.set(name, html.toLowerCase().lastIndexOf(`</${name.toLowerCase()}`));
    return (lastClose.get(name) ?? -1) > offset ? tag : `&lt;${name}`;
  });
}

/** Alerts, tables that the keyboard can scroll, and ids without GitHub's prefix. */
export function decorations(html: string): Edit[] {
  if (!/<table|\[!|user-content-/i.test(html)) return [];
  return [...html.matchAll(DECORATED)].flatMap(({ 0: match, index: from, groups }) => {
    const to = from + match.length;
    if (match.toLowerCase() === '<table') return [{ from: to, to, text: ' tabindex="0"' }];
    if (match === GITHUB_PREFIX) return [{ from, to, text: '' }];
    const kind = groups?.alert?.toLowerCase();
    if (kind === undefined) return [];
    const title = `<p class="alert-title">${kind.charAt(0).toUpperCase()}${kind.slice(1)}</p>`;
    return [
      { from, to, text: `<blockquote class="alert alert-${kind}">\n${title}${match.endsWith('</p>') ? '' : '\n<p>'}` },
    ];
  });
}

/** Pandoc names headings by rules of its own. Only an id that the author wrote is kept. */
export function withoutPandocIds(html: string, markdown: string): string {
  return html.replace(/(<h[1-6]\b[^<>]*?)\sid="([^"]*)"/g, (written, opening: string, id: string) =>
    [`{#${id}`, `id="${id}"`].some((spelling) => markdown.includes(spelling)) ? written : opening,
  );
}

/** Gives headings GitHub's ids. `taken` are the ids that the page spells out; a heading never repeats one. */
export function headingIds(html: string, taken: ReadonlySet<string>): { headings: Heading[]; edits: Edit[] } {
  const slugger = new GithubSlugger();
  const headings: Heading[] = [];
  const edits: Edit[] = [];
  const matches = [...html.matchAll(HEADING)].filter(({ groups }) => groups?.level);

  const customs = matches.map(({ groups }) => CUSTOM.exec(groups?.inner ?? ''));
  const reserved = new Set(customs.map((custom) => custom?.[1]));
  for (const [number, { 0: match, index, groups = {} }] of matches.entries()) {
    const { level = '', attributes = '', inner = '' } = groups;
    const custom = customs[number];
    const content = custom ? inner.slice(0, custom.index) : inner;
    const [, , quoted, bare] = /\sid\s*=\s*(?:(["'])(.*?)\1|(\S+))/is.exec(attributes) ?? [];
    const own = (quoted ?? bare)?.replace(GITHUB_PREFIX, '');
    const named = content.replace(/<span data-emoji="([^"]*)">[^<]*/g, ':$1:');
    let slug = custom?.[1] ?? slugger.slug(textOfHtml(named));
    while (!custom && reserved.has(slug)) slug = slugger.slug(textOfHtml(named));
    const end = index + match.length - '</h1>'.length;
    if (custom) edits.push({ from: end - custom[0].length, to: end, text: '' });
    if (slug && slug !== own && !taken.has(slug)) {
      const at = own === undefined ? index + '<h1'.length : end - inner.length;
      const text = own === undefined ? ` id="${escapeHtml(slug)}"` : `<span id="${escapeHtml(slug)}"></span>`;
      edits.push({ from: at, to: at, text });
    }
    const title = textOfHtml(content.replace(/<sup><a [^<>]*doc-noteref.*?<\/sup>/g, '')).trim();
    headings.push({ level: Number(level), id: own === undefined ? slug : textOfHtml(own), title });
  }
  return { headings, edits };
}
