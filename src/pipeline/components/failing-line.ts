import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { LINE_BREAK } from '../../diagnostics/source-text.js';
import { realPath } from '../../system/files/paths.js';
import type { Component } from './discover.js';

/**
 * What stands between the name of a script and a line number: `", line 4` (Python), `: line 4` (bash, mawk), `: 4`
 * (dash), `:4` (Node, Ruby, Lua, zsh, gawk), ` line 4` (Perl), ` on line 4` or `(4)` (PHP), `[4]` (ksh), `" line 4` (Tcl).
 */
const LINE_NUMBER = /^(?:"?[,:]?(?: on)? line |: ?|[([])(\d+)/;
/** A line of a stack that lists the innermost call first, as all do but Python's. */
const CALLER = /^\s+(?:at|from) |^#\d+ |^\s.* called at |^\t.*: in |^stack traceback:/;
/** A warning names a line, but did not stop the program. */
const WARNING = /^\S.*?:\d+: \w*warning:|\b(?:Warning|Notice|Deprecated): .* on line \d+$/i;

/** The line that follows the last mention of one of a script's names. */
function lineNamedIn(text: string, names: readonly string[]): number | undefined {
  const numbers = names
    .flatMap((name) => text.split(name).slice(1))
    .flatMap((after) => LINE_NUMBER.exec(after)?.[1] ?? []);
  return numbers.length > 0 ? Number(numbers.at(-1)) : undefined;
}

/**
 * The line of a failed component that its interpreter blames, if it names one in `errors`, the end of its standard
 * error. That is the innermost call within the component, of the last error.
 */
export function failingLine({ name, absolute }: Component, errors: string): number | undefined {
  // Node names the target of a link, and names a module by its URL.
  const names = [name, path.basename(realPath(absolute))].flatMap((known) => [known, encodeURI(known)]);
  let blamed: number | undefined;
  let isStackPlaced = false;
  for (const text of errors.split(LINE_BREAK)) {
    if (!CALLER.test(text)) isStackPlaced = false;
    const line: number | undefined = isStackPlaced || WARNING.test(text) ? undefined : lineNamedIn(text, names);
    if (line !== undefined) [blamed, isStackPlaced] = [line, true];
  }
  if (!blamed || !existsSync(absolute)) return undefined;
  // For a quote or a block that is never closed, a shell names the line after the last.
  const lines = readFileSync(absolute, 'latin1').trimEnd().split(LINE_BREAK).length;
  return Math.min(blamed, lines);
}
