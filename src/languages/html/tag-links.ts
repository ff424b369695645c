import { type Attribute, decoded, offsetWithin, type Tag, valueOf } from './attributes.js';
import { cssLinks } from './css.js';
import type { Link, LinkKind } from './facts.js';

const on = (kind: LinkKind, tags: string): [string, LinkKind][] => tags.split(' ').map((tag) => [tag, kind]);

/** Attribute, then element, to kind: the attributes of the HTML standard that hold one URL. */
const URL_ATTRIBUTES = new Map<string, ReadonlyMap<string, LinkKind>>([
  ['href', new Map([...on('page', 'a area'), ...on('asset', 'link'), ...on('unchecked', 'base')])],
  ['src', new Map([...on('page', 'iframe frame'), ...on('asset', 'img script source track audio video embed input')])],
  ['poster', new Map(on('asset', 'video'))],
  ['data', new Map(on('asset', 'object'))],
  ['background', new Map(on('asset', 'body table tr td th'))],
  ['action', new Map(on('route', 'form'))],
  ['formaction', new Map(on('route', 'button input'))],
  ['cite', new Map(on('unchecked', 'blockquote q del ins'))],
]);

const SVG_HREF = new Map([...on('page', 'a'), ...on('asset', 'image feimage script')]);
const SVG_PAINT = /^(?:fill|stroke|clip-path|mask|filter|marker-(?:start|mid|end))$/;
const HTMX_UNCHECKED = /^hx-(?:post|put|patch|delete|push-url|replace-url)$/;
/** A script or htmx takes the click, and the URL may never be visited. */
const TAKES_CLICK = /^(?:onclick|(?:@|x-on:|v-on:)click.*|(?:data-)?hx-(?:get|post|put|patch|delete|on[:-]click))$/;

function methodOf(tag: Tag): string {
  if (tag.name === 'form') return valueOf(tag, 'method') ?? 'get';
  // The form that `form` names may not have been read yet.
  const inherited = tag.attributes.has('form') || !tag.form ? 'post' : methodOf(tag.form);
  return valueOf(tag, 'formmethod') ?? inherited;
}

function kindOf(tag: Tag, name: string, url: string): LinkKind | undefined {
  if (tag.inSvg && (name === 'href' || name === 'xlink:href')) {
    if (name === 'xlink:href' && tag.attributes.has('href')) return undefined;
    return SVG_HREF.get(tag.name) ?? 'element';
  }
  if (name === 'hx-get') return 'partial';
  if (name.startsWith('hx-')) return HTMX_UNCHECKED.test(name) ? 'unchecked' : undefined;

  const kind = URL_ATTRIBUTES.get(name)?.get(tag.name);
  if (tag.name === 'link' && /\b(?:preconnect|dns-prefetch|pingback|webmention)\b/i.test(valueOf(tag, 'rel') ?? '')) {
    return kind && 'unchecked';
  }
  // `rev` names a resource that links here, such as the author. No browser follows it.
  if (kind && tag.name === 'link' && tag.attributes.has('rev') && !tag.attributes.has('rel')) return 'unchecked';
  if (kind === 'asset' && tag.name === 'input' && valueOf(tag, 'type')?.toLowerCase() !== 'image') return 'unchecked';
  if (kind === 'route' && /^(?:post|dialog)$/i.test(methodOf(tag))) return 'unchecked';
  if (kind && tag.name === 'iframe' && tag.attributes.has('srcdoc')) return 'unchecked';
  if (kind === 'page' && url.startsWith('#') && [...tag.attributes.keys()].some((other) => TAKES_CLICK.test(other))) {
    return 'unchecked';
  }
  return kind;
}

/** A candidate's URL runs to the next white space and may hold commas; its descriptors run to the next comma. */
function srcsetLinks(value: string): Link[] {
  const links: Link[] = [];
  const candidate = /[^\t\n\f\r ,][^\t\n\f\r ]*/g;
  for (let match; (match = candidate.exec(value));) {
    links.push(['asset', match[0].replace(/(?<!,),+$/, ''), match.index]);
    if (match[0].endsWith(',')) continue;
    const comma = value.indexOf(',', candidate.lastIndex);
    candidate.lastIndex = comma < 0 ? value.length : comma;
  }
  return links;
}

/** The HTML standard's "shared declarative refresh steps". */
function refreshLinks(value: string): Link[] {
  const [opening, quote] = /^\s*[\d.]+(?:\s*[;,]|\s)\s*(?:url\s*=\s*)?(["']?)/i.exec(value) ?? [];
  if (opening === undefined) return [];
  const rest = value.slice(opening.length);
  return [['page', quote ? (rest.split(quote)[0] ?? '') : rest, opening.length]];
}

/** On an element, `url(#id)` names an element of the same page. */
function styleLinks(value: string): Link[] {
  return cssLinks(value).map(([kind, url, offset]) => [/^#[^#]+$/.test(url) ? 'element' : kind, url, offset]);
}

function linksInValue(tag: Tag, name: string, attribute: Attribute): Link[] | undefined {
  if (name === 'style' || (tag.inSvg && SVG_PAINT.test(name))) return styleLinks(decoded(attribute));
  if (name === 'srcset' || name === 'imagesrcset') {
    const links = srcsetLinks(decoded(attribute));
    return /^(?:img|source|link)$/.test(tag.name) ? links : links.map(([, url, index]) => ['unchecked', url, index]);
  }
  if (name === 'content' && tag.name === 'meta') {
    return valueOf(tag, 'http-equiv')?.toLowerCase() === 'refresh' ? refreshLinks(decoded(attribute)) : undefined;
  }
  if (!URL_ATTRIBUTES.has(name) && name !== 'xlink:href' && !name.startsWith('hx-')) return undefined;
  const url = decoded(attribute);
  const kind = kindOf(tag, name, url);
  return kind && [[kind, url, 0]];
}

/** Adds the URLs of one attribute to `links`, trimmed as the URL parser trims them. */
export function collectLinks(tag: Tag, name: string, attribute: Attribute, links: Link[]): void {
  for (const [kind, written, index] of linksInValue(tag, name, attribute) ?? []) {
    let start = 0;
    let end = written.length;
    while (start < end && written.charCodeAt(start) <= 0x20) start++;
    while (start < end && written.charCodeAt(end - 1) <= 0x20) end--;
    const url = written.slice(start, end);
    // Inline images can be most of a page, and would be most of the cache.
    if (url !== '' && !/^(?:data|javascript):/i.test(url)) {
      links.push([kind, url, offsetWithin(attribute, index + start)]);
    }
  }
}
