import { Parser } from 'htmlparser2';

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface StartTag {
  readonly id: string;
  /** By lower-case name. */
  readonly attributes: ReadonlyMap<string, Range>;
  /** Where a further attribute goes: after the last one. */
  readonly end: number;
}

const ATTRIBUTE = /[^\s/>][^\s=/>]*(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s>]*))?/y;

/** The real start tags that have an id, and the stretches that are script or attribute, as an HTML parser sees them. */
export function scanStartTags(html: string): { tags: StartTag[]; code: Range[] } {
  const tags: StartTag[] = [];
  const code: Range[] = [];
  let attributes = new Map<string, Range>();
  let end = 0;
  let scriptStart = 0;
  const parser: Parser = new Parser({
    onopentagname: () => (attributes = new Map()),
    onattribute(name) {
      ATTRIBUTE.lastIndex = parser.startIndex;
      end = ATTRIBUTE.test(html) ? ATTRIBUTE.lastIndex : parser.endIndex;
      const range = { start: parser.startIndex, end };
      code.push(range);
      if (!attributes.has(name)) attributes.set(name, range);
    },
    onopentag(name, { id }) {
      if (id !== undefined) tags.push({ id, attributes, end });
      if (name === 'script') scriptStart = parser.endIndex;
    },
    onclosetag(name, isImplied) {
      if (name === 'script') code.push({ start: scriptStart, end: isImplied ? html.length : parser.endIndex });
    },
  });
  parser.end(html);
  return { tags, code };
}
