// Mistakes that show in one source file, and that leave it valid. Those in metadata keys are in key-review.ts.
import { diagnostic } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import { startsWithFrontMatter, textOfCopy } from '../../engine/sources/stray-syntax.js';
import { codeTest } from '../../languages/html/code-ranges.js';
import { baseName, extensionOf } from '../../system/files/paths.js';

const MAY_BE_TEMPLATE = /\.(?:[xt]?html?|xml|rss|atom|css|txt|json|webmanifest|jinja2?|j2|tmpl|tpl)$/i;
/** Only what Heckweasel itself offers, since other programs' templates have braces too. */
const OWN_SYNTAX = /\{[{%][^{}\n]{0,200}?\b(?:metadata[.[]|get_file_\w+\(|get_raw\(|pygments_\w+\()/g;
/** Not `{content}`, which is how TeX and many manuals write a placeholder. */
const HALF_OPENED = /(?<!\{ ?|[$=:(,] ?)\{(?!content\}(?!\}))(?: \{)? *(content|metadata\.\w+) *\}(?: ?\})?/g;
/** `a.md.meta.txt` from an editor that adds `.txt`, `a.md.json`, `a.md.metadata`, `a.md.mtea`. */
const LIKE_META = /^(.*?)(?:\.meta\.(?:txt|json)|\.meta-?data|\.m[eta]{2,3}|\.json)$|^(?:.*\/)?_?meta$/;

/** The `.meta` file that a file of another name was probably meant to be. */
function intendedMetaName(path: string, isPage: (path: string) => boolean, context: Context): string | undefined {
  const [isLike, described] = LIKE_META.exec(path) ?? [];
  if (isLike === undefined) return undefined;
  if (described === undefined || ['', '_meta'].includes(baseName(described))) return '.meta';
  // `data.csv.json` may be data of its own, whereas the other endings are only ever meant for metadata.
  const isDescribed = path === `${described}.json` ? isPage(described) : context.find(described).kind === 'file';
  return isDescribed ? `${baseName(described)}.meta` : undefined;
}

/** Looks at a file that is copied only because of its name: no `type` or `pragma` says so. */
export function checkCopy(path: string, isPage: (path: string) => boolean, context: Context): void {
  const metaName = intendedMetaName(path, isPage, context);
  const source = metaName !== undefined || MAY_BE_TEMPLATE.test(path) ? textOfCopy(path, context) : undefined;
  if (!source) return;
  const name = baseName(path);
  if (
    metaName !== undefined &&
    /^\s*\{/.test(source.text) &&
    context.find(path.slice(0, -name.length) + metaName).kind === 'missing'
  ) {
    const message = `This file is published as it is, and its keys apply to nothing. If it is metadata, rename it to ${quote(metaName)}.`;
    context.report(diagnostic('unmatched-metadata', message, locationAt(source, 0), { subject: path }));
    return;
  }
  const uses = [...source.text.matchAll(OWN_SYNTAX)];
  const isCode = uses.length > 0 ? codeTest(source.text) : undefined;
  const use = uses.find(({ index }) => !isCode?.(index));
  if (!use) return;
  const asPage = extensionOf(path).includes('htm') ? ', or end its name in .thtml to make it a page' : '';
  const message = `This file is copied as it is, so readers get this Jinja as text. Write {"type": "templatable"} in ${quote(`${name}.meta`)}${asPage}; "type": "passthrough" keeps it as it is.`;
  context.report(diagnostic('copied-template', message, locationAt(source, use.index)));
}

/** Jinja takes a tag that lacks one of its opening braces for text. */
export function checkBraces(source: SourceText, context: Context): void {
  const uses = [...source.text.matchAll(HALF_OPENED)];
  const isCode = uses.length > 0 ? codeTest(source.text) : undefined;
  for (const { 0: written, 1: name = '', index } of uses) {
    const message = `${quote(written)} is not a Jinja tag, so it is published as it stands. Did you mean {{ ${name} }}?`;
    if (!isCode?.(index)) {
      context.report(diagnostic('malformed-tag', message, locationAt(source, index), { subject: name }));
    }
  }
}

export function checkPageSource(source: SourceText, context: Context): void {
  if (!startsWithFrontMatter(source.text)) return;
  const message = `Heckweasel has no front matter, so this block is published as text and its keys do nothing. Move them to ${quote(`${baseName(source.path)}.meta`)}, as JSON.`;
  context.report(diagnostic('ignored-metadata', message, locationAt(source, 0)));
}
