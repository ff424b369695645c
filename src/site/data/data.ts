import { fail } from '../../diagnostics/diagnostic.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { META_FOLDER } from '../../engine/contract/components.js';
import type { Context } from '../../engine/contract/context.js';
import { isHidden } from '../../system/files/hidden-files.js';
import { parseJson } from '../../languages/jinja/index.js';
import { parseJsonc } from '../../system/text/jsonc.js';
import { baseName, extensionOf, joinPath } from '../../system/files/paths.js';
import { type Field, fieldOfJson } from './fields.js';
import { DATA_FOLDER } from '../sources/names.js';

type Parser = (source: SourceText) => Field;

const FOLDERS = [DATA_FOLDER, META_FOLDER];

function parseJsonFile(source: SourceText): Field {
  const { tree } = parseJsonc(source, 'syntax-error');
  if (!tree) return fail('syntax-error', 'This data file is empty. Write [] or {} in it.', { file: source.path });
  // It reports endless nesting, with a place.
  parseJson(source);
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
    if (/^ya?ml$/.test(extension)) parsers.set(extension, (await import('./yaml.js')).parseYaml);
    if (/^[ct]sv$/.test(extension)) parsers.set(extension, (await import('./table.js')).parseTable);
  }
}

/** The files and folders of one level of the data, by name. `_data/` beats `_meta/`. */
export function dataNames(context: Context, folder: string): Map<string, { path: string; isFolder: boolean }> {
  const names = new Map<string, { path: string; isFolder: boolean }>();
  for (const { path, kind } of FOLDERS.flatMap((top) => context.list(joinPath(top, folder)))) {
    const name = kind === 'folder' ? baseName(path) : baseName(path).replace(/\.[^.]*$/, '');
    if (!isHidden(path) && !names.has(name)) names.set(name, { path, isFolder: kind === 'folder' });
  }
  return names;
}

/** A file of no known kind is its text. */
export function readData(context: Context, path: string): Field {
  return context.memo(`data ${path}`, (inner) => {
    const source = inner.read(path, { at: { file: path } });
    return parsers.get(extensionOf(path))?.(source) ?? { source, offset: 0, value: source.text };
  });
}
