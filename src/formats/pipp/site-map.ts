import { generated, type MappedText } from '../../diagnostics/mapped-text.js';
import type { Context, Derivation } from '../../engine/contract/context.js';
import { buildXml, type ElementData, type XmlDocument } from '../../languages/xslt/index.js';
import { hashOfJson } from '../../system/text/hash.js';
import { type MapEntry, type Export, findExport, type Pass } from './model.js';
import { isPage, outputOf } from './paths.js';
import { exportingText } from './xml-files.js';

export const SITE_MAP = 'pipp.xml';

export const isUrl = (src: string): boolean => /^https?:\/\//.test(src);

/** `link` defaults to the output's path, also for a page that failed or does without the standard stylesheet. */
export function exportsOf({ src, fileExports, summary }: MapEntry): readonly Export[] {
  const exports = fileExports ?? summary?.exports ?? [];
  return !isPage(src) || findExport(exports, 'link') ? exports : [...exports, ['link', `/${outputOf(src)}`]];
}

function content(entry: MapEntry, withLinks: boolean): unknown[] {
  return [
    entry.src,
    entry.fileExports !== undefined,
    exportsOf(entry).map(([name, value]) => [name, value]),
    withLinks ? (entry.summary?.links ?? []) : [],
    entry.children.map((child) => content(child, withLinks)),
  ];
}

/** Equal for two hierarchies that views cannot tell apart. */
export function digestOf(top: MapEntry, withLinks: boolean): string {
  return hashOfJson(content(top, withLinks));
}

/** Pipp saves its map indented, so views expect white space between elements. */
function list(name: string, items: readonly ElementData[]): ElementData {
  return { name, children: items.length === 0 ? [] : ['\n', ...items.flatMap((item) => [item, '\n'])] };
}

/** With `tracer`, each export remembers its place in its page. */
function pageElement(entry: MapEntry, withLinks: boolean, tracer?: Context): ElementData {
  const { src, fileExports, summary, children } = entry;
  const textOf = ([, value, offset]: Export): MappedText | string =>
    tracer && offset !== undefined ? generated(value, exportingText(src, tracer), offset) : value;
  const exports = exportsOf(entry).map((item) => ({ name: item[0], children: [textOf(item)] }));
  const parts = [list('exports', exports)];
  if (!fileExports) {
    const links = (withLinks ? (summary?.links ?? []) : []).map((href) => ({ name: 'link', children: [href] }));
    const pages = children.map((child) => pageElement(child, withLinks, tracer));
    parts.push(list('links', links), { name: 'produces' }, { name: 'depends' }, { name: 'edepends' });
    parts.push(list('children', pages));
  }
  return { ...list('page', parts), attributes: { src: isUrl(src) ? src : `/${src}` } };
}

function pagesBelow({ src, children }: MapEntry): string[] {
  return isPage(src) ? [src, ...children.flatMap(pagesBelow)] : [];
}

interface SiteMap {
  readonly digest: string;
  /** Built when first needed, since checking a cached page takes only the digest. */
  document(): XmlDocument;
}

export const siteMap: Derivation<Pass, [withLinks: boolean, tracing: boolean], SiteMap> = {
  name: 'site-map',
  compute({ map }, context, withLinks, tracing) {
    let document: XmlDocument | undefined;
    return {
      digest: digestOf(map, withLinks),
      document: () => (document ??= buildXml(pageElement(map, withLinks, tracing ? context : undefined), SITE_MAP)),
    };
  },
  fingerprint: ({ digest }) => digest,
  describe: () => 'the site map',
  sources: ({ map }) => pagesBelow(map),
};
