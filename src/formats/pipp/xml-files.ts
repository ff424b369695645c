import { readFileSync } from 'node:fs';
import { caught, type Diagnostic, DiagnosticError, fail } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText, withUnixLineEndings } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import { decodeIfValid } from '../../languages/html/text.js';
import { compileStylesheet, parseXml, type Stylesheet, type XmlDocument } from '../../languages/xslt/index.js';
import { assetPath } from '../../system/assets.js';
import { decodeText, detectEncoding } from '../../system/text/encoding.js';
import { baseName, parentPath } from '../../system/files/paths.js';
import { inWorkspace, resolvePath } from './paths.js';
import { namesIn, type StylesheetNames } from './stylesheet-names.js';

/** The path of the standard stylesheet. No file can have it, and no report may show it. */
export const STANDARD = '\0pipp-core.xsl';

/** UTF-8 and UTF-16 are told by their bytes. */
const DECLARED_ENCODING = /^(<\?xml\s[^>]*?\bencoding\s*=\s*["'])(?!utf-?(?:8|16))([^"']*)/i;

/** A declared encoding counts, unless the bytes are marked as Unicode. */
function asDeclared(detected: SourceText, bytes: () => Buffer): SourceText {
  const [, before = '', label] = DECLARED_ENCODING.exec(detected.text) ?? [];
  if (label === undefined) return detected;
  const content = bytes();
  if (!['utf-8', 'windows-1252'].includes(detectEncoding(content))) return detected;
  try {
    const decoder = new TextDecoder(label.replace(/^latin-1$/i, 'latin1'));
    const text = decoder.encoding === 'windows-1252' ? decodeText(content, 'windows-1252') : decoder.decode(content);
    return { path: detected.path, text };
  } catch {
    const message = `The encoding ${quote(label)} is unknown. Save the file as UTF-8, and declare that.`;
    return fail('malformed-xml', message, locationAt(detected, before.length));
  }
}

export function readXml(path: string, context: Context): SourceText {
  const options = { ...inWorkspace(context), declaresEncoding: (text: string) => DECLARED_ENCODING.test(text) };
  return asDeclared(context.read(path, options), () => context.readBytes(path, options));
}

/** The text that the offsets of a page's exports count in. It is read as bytes, so findings are not sought in it. */
export function exportingText(path: string, context: Context): SourceText {
  const bytes = context.readBytes(path, inWorkspace(context));
  const { path: spelled } = context.find(path, context.workspace);
  return withUnixLineEndings(asDeclared({ path: spelled, text: decodeText(bytes) }, () => bytes));
}

export function xmlDocument(path: string, context: Context): XmlDocument {
  return context.memo(`xml ${path}`, (inner) => parseXml(readXml(path, inner)));
}

/** The file that an import, an include or `document()` in the file `from` names. */
export function referencedPath(href: string, from: string): string {
  if (/^[a-z][a-z\d+.-]+:|^\/\//i.test(href)) {
    fail('path-outside-project', `${quote(href)} is a URL, and none is loaded. Put the file in the site.`);
  }
  const file = decodeIfValid(href);
  return file === '' ? from : resolvePath(file, parentPath(from));
}

function importedStylesheet(href: string, from: string, context: Context): SourceText {
  const path = referencedPath(href, from);
  const found = context.find(path, context.workspace);
  // "pipp.xsl" is the older name of the standard stylesheet.
  const isStandard =
    found.kind === 'missing'
      ? href === 'pipp-core.xsl' || href === 'pipp.xsl'
      : found.path === from && baseName(path) === 'pipp.xsl';
  if (!isStandard) return readXml(path, context);
  return { path: STANDARD, text: readFileSync(assetPath('pipp-standard.xsl'), 'utf8') };
}

export interface CompiledStylesheet {
  readonly path: string;
  readonly stylesheet: Stylesheet;
  /** The site's own files that it consists of, and the names in them. */
  readonly sources: readonly SourceText[];
  readonly names: StylesheetNames;
  readonly importsStandard: boolean;
}

/** The standard stylesheet is sound, so a fault that involves it lies in how the site takes it in. */
function withoutStandard(fault: Diagnostic, main: SourceText): Diagnostic {
  const { related = [], ...rest } = fault;
  if (![fault, ...related].some(({ file }) => file === STANDARD)) return fault;
  const at = fault.file === STANDARD && locationAt(main, Math.max(0, main.text.indexOf('pipp-core.xsl')));
  return { ...rest, ...at, message: `${fault.message} To replace a standard rule, use xsl:import for pipp-core.xsl.` };
}

export function compiledStylesheet(path: string, context: Context): CompiledStylesheet {
  return context.memo(`stylesheet ${path}`, (inner) => {
    const main = readXml(path, inner);
    const loaded = [main];
    const load = (href: string, from: string): SourceText => {
      const source = importedStylesheet(href, from, inner);
      loaded.push(source);
      return source;
    };
    try {
      const stylesheet = compileStylesheet(main, { load });
      const sources = loaded.filter((source) => source.path !== STANDARD);
      return { path, stylesheet, sources, names: namesIn(sources), importsStandard: sources.length < loaded.length };
    } catch (thrown) {
      throw new DiagnosticError(withoutStandard(caught(thrown), main));
    }
  });
}
