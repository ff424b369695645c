import { execFileSync } from 'node:child_process';
import { findPython } from '../support/tools.js';

export const python = findPython('pygments');

/** The value of a Python expression that sees `data` and Pygments' main names. */
export function askPygments(expression, data) {
  const program = `
import json, sys
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import find_lexer_class_for_filename, get_all_lexers, get_lexer_by_name
from pygments.token import STANDARD_TYPES
data = json.load(sys.stdin)
json.dump(${expression}, sys.stdout)`;
  return JSON.parse(execFileSync(python, ['-c', program], { input: JSON.stringify(data ?? null), maxBuffer: 1 << 26 }));
}

export function pygmentsHtml(pairs) {
  return askPygments(
    '[highlight(code, get_lexer_by_name(name), HtmlFormatter(nowrap=True)) for name, code in data]',
    pairs,
  );
}
