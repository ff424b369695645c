// The values that authors write beside their text: data files, and the keys of a page. Every value is read into a
// `Field`, which knows its place, so that a finding can name the line to edit. This file finds and reads the data files.
import type { Node } from 'jsonc-parser';
import { type Diagnostic, diagnostic, fail } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import { META_FOLDER } from '../../engine/contract/components.js';
import type { Context } from '../../engine/contract/context.js';
import { parseJson } from '../../languages/jinja/index.js';
import { isHidden } from '../../system/files/hidden-files.js';
import { baseName, extensionOf, joinPath } from '../../system/files/paths.js';
import { addTo } from '../../system/multimap.js';
import { parseJsonc } from '../../system/text/jsonc.js';
import { DATA_FOLDER } from '../sources/names.js';
import { type Field, fieldOfJson } from './fields.js';

type Report = (finding: Diagnostic) => void;
type Parser = (source: SourceText, report: Report) => Field;

/** The file or folder that a name of the data stands for. */
export interface DataEntry {
  readonly path: string;
  readonly isFolder: boolean;
  /** Others beside it that have as good a claim to the name. */
  readonly rivals: readonly string[];
}

const FOLDERS = [DATA_FOLDER, META_FOLDER];
const STRUCTURED = /^(?:jsonc?|ya?ml|[ct]sv)$/;
const WORKBOOK = /^(?:xls[xmb]?|ods|numbers)$/;
/** What editors, merge tools, office programs and file managers leave beside a file. */
const LEFTOVER = /\.(?:bak|backup|old|orig|rej|save|sw[op]|te?mp)\d*$|~$|^~\$|^#.*#$|^(?:thumbs\.db|desktop\.ini)$/i;

function reportRepeatedKeys(node: Node, source: SourceText, report: Report): void {
  const keys = new Set<unknown>();
  for (const child of node.children ?? []) {
    const key: unknown = child.children?.[0]?.value;
    if (node.type === 'object' && keys.size === keys.add(key).size) {
      const message = `The key ${quote(String(key))} is given twice, and its first value is lost. Rename or remove one.`;
      report(diagnostic('skipped-data', message, locationAt(source, child.offset), { subject: String(key) }));
    }
    reportRepeatedKeys(child, source, report);
  }
}

function parseJsonFile(source: SourceText, report: Report): Field {
  const { tree } = parseJsonc(source, 'syntax-error');
  if (!tree) return fail('syntax-error', 'This data file is empty. Write [] or {} in it.', { file: source.path });
  // Only this parser refuses nesting that would exhaust the stack, and names the place.
  parseJson(source);
  reportRepeatedKeys(tree, source, report);
  return fieldOfJson(tree, source);
}

const parsers = new Map<string, Parser>([
  ['json', parseJsonFile],
  ['jsonc', parseJsonFile],
]);

/** Templates cannot wait for an import, so the plan loads the parsers that the site's data needs. */
export async function loadParsers(context: Context): Promise<void> {
  const extensions = new Set(FOLDERS.flatMap((folder) => context.walk(folder)).map(({ path }) => extensionOf(path)));
  for (const extension of extensions) {
    if (/^[ct]sv$/.test(extension)) parsers.set(extension, (await import('./table.js')).parseTable);
    if (/^ya?ml$/.test(extension)) {
      const { parseYaml } = await import('./yaml.js');
      parsers.set(extension, (source, report) => parseYaml(source, 0, source.text.length, report));
    }
  }
}

/**
 * The files and folders of one level of the data, by name. `_data/` beats `_meta/`, and within each a folder or a file
 * of a known kind beats plain text. A workbook comes last, since it is usually what the data was exported from.
 */
export function dataNames(context: Context, folder: string): Map<string, DataEntry> {
  const claims = new Map<string, { path: string; isFolder: boolean; rank: number }[]>();
  for (const [index, top] of FOLDERS.entries()) {
    for (const { path, kind } of context.list(joinPath(top, folder))) {
      const [isFolder, name, extension] = [kind === 'folder', baseName(path), extensionOf(path)];
      if (isHidden(path) || (!isFolder && LEFTOVER.test(name))) continue;
      const isText = !isFolder && !STRUCTURED.test(extension);
      const rank = isText && WORKBOOK.test(extension) ? Infinity : 2 * index + Number(isText);
      addTo(claims, isFolder ? name : name.replace(/\.[^.]*$/, ''), { path, isFolder, rank });
    }
  }
  const entries = new Map<string, DataEntry>();
  for (const [name, all] of claims) {
    const best = all.reduce((first, other) => (other.rank < first.rank ? other : first));
    const rivals = all.filter((other) => other !== best && other.rank === best.rank).map(({ path }) => path);
    entries.set(name, { path: best.path, isFolder: best.isFolder, rivals });
  }
  return entries;
}

/** The entry of a name that is about to be read. Only then does it matter that several files claim the name. */
export function findData(context: Context, folder: string, name: string): DataEntry | undefined {
  const entry = dataNames(context, folder).get(name);
  if (!entry) return undefined;
  for (const file of entry.rivals) {
    const message = `This is never read, because ${entry.path} is also the data ${quote(name)}. Rename or remove one.`;
    context.report(diagnostic('skipped-data', message, { file }, { subject: name, related: [{ file: entry.path }] }));
  }
  return entry;
}

/** A file of no known kind is its text. */
export function readData(context: Context, path: string): Field {
  return context.memo(`data ${path}`, (inner) => {
    const extension = extensionOf(path);
    if (WORKBOOK.test(extension)) {
      fail('syntax-error', 'A workbook cannot be read as data. Save the sheet as CSV beside it.', { file: path });
    }
    const source = inner.read(path, { at: { file: path } });
    const parse = parsers.get(extension);
    return parse ? parse(source, (finding) => inner.report(finding)) : { source, offset: 0, value: source.text };
  });
}
