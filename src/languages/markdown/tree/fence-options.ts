// What the opening line of a fence, and comments in its code, ask for. VitePress, Docusaurus and MkDocs each have their
// own spellings, and none of them clash.
import type { Code } from 'mdast';

export interface FenceOptions {
  readonly title?: string;
  /** The number of the first line, if lines are numbered. */
  readonly first?: number;
  /** The lines to mark, counted from 1. Both ends are included. */
  readonly ranges: readonly (readonly [from: number, to: number])[];
}

const MAX_INFO_LENGTH = 1000;
/** `title="a.js"`, or `[a.js]`, which may hold brackets itself. */
const TITLE = /(?<![\w-])title=(?:"([^"]*)"|'([^']*)'|([^\s}]+))|(?<=^[\w#+.:=-]*|[\s}])\[(.+)\](?=[\s{:]|$)/;
const NUMBERS = /(?::line-numbers|(?<![\w-])showLineNumbers)(?:=(\d{1,9}))?|(?<![\w-])linenums=["']?(\d{1,9})/;
const RANGES = /\{([\d\s,-]+)\}|(?<![\w-])hl_lines=["']([\d\s,-]+)["']/;

export function fenceOptions({ lang, meta }: Code): FenceOptions {
  const info = `${lang ?? ''} ${meta ?? ''}`.slice(0, MAX_INFO_LENGTH);
  const [, double, single, bare, bracketed] = TITLE.exec(info) ?? [];
  const rest = info.replace(TITLE, ' ');
  const numbers = NUMBERS.exec(rest);
  const [, braced, quoted] = RANGES.exec(rest) ?? [];
  return {
    title: (double ?? single ?? bare ?? bracketed)?.trim() || undefined,
    first: numbers ? Number(numbers[1] ?? numbers[2] ?? 1) : undefined,
    ranges: Array.from((braced ?? quoted ?? '').matchAll(/(\d+)(?:-(\d+))?/g), ([, from, to]) => [
      Number(from),
      Number(to ?? from),
    ]),
  };
}

const COMMENT_START = String.raw`(?:\/\/|#|--|;|%|<!--|\{?\/\*)`;
const COMMENT_END = String.raw`(?:-->|\*\/\}?)?`;
/** Docusaurus's comments, which have a line to themselves. */
const OWN_LINE = new RegExp(String.raw`^\s*${COMMENT_START} ?highlight-(next-line|start|end) ?${COMMENT_END}\s*$`);
/** VitePress's, which end a line. A number says how many lines it stands for. */
const LINE_END = new RegExp(
  String.raw`(${COMMENT_START} ?)?\[!code (highlight|hl|focus|\+\+|--|error|warning)(?::(\d{1,4}))?\]( ?${COMMENT_END})\s*$`,
);
const MARKS: Readonly<Record<string, string>> = { '++': 'added', '--': 'removed', error: 'error', warning: 'warning' };

/** The lines of some code without the comments that mark lines, and the mark of each. */
export function markedLines(lines: readonly string[]): { text: string; mark: string }[] {
  const kept = [];
  let [mark, linesLeft] = ['', 0];
  for (const line of lines) {
    const [, directive] = OWN_LINE.exec(line) ?? [];
    if (directive !== undefined) {
      [mark, linesLeft] = ['marked', directive === 'start' ? Infinity : Number(directive === 'next-line')];
      continue;
    }
    let text = line;
    const found = line.includes('[!code ') ? LINE_END.exec(line) : null;
    if (found) {
      const [, opening, name = '', count = '1', closing = ''] = found;
      [mark, linesLeft] = [MARKS[name] ?? 'marked', Number(count)];
      // A comment that also says something else keeps its end.
      text = line.slice(0, found.index).trimEnd() + (opening ? '' : closing.trimEnd());
      if (text === '') continue;
    }
    kept.push({ text, mark: linesLeft-- > 0 ? mark : '' });
  }
  return kept;
}
