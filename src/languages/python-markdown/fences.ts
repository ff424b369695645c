import { escapeHtml } from '../html/text.js';
import { parseAttributeList } from './attribute-lists.js';
import type { Document } from './document.js';
import { escapeAttribute, stripEnd, WORD } from './text.js';

const OPENING = new RegExp(
  `^(\`{3,}(?!\`)|~{3,}(?!~)) *(?! )(?:\\{([^}]*)\\}|\\.?([${WORD}#.+-]*) *(?:hl_lines=(["'])(.*)\\4 *)?)$`,
  'u',
);

/** `hl_lines` highlights nothing, but stays in the HTML as a Python list of its numbers. */
function lineNumberList(numbers: string): string {
  const words = numbers.split(' ').filter(Boolean);
  return `[${words.every((word) => /^\d+$/.test(word)) ? words.map(Number).join(', ') : ''}]`;
}

function fenceHtml(code: string, [, , list = '', named, , markedLines]: RegExpExecArray): string {
  const entries = parseAttributeList(list);
  const classes = entries.filter(([name]) => name === '.').map(([, value]) => value);
  const language = named ?? classes.shift();
  const id = entries.findLast(([name]) => name === 'id')?.[1];
  const others = new Map(entries.filter(([name]) => !['.', 'id', 'use_pygments'].includes(name)));
  const marked = markedLines ?? others.get('hl_lines');
  if (marked) others.set('hl_lines', lineNumberList(marked));

  const attribute = (name: string, value: string | undefined): string =>
    value ? ` ${escapeAttribute(name)}="${escapeAttribute(value)}"` : '';
  const onPre = attribute('id', id) + attribute('class', classes.join(' '));
  const onCode = [attribute('class', language && `language-${language}`)]
    .concat(Array.from(others, ([name, value]) => attribute(name, value)))
    .join('');
  return `<pre${onPre}><code${onCode}>${escapeHtml(code)}</code></pre>`;
}

/** Stashes fenced code. A fence counts only at the left margin, and only if the very same fence closes it. */
export function stashFences(text: string, document: Document): string {
  const lines = text.split('\n');
  const bare = lines.map((line) => stripEnd(line, ' '));
  const lastLineOf = new Map(bare.flatMap((line, index) => (/^[`~]/.test(line) ? [[line, index] as const] : [])));
  const output: string[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? '';
    const opening = OPENING.exec(line);
    const fence = opening?.[1] ?? '';
    if (!opening || (lastLineOf.get(fence) ?? 0) <= index) {
      output.push(line);
      continue;
    }
    const closing = bare.indexOf(fence, index + 1);
    const code = lines.slice(index + 1, closing).map((codeLine) => `${codeLine}\n`);
    output.push('', document.rawHtml.put(fenceHtml(code.join(''), opening)), '');
    index = closing;
  }
  return output.join('\n');
}
