// Reads the files that become pages: their front matter, their kind of text, and the address that each gets.
import { caught } from '../../diagnostics/diagnostic.js';
import type { Context } from '../../engine/contract/context.js';
import type { Copy, Job } from '../../engine/contract/format.js';
import { MARKDOWN_FILE } from '../../languages/markdown/file-name.js';
import { readFrontMatter } from '../../site/data/front-matter.js';
import { Keys } from '../../site/data/keys.js';
import { type Body, HOME, type PageSource } from '../../site/model.js';
import { baseName, joinPath, parentPath, withExtension } from '../../system/files/paths.js';
import { PAGE_FILE } from './detect.js';
import type { MetaFields } from './meta-fields.js';
import { MisspeltKeys } from './misspelt-keys.js';

const WHOLE_DOCUMENT = /^\s*(?:(?:<!--(?:(?!-->)[^])*-->|<\?xml[^>]*>)\s*)*<(?:!doctype|html|head|body)[\s>]/i;
const WELL_KNOWN = /(?:^|\/)\.well-known\//;
/** The files by which search engines and other services check who owns a site. Their token is in the name. */
const OWNERSHIP_FILE = new RegExp(
  String.raw`(?:^|/)(?:(?:google|yandex_|naver|wmail_|mailru-verification|pinterest-|loaderio-)[\da-f]{5,}|` +
    String.raw`baidu_verify_[\w-]+|ByteDanceVerify|verifyforzoho|(?=[a-z]*\d)[a-z\d]{30,32})\.html$`,
);

/** Programs compare some `.html` and `.md` files byte for byte, so those are copied and get no layout. */
export function isPageFile(path: string): boolean {
  return PAGE_FILE.test(path) && !WELL_KNOWN.test(path) && !OWNERSHIP_FILE.test(path);
}

/**
 * The output path of each file. Of the files that could be a folder's index, `index` beats `README`. Beside an
 * `a.html`, `a.md` becomes `a.md.html`.
 */
function outputPaths(files: readonly Copy[]): (file: string) => string {
  const written = new Set(files.map(({ source }) => source));
  const indexes = new Map<string, string>();
  for (const pattern of [
    /(?:^|\/)index\.html?$/,
    /(?:^|\/)index\.m\w+$/i,
    /(?:^|\/)readme\.m\w+$/i,
    /(?:^|\/)_index\.md$/,
  ]) {
    for (const { source } of files) {
      if (pattern.test(source) && !indexes.has(parentPath(source))) indexes.set(parentPath(source), source);
    }
  }
  return (file) => {
    if (indexes.get(parentPath(file)) === file) return joinPath(parentPath(file), HOME);
    if (!MARKDOWN_FILE.test(file)) return file;
    const page = withExtension(file, 'html');
    return written.has(page) ? `${file}.html` : page;
  };
}

function kindOf(file: string, text: string): Body['kind'] {
  if (MARKDOWN_FILE.test(file)) return 'markdown';
  return WHOLE_DOCUMENT.test(text) ? 'document' : 'html';
}

/** A file that cannot be read is reported, and the others go on. */
export async function readPages(
  files: readonly Copy[],
  meta: MetaFields,
  context: Context,
): Promise<{ sources: PageSource[]; unmade: Pick<Job, 'page' | 'origin'>[] }> {
  const outputOf = outputPaths(files);
  const misspeltKeys = new MisspeltKeys(context);
  const sources: PageSource[] = [];
  const unmade = [];
  for (const { source: file, within = '' } of files) {
    const path = outputOf(file);
    try {
      const source = context.read(file, { within, at: { file } });
      const { fields: own, start } = await readFrontMatter(source, (warning) => context.report(warning));
      const inherited = meta.ofPage(file, baseName(path) === HOME);
      const fields = inherited.size === 0 ? own : new Map([...inherited, ...own]);
      const isTemplate = new Keys(fields, context).flag('jinja') ?? fields.has('clone');
      const body = { kind: kindOf(file, source.text.slice(start)), source, within, start, isTemplate };
      sources.push({ path, fields: fields.size === 0 ? fields : misspeltKeys.check(fields, body), body });
    } catch (thrown) {
      context.report(caught(thrown, { file }));
      unmade.push({ page: path, origin: { file } });
    }
  }
  return { sources, unmade };
}
