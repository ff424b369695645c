import { rethrowUnlessDiagnostic, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { entriesOf, type Fields, NO_FIELDS } from './fields.js';

export interface FrontMatter {
  readonly fields: Fields;
  /** Where the page's text starts. */
  readonly start: number;
}

export const NO_FRONT_MATTER: FrontMatter = { fields: NO_FIELDS, start: 0 };

const BLOCK = /^(---[ \t]*(?:\r\n?|\n))((?:[^]*?[\r\n])??)(?:---|\.\.\.)[ \t]*(?:\r\n?|\n|$)/;
const KEY = /^["']?[\p{L}_$][\p{L}\p{N}_$.-]*["']?[ \t]*:(?:\s|$)/u;

/** Two rules with prose between them look much like front matter, so the block must open with a key. */
export async function readFrontMatter(source: SourceText, report: (warning: Diagnostic) => void): Promise<FrontMatter> {
  const [block, opening = '', yaml = ''] = BLOCK.exec(source.text) ?? [];
  if (block === undefined) return NO_FRONT_MATTER;
  if (yaml.trim() === '') return { fields: NO_FIELDS, start: block.length };
  const first = yaml.split(/[\r\n]+/).find((line) => !/^\s*(?:#|$)/.test(line)) ?? '';
  const isLoose = /^[ \t]*[\r\n]/.test(yaml);
  if (!KEY.test(first.trim()) || (isLoose && /^\s*(?:#|\p{Lu})/u.test(yaml))) return NO_FRONT_MATTER;
  const { parseYaml } = await import('./yaml.js');
  const mayBeProse = isLoose || /^\p{Lu}/u.test(first);
  try {
    const fields = entriesOf(
      parseYaml(source, opening.length, opening.length + yaml.length, mayBeProse ? undefined : report),
    );
    return fields ? { fields, start: block.length } : NO_FRONT_MATTER;
  } catch (thrown) {
    rethrowUnlessDiagnostic(thrown);
    if (mayBeProse) return NO_FRONT_MATTER;
    throw thrown;
  }
}
