// Text that was probably meant as a pouch and does not open one, such as `[[title]]`. It reaches readers as it stands.
import { misspeltFrom } from '../../diagnostics/misspelling.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import { codeTest } from '../../languages/html/code-ranges.js';
import { extensionOf } from '../../system/files/paths.js';
import type { ProjectLayout } from './project-data.js';

export interface Lookalike {
  readonly type: 'lookalike';
  readonly offset: number;
  readonly text: string;
  /** The instruction that it spells out. Absent for a bare name, which only a variable or a file of that name gives away. */
  readonly instruction?: string;
  readonly name: string;
  /** `{{title}}` may also be for a script to fill in, so it counts only if the page has no other use for the variable. */
  readonly isBraced: boolean;
}

const escaped = (text: string): string => text.replace(/[^\w\s]/g, '\\$&');
const INSTRUCTION = 'in|i|v|pages|tagcloud';

/** Matches a name in the right brackets (`[[title]]`, `[[v "title"]]`), an instruction in the wrong ones, and `{{title}}`. */
function patternFor([open, close]: ProjectLayout['delimiters']): RegExp {
  // A single letter in brackets is an index, as in R's x[[i]].
  const name = String.raw`[$(]?["']?(?<name>!?[\w\\/.-]{2,200})["']?`;
  const inBrackets = String.raw`(?:(?<instruction>${INSTRUCTION})(?:\s+|\s*[:=[{]\s*|(?=["'])))?${name}[)\]}]?`;
  // `[ [` is the documented way to keep a pouch from opening, so a bracket before the last one excuses it.
  const withOtherOpening = String.raw`(?:\[(?<!\[\s*\[)|\{\{|\{\[|\[\{|\(\()\s*(?<opened>${INSTRUCTION})\s*\(\s*"(?<argument>[^"\n]{0,200})"\)?[\]}]*`;
  const inBraces = String.raw`\{\{ ?(?<braced>\w{2,200}) ?\}\}`;
  const whole = String.raw`${escaped(open)}[ \t]*${inBrackets}[ \t]*${escaped(close)}`;
  return new RegExp(open === '[[' ? `${whole}|${withOtherOpening}|${inBraces}` : whole, 'g');
}

const patterns = new Map<string, RegExp>();

/** In the order of the text. Scripts and code samples are passed over, since brackets mean other things there. */
export function findLookalikes({ path, text }: SourceText, delimiters: ProjectLayout['delimiters']): Lookalike[] {
  if (['js', 'mjs', 'json'].includes(extensionOf(path))) return [];
  const key = delimiters.join(' ');
  const pattern = patterns.get(key) ?? patternFor(delimiters);
  patterns.set(key, pattern);
  const matches = [...text.matchAll(pattern)];
  if (matches.length === 0) return [];
  const isCode = codeTest(text);
  return matches
    .filter(({ index }) => !isCode(index))
    .map(({ 0: written, index, groups }) => ({
      type: 'lookalike',
      offset: index,
      text: written,
      isBraced: groups?.braced !== undefined,
      instruction: groups?.instruction ?? groups?.opened,
      name: groups?.name ?? groups?.argument ?? groups?.braced ?? '',
    }));
}

export interface KnownNames {
  variables(): string[];
  isFile(path: string): boolean;
}

/** The message for a lookalike, or undefined if nothing shows that it was meant as a pouch. */
export function describeLookalike(
  { text, instruction, name, isBraced }: Lookalike,
  [open, close]: ProjectLayout['delimiters'],
  known: KnownNames,
): string | undefined {
  const isIndirect = name.startsWith('!');
  const bare = name.replace(/^!/, '');
  const variables = known.variables();
  const variable = variables.includes(bare) ? bare : isBraced ? undefined : misspeltFrom(bare, variables);
  let meant: string | undefined;
  if (variable !== undefined && (instruction ?? 'v') === 'v' && !isIndirect) meant = `v("${variable}")`;
  else if (variable !== undefined && isIndirect) meant = `${instruction ?? 'i'}("!${variable}")`;
  else if (instruction !== undefined && text.includes('"')) meant = `${instruction}("${name}")`;
  else if (/\.\w+$/.test(name) && known.isFile(name)) meant = `i("${name}")`;
  if (meant === undefined) return undefined;
  const asText = `If it is meant as text, write &#${text.codePointAt(0) ?? 0}; for its first character.`;
  return `${quote(text)} is not a pouch, so it is published as it stands. Did you mean ${open}${meant}${close}? ${asText}`;
}
