// Blocks between lines of colons, such as `::: tip` and `:::`. The parser has no hook for a new kind of block, so each
// such line is overwritten with a heading of the same length. A heading ends the paragraph, list or table before it, and
// its text is the container's title, so the parser does all the reading. The nodes between two of these headings are
// then moved into a container. No offset changes.
import type { Heading, Nodes, Parent, Root, RootContent } from 'mdast';
import { fail } from '../../../diagnostics/diagnostic.js';
import { endOf, startOf, walk } from './nodes.js';

export interface Container extends Parent {
  readonly type: 'container';
  /** In lower case. */
  readonly kind: string;
  /** The words in braces at the end of the opening line, such as `open`. */
  readonly attributes: readonly string[];
  readonly isClosed: boolean;
  /** The first is a paragraph with the title, which may be empty. */
  children: RootContent[];
}

declare module 'mdast' {
  interface RootContentMap {
    container: Container;
  }
}

/** A line that opens or closes a container. */
interface Marker {
  readonly lineStart: number;
  /** The offset of the first colon. */
  readonly start: number;
  readonly end: number;
  readonly colons: number;
  /** Empty for a closing line. */
  readonly kind: string;
  readonly attributes: readonly string[];
  /** What overwrites the line. */
  readonly mask: string;
}

const MAX_DEPTH = 100;
/** The parser is asked again when some of the lines turn out to be no markers, as in a block of code. */
const MAX_READINGS = 4;
const MARKER_LINE = /^([ \t>]{0,200}(?:(?:[-*+]|\d{1,9}[.)]) {1,4})?)(:{3,})(?!:)(.{0,1000})$/gm;
/** `tip`, or `{.tip}` and `{tip}` as pandoc and MyST write it. */
const KIND = /^[ \t]*(?:([a-z][\w-]*)(?=[\s[{]|$)|\{\.?([a-z][\w-]*)\})/i;
const ATTRIBUTES = /\{((?:open|no-title|[.#][\w-]+)(?: [^{}]*)?)\}$/;
/** These blocks of HTML go on past an empty line, and what they hold is no Markdown. */
const LITERAL_HTML = /^\s*<(?:[!?]|(?:pre|script|style|textarea)\b)/i;

function findMarkers(text: string): Marker[] {
  return [...text.matchAll(MARKER_LINE)].flatMap(({ 0: line, 1: prefix = '', 2: colons = '', 3: tail = '', index }) => {
    const rest = tail.trimEnd();
    const [opening = '', bare, braced] = KIND.exec(rest) ?? [];
    if (opening === '' && rest !== '') return [];
    const attributes = ATTRIBUTES.exec(rest.slice(opening.length));
    const title = rest
      .slice(opening.length, opening.length + (attributes?.index ?? rest.length))
      .replace(/^\[(.*)\]\s*$/, ' $1');
    return {
      lineStart: index,
      start: index + prefix.length,
      end: index + line.length,
      colons: colons.length,
      kind: (bare ?? braced ?? '').toLowerCase(),
      attributes: attributes?.[1]?.trim().split(/\s+/) ?? [],
      mask: (prefix + '#'.padEnd(colons.length + opening.length) + title).padEnd(line.length),
    };
  });
}

function masked(text: string, markers: readonly Marker[]): string {
  let [result, done] = ['', 0];
  for (const { lineStart, end, mask } of markers) {
    result += text.slice(done, lineStart) + mask;
    done = end;
  }
  return result + text.slice(done);
}

/** Only an empty line ends a block of HTML, so a marker right below one gives up a space to put such a line before it. */
function afterEmptyLine(marker: Marker): Marker {
  const hash = marker.start - marker.lineStart;
  const mask = `\r${marker.mask.slice(0, hash + 1)}${marker.mask.slice(hash + 2)}`;
  return { ...marker, start: marker.start + 1, mask };
}

/** The markers that have become headings, and those that will once a block of HTML is ended before them. */
function readableMarkers(root: Root, markers: readonly Marker[]): Marker[] {
  const readable: Marker[] = [];
  let next = 0;
  walk(root, (node) => {
    if (node.type !== 'heading' && (node.type !== 'html' || LITERAL_HTML.test(node.value))) return;
    for (let marker; (marker = markers[next]) && marker.start < endOf(node); next++) {
      if (node.type === 'heading' && marker.start === startOf(node)) readable.push(marker);
      if (node.type === 'html' && marker.start > startOf(node) && /^[ \t]*#/.test(marker.mask)) {
        readable.push(afterEmptyLine(marker));
      }
    }
  });
  return readable;
}

/** Finds the line that closes each container, and then builds the containers. */
class Nesting {
  /** The offsets of the markers that are only text: a closing line that closes nothing, or a foreign line left open. */
  readonly unpaired = new Set<number>();
  readonly #markers: ReadonlyMap<number, Marker>;
  /** For each opening line, the offset at which its container ends. */
  readonly #ends = new Map<Marker, number>();

  constructor(
    markers: readonly Marker[],
    private readonly isKnown: (kind: string) => boolean,
  ) {
    this.#markers = new Map(markers.map((marker) => [marker.start, marker]));
  }

  /**
   * Returns the closing lines at the very end of `parent` that close nothing in it. They may close a container around
   * it, since formatters indent a `:::` that follows a list.
   */
  pair(parent: Nodes): Marker[] {
    if (!('children' in parent) || parent.type === 'paragraph' || parent.type === 'table') return [];
    const open: Marker[] = [];
    let trailing: Marker[] = [];
    for (const child of parent.children) {
      const marker = this.#markerOf(child);
      if (!marker || marker.kind !== '') trailing = [];
      if (marker?.kind) open.push(marker);
      else {
        for (const closing of marker ? [marker] : this.pair(child)) {
          if (!this.#close(open, closing)) trailing.push(closing);
        }
      }
    }
    for (const { kind, start } of open) if (!this.isKnown(kind)) this.unpaired.add(start);
    return trailing;
  }

  build(parent: Nodes, depth = 0): void {
    if (!('children' in parent) || parent.type === 'paragraph' || parent.type === 'table') return;
    const top: RootContent[] = [];
    const open: { children: RootContent[]; end: number }[] = [];
    for (const child of parent.children) {
      while ((open.at(-1)?.end ?? Infinity) <= startOf(child)) open.pop();
      const siblings = open.at(-1)?.children ?? top;
      const marker = this.#markerOf(child);
      if (!marker) {
        this.build(child, depth + open.length);
        siblings.push(child);
      } else if (marker.kind !== '') {
        const container = this.#containerOf(marker, child as Heading, endOf(parent));
        siblings.push(container);
        if (depth + open.push({ children: container.children, end: endOf(container) }) > MAX_DEPTH) {
          fail('limit-exceeded', `Containers nest more than ${MAX_DEPTH} deep here. End each with a line of ":::".`);
        }
      }
    }
    (parent as Root).children = top;
  }

  #markerOf(node: Nodes): Marker | undefined {
    return node.type === 'heading' ? this.#markers.get(startOf(node)) : undefined;
  }

  /** A line closes the innermost container with as many colons, and all inside that. Failing that, the innermost. */
  #close(open: Marker[], closing: Marker): boolean {
    if (open.length === 0) {
      this.unpaired.add(closing.start);
      return false;
    }
    const near = open.slice(-MAX_DEPTH);
    const index = near.findLastIndex(({ colons }) => colons === closing.colons);
    for (const opening of open.splice(index < 0 ? -1 : index - near.length)) this.#ends.set(opening, closing.end);
    this.unpaired.delete(closing.start);
    return true;
  }

  #containerOf(marker: Marker, { children, position }: Heading, parentEnd: number): Container {
    const end = this.#ends.get(marker);
    return {
      type: 'container',
      kind: marker.kind,
      attributes: marker.attributes,
      isClosed: end !== undefined,
      children: [{ type: 'paragraph', children, position }],
      position: position && { start: position.start, end: { ...position.end, offset: end ?? parentEnd } },
    };
  }
}

/** A container of a known kind that is never closed runs to the end. Any other line without a partner stays text. */
export function parseWithContainers(
  text: string,
  parse: (text: string) => Root,
  isKnown: (kind: string) => boolean,
): Root {
  let markers = text.includes(':::') ? findMarkers(text) : [];
  for (let readings = 0; readings < MAX_READINGS && markers.some(({ kind }) => kind !== ''); readings++) {
    const root = parse(masked(text, markers));
    const readable = readableMarkers(root, markers);
    if (markers.some((marker, index) => marker !== readable[index])) {
      markers = readable;
      continue;
    }
    const nesting = new Nesting(markers, isKnown);
    nesting.pair(root);
    if (nesting.unpaired.size === 0) {
      nesting.build(root);
      return root;
    }
    markers = markers.filter(({ start }) => !nesting.unpaired.has(start));
  }
  return parse(text);
}
