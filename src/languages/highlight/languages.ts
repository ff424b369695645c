import type { GrammarName } from './grammars.js';
import { LANGUAGE_TABLE, type LanguageRow } from './language-table.js';

export interface Language {
  /** As Pygments spells it: `C++`, `Bash Session`. */
  readonly name: string;
  readonly grammar: GrammarName;
}

function languageOf([name, grammar]: LanguageRow): Language {
  return { name, grammar };
}

/** Every alias, sorted; for suggestions. */
export function languageNames(): string[] {
  return LANGUAGE_TABLE.flatMap(([, , aliases]) => aliases.split(' ')).sort();
}

/** By Pygments' alias (`py`) or name (`Python`), in any letter case. */
export function languageByName(name: string): Language | undefined {
  const sought = name.toLowerCase();
  const row =
    LANGUAGE_TABLE.find(([, , aliases]) => aliases.split(' ').includes(sought)) ??
    LANGUAGE_TABLE.find(([fullName]) => fullName.toLowerCase() === sought);
  return row && languageOf(row);
}

function matches(pattern: string, name: string): boolean {
  const [start = '', end] = pattern.split('*');
  return end === undefined ? name === start : name.startsWith(start) && name.slice(start.length).endsWith(end);
}

/** By the last part of a path. Letter case counts (`a.c` is C, `a.C` is C++), and the longest pattern wins. */
export function languageByFileName(path: string): Language | undefined {
  const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  let best: { row: LanguageRow; length: number } | undefined;
  for (const row of LANGUAGE_TABLE) {
    for (const pattern of row[3].split(' ')) {
      if (pattern.length > (best?.length ?? 0) && matches(pattern, name)) best = { row, length: pattern.length };
    }
  }
  return best && languageOf(best.row);
}
