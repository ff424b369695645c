import { type Diagnostic, diagnostic } from '../../diagnostics/diagnostic.js';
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
const BBCODE = ['bbcode', 'bb', 'pp'];

export function outputName(path: string, steps: readonly ProcessingStep[]): string {
  return steps.some((step) => step !== 'jinja2') ? withExtension(path, 'html') : path;
}

function saysNoProcessing(pragma: MetaEntry | undefined): boolean {
  if (pragma?.node.type === 'string') return (pragma.node.value as string).includes('no-proc');
  return pragma?.node.children?.some(({ value }) => value === 'no-proc') ?? false;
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
    else if (saysNoProcessing(meta.get('pragma'))) word = 'default';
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
    if (this.#otherwise.length === 0 && this.#steps.get(word.toLowerCase())?.length) {
      const message = `Letter case counts in an extension, so this file is copied as it is. End its name in .${word.toLowerCase()} to make it a page.`;
      warn?.(diagnostic('extension-case', message, { file: path }));
    }
    return this.#otherwise;
  }
}
