// Front matter is the block of keys at the top of a page: YAML between `---` lines, TOML between `+++` lines, or a JSON
// object. A block that is meant as front matter never becomes page text, because it may say that the page is a draft.
import { createScanner } from 'jsonc-parser';
import { type Diagnostic, fail, rethrowUnlessDiagnostic } from '../../diagnostics/diagnostic.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { parseJsonc } from '../../system/text/jsonc.js';
import { entriesOf, type Field, fieldOfJson, type Fields, NO_FIELDS, placeOf } from './fields.js';
import { looksLikeFrontMatter, looksLikeProse, refuseStrayFrontMatter, saysDraft } from './front-matter-shape.js';
import { knownKey, withKnownSpellings } from './keys.js';
import { yamlSlips } from './yaml-slips.js';

export interface FrontMatter {
  readonly fields: Fields;
  /** Where the page's text starts. */
  readonly start: number;
}

type Report = (warning: Diagnostic) => void;

export const NO_FRONT_MATTER: FrontMatter = { fields: NO_FIELDS, start: 0 };

/**
 * What may come before front matter: blank lines, and comments such as a licence or a linter's switch. It leaves out an
 * indent of four spaces, which makes a line code.
 */
const PREAMBLE = /^(?:[\s\u200B]*<!--[^]*?-->){0,9}(?:[\s\u200B]*[\r\n])?(?:[ \u200B\uFEFF]{1,3}(?! ))?/;
/** Eleventy and other users of gray-matter may name the syntax after the dashes. */
const OPENING = /^(?:---[ \t]*(yaml|yml|toml|json)?|(\+\+\+))[^\S\r\n]*(?:\r\n?|\n)/;
const CLOSING_DASHES = /^(?:---|\.\.\.)[^\S\r\n]*(?:\r\n?|\n|$)/m;
const CLOSING_PLUSES = /^\+\+\+[^\S\r\n]*(?:\r\n?|\n|$)/m;
const JSON_OPENING = /^\{\s*(?:"([^"\r\n]*)"|['“]?([\w-]+)['”]?)\s*:/;

interface Block {
  readonly syntax: string;
  /** The offsets of what lies between the fences, and of the text after them. */
  readonly from: number;
  readonly to: number;
  readonly end: number;
}

function fencedBlock(text: string, start: number): Block | undefined {
  const [opening, named = 'yaml', pluses] = OPENING.exec(text.slice(start)) ?? [];
  if (opening === undefined) return undefined;
  const from = start + opening.length;
  const closing = (pluses ? CLOSING_PLUSES : CLOSING_DASHES).exec(text.slice(from));
  if (!closing) return undefined;
  const to = from + closing.index;
  return { syntax: pluses ? 'toml' : named, from, to, end: to + closing[0].length };
}

/** An object that is never closed runs to the end of the file, where the parser will say so. */
function jsonBlock(text: string, from: number): Block | undefined {
  const [opening, , looseKey] = JSON_OPENING.exec(text.slice(from)) ?? [];
  if (opening === undefined || (looseKey !== undefined && knownKey(looseKey) === undefined)) return undefined;
  const scanner = createScanner(text, true);
  scanner.setPosition(from);
  let depth = 0;
  do {
    scanner.scan();
    const token = text[scanner.getTokenOffset()];
    depth += Number(token === '{') - Number(token === '}');
  } while (depth > 0 && scanner.getPosition() < text.length);
  const to = scanner.getPosition();
  const restOfLine = /^[^\S\r\n]*(?:\r\n?|\n|$)/.exec(text.slice(to))?.[0];
  if (restOfLine === undefined && !/[\r\n]/.test(text.slice(from, to))) return undefined;
  return { syntax: 'json', from, to, end: to + (restOfLine?.length ?? 0) };
}

async function parseBlock(
  source: SourceText,
  { syntax, from, to }: Block,
  report?: Report,
): Promise<Field | undefined> {
  if (syntax === 'toml') return (await import('./toml.js')).parseToml(source, from, to);
  if (syntax !== 'json') return (await import('./yaml.js')).parseYaml(source, from, to, report);
  // Blanking what comes before keeps the offsets those of the file.
  const text = source.text.slice(0, from).replace(/[^\r\n]/g, ' ') + source.text.slice(from, to);
  const { tree } = parseJsonc({ path: source.path, text }, 'syntax-error');
  return tree && fieldOfJson(tree, source);
}

/** Undefined for a block that is part of the page's text. */
async function readBlock(
  source: SourceText,
  block: Block,
  isAtTop: boolean,
  report: Report,
): Promise<Fields | undefined> {
  const text = source.text.slice(block.from, block.to);
  if (text.trim() === '') return isAtTop ? NO_FIELDS : undefined;
  const isMeant = looksLikeFrontMatter(text) || (block.syntax === 'json' && namesKnownKey(text));
  let field: Field | undefined;
  try {
    field = await parseBlock(source, block, isMeant ? report : undefined);
  } catch (thrown) {
    rethrowUnlessDiagnostic(thrown);
    if (isMeant) throw thrown;
  }
  const written = entriesOf(field);
  if (!written && field && isMeant) {
    const message = 'This front matter holds no keys. Write lines such as "draft: true", with a colon and a space.';
    fail('syntax-error', message, placeOf(field));
  }
  if (!written || (!isMeant && (written.size === 0 || looksLikeProse(text, [...written.keys()])))) return undefined;
  const fields = withKnownSpellings(written);
  if (block.syntax.startsWith('y')) yamlSlips(fields, source, block.from, block.to).forEach((slip) => report(slip));
  return fields;
}

function namesKnownKey(json: string): boolean {
  return [...json.matchAll(/[{,\n][ \t]*["'“]?([\w-]+)["'”]?[ \t]*:/g)].some(([, key = '']) => knownKey(key));
}

function findBlock(text: string): { block: Block | undefined; preamble: number } {
  const preamble = PREAMBLE.exec(text)?.[0].length ?? 0;
  return { preamble, block: fencedBlock(text, preamble) ?? jsonBlock(text, preamble) };
}

/** Throws for a block that looks like front matter and cannot be read as such. */
export async function readFrontMatter(source: SourceText, report: Report): Promise<FrontMatter> {
  const { block, preamble } = findBlock(source.text);
  const fields = block && (await readBlock(source, block, preamble === 0, report));
  refuseStrayFrontMatter(source, fields ? block.end : preamble, !fields);
  return fields ? { fields, start: block.end } : NO_FRONT_MATTER;
}

/** For a file that is not read as a page, such as an `.mdx` file, and whose faults are therefore not ours to report. */
export function hasDraftFrontMatter(text: string): boolean {
  const { block } = findBlock(text);
  return block !== undefined && saysDraft(text.slice(block.from, block.to));
}
