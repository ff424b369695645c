import { diagnostic } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { didYouMean, nearest, quote, typographicQuoteHint } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import { baseName } from '../../system/files/paths.js';

export const SETTINGS_FILE = 'cullfront.settings.txt';
export const SINGLETONS_FILE = 'singletons.dat.txt';

const BUILT_IN_SINGLETONS = 'area base br col embed hr img input link meta param source track wbr'.split(' ');

/** Both files are optional, so one with a wrong name would be passed over in silence. */
export function checkSettingsNames(folder: string, context: Context): void {
  const paths = new Map(
    context.list(folder, context.workspace).map(({ path }) => [baseName(path).toLowerCase(), path]),
  );
  for (const name of [SETTINGS_FILE, SINGLETONS_FILE].filter((expected) => !paths.has(expected))) {
    const file = paths.get(nearest(name, paths.keys()) ?? '');
    const message = `This file is not read, because of its name. Did you mean ${quote(name)}?`;
    if (file !== undefined) context.report(diagnostic('misspelt-name', message, { file }, { subject: file }));
  }
}

/** Whether auto-deduced elements get their `id`. */
export function readAutoId(source: SourceText | undefined, context: Context): boolean {
  let autoId = true;
  if (!source) return autoId;
  for (const { 0: line, index } of source.text.matchAll(/\S.*/g)) {
    if (line.startsWith('//')) continue;
    const at = locationAt(source, index);
    const [, name, argument = ''] = /^(\w+)\s*\((.*?)\)\s*[.,]?\s*(?:\/\/.*)?$/.exec(line) ?? [];
    if (name === undefined) {
      context.report(diagnostic('syntax-error', 'A setting is a name with arguments, such as autoid(1).', at));
    } else if (name.toLowerCase() !== 'autoid') {
      const message = `There is no setting ${quote(name)}, so it is ignored.${didYouMean(name, ['autoid']) || ' Known: autoid.'}`;
      context.report(diagnostic('unknown-setting', message, at, { subject: name }));
    } else if (/^\s*[01]\s*$/.test(argument)) autoId = argument.includes('1');
    else {
      const message = `autoid cannot be ${quote(argument)}. Write autoid(0) or autoid(1).${typographicQuoteHint(argument[0])}`;
      context.report(diagnostic('invalid-row', message, at));
    }
  }
  return autoId;
}

/** The tags that have no end tag: the file's quoted strings if it has any, otherwise its words. */
export function readSingletons(source: SourceText | undefined): string[] {
  const text = (source?.text ?? '').replace(/^\s*\/\/.*/gm, '').toLowerCase();
  const quoted = [...text.matchAll(/["“]([^"“”\n]*)["”]/g)].map(([, tag = '']) => tag.trim());
  return [...BUILT_IN_SINGLETONS, ...(quoted.length > 0 ? quoted : (text.match(/[\w:-]+/g) ?? []))];
}
