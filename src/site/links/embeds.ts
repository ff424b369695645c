// Puts the text of a note, or of one of its sections or blocks, where another note says `![[note]]`.
import { fail } from '../../diagnostics/diagnostic.js';
import { applyEdits } from '../../diagnostics/edits.js';
import { copied, type MappedText, type Span, unmapped } from '../../diagnostics/mapped-text.js';
import { locationAt } from '../../diagnostics/source-text.js';
import type { RenderContext } from '../../engine/contract/context.js';
import type { Link } from '../../languages/html/facts.js';
import { sourceOffset } from '../../languages/markdown/html/positions.js';
import { deferredEdits, loadDeferred, type MarkdownDocument, withOrigins } from '../../languages/markdown/read.js';
import type { Syntax } from '../../languages/markdown/syntax.js';
import { EMBED_START, WIKI_ATTRIBUTE } from '../../languages/markdown/syntax/wiki-links.js';
import type { Links } from './links.js';
import type { WikiTarget } from './vault.js';

/** Notes that each embed the next one twice would double the page at every step. */
const MAX_EMBEDS = 500;
const EMBED_LINK = `${EMBED_START}<a ${WIKI_ATTRIBUTE} `;
const BEFORE_ADDRESS = `${EMBED_LINK}href="`;
const ID = /(<[a-z][^<>]*?) id="[^"]*"/g;

type Part = [input: MappedText, from: number, to: number];

/** Each part keeps its origin, so that a fault in an embedded note is reported once, in that note. */
function joined(parts: readonly Part[]): MappedText {
  let text = '';
  const spans = parts.map(([input, from, to]): Span => {
    const start = text.length;
    text += input.text.slice(from, to);
    return { start, end: text.length, origin: { kind: 'edited', input, from, to } };
  });
  return { text, spans };
}

/** The stretch of a note's HTML that an id names: a heading's section, or a block. Footnotes stay on the note's page. */
function rangeOf({ html, details }: MarkdownDocument, id: string): [from: number, to: number] | undefined {
  const { blockEnds, outline } = details;
  const last = blockEnds.at(-1) ?? 0;
  if (id === '') return [0, last];
  const offsets = new Map(outline.ids);
  const offset = offsets.get(id);
  if (offset === undefined || offset >= last) return undefined;
  const blockStart = (at: number): number => blockEnds.findLast((end) => end <= at) ?? 0;
  const [from, blockEnd] = [blockStart(offset), blockEnds.find((end) => end > offset) ?? last];
  const index = outline.headings.findIndex((heading) => heading.id === id);
  const level = outline.headings[index]?.level;
  // An id that is alone in its paragraph names the block before it.
  if (level === undefined) return [html.startsWith('<p><span id="^', from) ? blockStart(from - 1) : from, blockEnd];
  const next = outline.headings.slice(index + 1).find((heading) => heading.level <= level && offsets.has(heading.id));
  return [from, next ? Math.max(blockEnd, blockStart(offsets.get(next.id) ?? last)) : last];
}

/** Fills the embeds of one page. */
export class Embeds {
  #count = 0;

  constructor(
    private readonly file: string,
    private readonly syntax: readonly Syntax[],
    private readonly context: RenderContext,
  ) {}

  /**
   * Adds each embedded note to `edited`, after the link to it. `html` is the same text before its links were rewritten,
   * and `found` its links. `enclosing` names the texts that are being shown around this one. An embed of one of those
   * would never end, so it stays a link.
   */
  async fill(
    edited: MappedText,
    html: string,
    found: readonly Link[],
    links: Links,
    enclosing = [`${this.file}#`],
  ): Promise<MappedText> {
    const embeds = found.filter(([, , offset]) => html.endsWith(BEFORE_ADDRESS, offset));
    if (embeds.length === 0) return edited;
    const parts: Part[] = [];
    let done = 0;
    for (const [, url] of embeds) {
      const end = edited.text.indexOf('</div>', edited.text.indexOf(EMBED_LINK, done));
      parts.push([edited, done, end]);
      done = end;
      const target = links.wikiTargetOf(url);
      if (!target || enclosing.includes(`${target.file}#${target.id}`)) continue;
      const note = await this.#htmlOf(target, links, enclosing);
      parts.push([note, 0, note.text.length]);
    }
    return joined([...parts, [edited, done, edited.text.length]]);
  }

  async #htmlOf({ file, id, note }: WikiTarget, outer: Links, enclosing: readonly string[]): Promise<MappedText> {
    if (!note) return unmapped('');
    const { syntax, context } = this;
    if (++this.#count > MAX_EMBEDS) {
      const message = `This page embeds over ${MAX_EMBEDS} notes, counting those that they embed. Link to some instead.`;
      fail('limit-exceeded', message, { file: this.file });
    }
    const source = context.read(file, { within: note.within });
    const document = await context.readMarkdown(source, syntax, note.start);
    // The link to a section that is missing is reported by the site checks.
    const [from, to] = rangeOf(document, id) ?? [0, 0];
    await loadDeferred(document, syntax);
    const { html, details } = document;
    const links = outer.ofEmbedded(source);
    const found = details.outline.links.filter(([, , offset]) => from <= offset && offset < to);
    const edits = [
      ...details.outline.edits,
      ...deferredEdits(document, syntax),
      ...links.edits(html, found, (offset) =>
        locationAt(source, note.start + (sourceOffset(details.positions, offset) ?? 0)),
      ),
    ].filter((edit) => from <= edit.from && edit.to <= to);
    const cuts = [
      { from: 0, to: from, text: '' },
      { from: to, to: html.length, text: '' },
    ];
    const { tracing } = context.textOptions;
    const part = applyEdits(withOrigins(document, copied(source, note.start)), [...cuts, ...edits], tracing);
    // The note's ids could repeat those of the page. Its links to them lead to its own page.
    const ids = Array.from(part.text.matchAll(ID), ({ 0: tag, 1: before = '', index }) => ({
      from: index + before.length,
      to: index + tag.length,
      text: '',
    }));
    return this.fill(applyEdits(part, ids, tracing), html, found, links, [...enclosing, `${file}#${id}`]);
  }
}
