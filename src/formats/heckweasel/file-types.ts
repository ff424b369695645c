import { type Diagnostic, diagnostic } from '../../diagnostics/diagnostic.js';
import { misspeltFrom } from '../../diagnostics/misspelling.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import { type Meta, type MetaEntry, placeOfEntry } from '../../engine/sources/meta-files.js';
import type { WrittenSettings } from '../../settings/schema.js';
import { baseName, withExtension } from '../../system/files/paths.js';

type Processors = NonNullable<NonNullable<WrittenSettings['heckweasel']>['processors']>;
export type ProcessingStep = Exclude<Processors[string]['chain'][number], 'passthrough'>;

const BUILT_IN: Processors = {
  default: { extension: 'default', chain: ['passthrough'] },
  templatable: { chain: ['jinja2'] },
  markdown: { extension: ['md'], chain: ['jinja2', 'process_md', 'jinja2_page_embed'] },
  'template-html': { extension: ['thtml', 'cont'], chain: ['jinja2', 'jinja2_page_embed'] },
};
/** Extensions that a page gets by habit or by a slip. */
const OTHER_EXTENSIONS = new Map(Object.entries({ mdown: 'md', mkd: 'md', thtm: 'thtml', thmtl: 'thtml' }));
const BBCODE = ['bbcode', 'bb', 'pp'];

export function outputName(path: string, steps: readonly ProcessingStep[]): string {
  return steps.some((step) => step !== 'jinja2') ? withExtension(path, 'html') : path;
}

function saysNoProcessing(pragma: MetaEntry | undefined, warn?: (warning: Diagnostic) => void): boolean {
  if (!pragma) return false;
  const { source, node } = pragma;
  const items = node.children ?? [node];
  if (
    node.type === 'string' ? (node.value as string).includes('no-proc') : items.some(({ value }) => value === 'no-proc')
  ) {
    return true;
  }
  const misspelt = items.find(({ value }) => typeof value === 'string' && misspeltFrom(value, ['no-proc']));
  if (misspelt) {
    const message = `There is no pragma ${quote(misspelt.value as string)}, so the file is processed. Did you mean "no-proc"?`;
    warn?.(diagnostic('ignored-metadata', message, placeOfEntry({ source, node: misspelt }), { subject: 'pragma' }));
  }
  return false;
}

/** Which steps make a file's output. A file with none is copied. */
export class FileTypes {
  /** By type name and by extension. Where a word is both, the extension wins. */
  readonly #steps = new Map<string, readonly ProcessingStep[]>();
  readonly #otherwise: readonly ProcessingStep[];

  constructor(processors: Processors = BUILT_IN) {
    const types = Object.entries(processors).map(([name, { extension, chain }]) => ({
      name,
      extension,
      steps: chain.filter((step) => step !== 'passthrough'),
    }));
    for (const { name, steps } of types) this.#steps.set(name, steps);
    for (const { extension, steps } of types) {
      for (const word of Array.isArray(extension) ? extension : []) this.#steps.set(word, steps);
    }
    this.#otherwise = types.findLast(({ extension }) => extension === 'default')?.steps ?? [];
  }

  stepsFor(path: string, meta: Meta, warn?: (warning: Diagnostic) => void): readonly ProcessingStep[] {
    const type = meta.get('type');
    let word = /\.([^.]*)$/.exec(baseName(path))?.[1] ?? '';
    if (type) word = type.node.type === 'string' ? (type.node.value as string) : type.json;
    else if (saysNoProcessing(meta.get('pragma'), warn)) word = 'default';
    const steps = this.#steps.get(word);
    if (steps) return steps;

    if (type && (word === 'passthrough' || type.node.type === 'null')) return [];
    if (BBCODE.includes(word)) {
      const message =
        'BBCode cannot be converted, so this file is copied as it is. Rewrite it in Markdown, or give it "type": "passthrough".';
      warn?.(diagnostic('unsupported-file-type', message, { file: path }));
      return [];
    }
    if (type) {
      const known = [...this.#steps.keys(), 'passthrough'];
      const advice = didYouMean(word, known) || ` Known: ${known.join(', ')}.`;
      const message = `There is no type ${quote(word)}, so files of this type are copied as they are.${advice}`;
      warn?.(diagnostic('unknown-file-type', message, placeOfEntry(type), { subject: word }));
      return [];
    }
    const meant = OTHER_EXTENSIONS.get(word) ?? word.toLowerCase();
    if (this.#otherwise.length === 0 && this.#steps.get(meant)?.length) {
      const message = `This file is copied as it is. End its name in .${meant}, in lower case, to make it a page.`;
      warn?.(diagnostic('copied-page', message, { file: path }));
    }
    return this.#otherwise;
  }
}
