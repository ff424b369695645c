import { execFileSync } from 'node:child_process';
import { findPython } from '../support/tools.js';

export const python = findPython('markdown');

const PROGRAM = `
import json, sys, markdown
def convert(text):
    return markdown.markdown(text, extensions=['extra', 'admonition', 'wikilinks'])
json.dump([convert(text) for text in json.load(sys.stdin)], sys.stdout)
`;

/** Python-Markdown's HTML for each text. */
export function referenceHtml(texts) {
  return JSON.parse(execFileSync(python, ['-c', PROGRAM], { input: JSON.stringify(texts), maxBuffer: 1 << 28 }));
}
