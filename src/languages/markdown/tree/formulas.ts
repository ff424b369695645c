// Finds formulas by GitHub's rules: `$x$`, $`x`$ and `$$x$$`, outside code and HTML. The rules on what may stand beside
// a dollar sign are what keep prices and shell variables as text.
import type { Nodes, Root } from 'mdast';
import { endOf, startOf } from './nodes.js';
import { withSafeCharacters } from './parse.js';

export interface Formula {
  readonly start: number;
  readonly end: number;
  /** Without its delimiters, and without the marks of the quotes and lists that it stands in. */
  readonly tex: string;
  readonly isDisplay: boolean;
}

/** A run of dollar signs in running text. */
interface Delimiter {
  readonly start: number;
  readonly end: number;
  /** The paragraph, heading or table cell around it. */
  readonly block: Nodes;
  readonly link: Nodes | undefined;
  readonly quoteDepth: number;
  /** How many code spans and fenced blocks precede it. A formula holds none, but for the one of the backtick form. */
  readonly codeBefore: number;
}

const WORD_CHARACTER = /[A-Za-z\d]/;

function isEscaped(text: string, offset: number): boolean {
  let before = offset;
  while (text[before - 1] === '\\') before--;
  return (offset - before) % 2 === 1;
}

function findDelimiters(text: string, root: Root): Delimiter[] {
  const delimiters: Delimiter[] = [];
  let codeBefore = 0;
  const visit = (node: Nodes, block: Nodes, link: Nodes | undefined, quoteDepth: number): void => {
    const opening = text.charAt(startOf(node));
    if (node.type === 'inlineCode' || (node.type === 'code' && /[`~]/.test(opening))) codeBefore++;
    if (node.type === 'text' && node.value.includes('$')) {
      for (const { 0: run, index } of text.slice(startOf(node), endOf(node)).matchAll(/\$+/g)) {
        const end = startOf(node) + index + run.length;
        const start = end - run.length + Number(isEscaped(text, end - run.length));
        if (start < end) delimiters.push({ start, end, block, link, quoteDepth, codeBefore });
      }
    }
    const isLink = node.type === 'link' || node.type === 'linkReference';
    // The text of an autolink is its address.
    if (!('children' in node) || (isLink && opening !== '[')) return;
    const isBlock = node.type === 'paragraph' || node.type === 'heading' || node.type === 'tableCell';
    for (const child of node.children) {
      visit(child, isBlock ? node : block, isLink ? node : link, quoteDepth + Number(node.type === 'blockquote'));
    }
  };
  visit(root, root, undefined, 0);
  return delimiters;
}

/**
 * A line of a formula such as `- b` or `=` makes the first reading end the paragraph. So `$$` also pairs across blocks,
 * when the formula has its lines to itself. It may hold an empty line only if each `$$` stands alone.
 */
function ownsItsLines(text: string, open: Delimiter, close: Delimiter): boolean {
  const before = text.slice(Math.max(0, open.start - 200), open.start);
  if (!/(?:^|[\r\n])[ \t>]*$/.test(before) || !/^[ \t]*(?:[\r\n]|$)/.test(text.slice(close.end, close.end + 200))) {
    return false;
  }
  const lines = text.slice(open.end, close.start).split(/\r\n?|\n/);
  const isEmpty = (line = ''): boolean => /^[ \t>]*$/.test(line);
  if (lines.some((line) => /^[ \t>]*#+ /.test(line))) return false;
  return !lines.slice(1, -1).some(isEmpty) || (isEmpty(lines[0]) && isEmpty(lines.at(-1)));
}

/** The text between two delimiters, if they make a formula. */
function between(text: string, open: Delimiter, close: Delimiter): string | undefined {
  const width = open.end - open.start;
  if (width > 2 || width !== close.end - close.start || open.link !== close.link) return undefined;
  if (open.block !== close.block && (width === 1 || !ownsItsLines(text, open, close))) return undefined;
  const inner = text.slice(open.end, close.start);
  const codeSpans = close.codeBefore - open.codeBefore;
  if (codeSpans > 0) return width === 1 && codeSpans === 1 ? /^`([^`]+)`$/.exec(inner)?.[1] : undefined;

  const [before, after] = [text.charAt(open.start - 1), text.charAt(close.end)];
  if (WORD_CHARACTER.test(before) || WORD_CHARACTER.test(after) || inner.trim() === '') return undefined;
  if (width === 2) return inner;
  // `${A}/${B}` and `$(A)/$(B)` are two variables.
  const isVariables = (after === '{' || after === '(') && inner.startsWith(after);
  // A price at the end of one line, and a shell's prompt on the next.
  const isPrice = /^\d.*[\r\n]/.test(inner);
  // Marks such as `$@#$` stand in for a curse.
  const isCurse = /^[@#%&!]{2,}$/.test(inner);
  return isVariables || isPrice || isCurse || inner.trim() !== inner ? undefined : inner;
}

/** `root` is the tree of `text`, read without mathematics. */
export function findFormulas(text: string, root: Root): Formula[] {
  if (!text.includes('$')) return [];
  const delimiters = findDelimiters(text, root);
  const formulas: Formula[] = [];
  for (let index = 0; index < delimiters.length - 1; index++) {
    const open = delimiters[index] as Delimiter;
    const isDisplay = open.end - open.start === 2;
    // A displayed formula may hold inline ones, as in `\text{if $x$}`.
    let last = index + 1;
    const isSingle = (at: number): boolean => delimiters[at]?.end === (delimiters[at]?.start ?? NaN) + 1;
    while (isDisplay && isSingle(last)) last++;
    const close = delimiters[last];
    const inner = close && between(text, open, close);
    if (!close || inner === undefined) continue;
    const lines = inner.replace(new RegExp(`(?:\\r\\n?|\\n)(?:[ \\t]*>){0,${open.quoteDepth}}[ \\t]*`, 'g'), '\n');
    // In a table a bar has to be escaped, whatever it stands in.
    const tex = withSafeCharacters(open.block.type === 'tableCell' ? lines.replaceAll('\\|', '|') : lines);
    formulas.push({ start: open.start, end: close.end, tex, isDisplay });
    index = last;
  }
  return formulas;
}

/** The formula as its author would write it. */
export function withDelimiters({ tex, isDisplay }: Pick<Formula, 'tex' | 'isDisplay'>): string {
  return isDisplay ? `$$${tex}$$` : `$${tex}$`;
}
