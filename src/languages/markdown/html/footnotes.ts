import type { FootnoteDefinition, FootnoteReference, Nodes } from 'mdast';

export interface Footnote {
  readonly definition: FootnoteDefinition;
  /** From 1, in the order in which the notes are first referred to. */
  readonly number: number;
  /** How many references to it there are so far. */
  uses: number;
}

/** The HTML of footnotes. Its ids are what links from outside rely on, so each caller keeps its own. */
export interface FootnoteStyle {
  /** `use` counts the references to this note, from 1. */
  reference(note: Footnote, use: number): string;
  backLink(note: Footnote, use: number): string;
  itemStart(note: Footnote): string;
  readonly sectionStart: string;
  readonly sectionEnd: string;
}

const referenceId = ({ number }: Footnote, use: number): string => `fnref:${number}${use > 1 ? `:${use}` : ''}`;

/** The ids hold a colon, which no heading's id does, and go by number, so that no label can clash with another. */
export const NUMBERED_FOOTNOTES: FootnoteStyle = {
  reference: (note, use) =>
    `<sup><a id="${referenceId(note, use)}" href="#fn:${note.number}" role="doc-noteref">${note.number}</a></sup>`,
  backLink: (note, use) =>
    ` <a href="#${referenceId(note, use)}" role="doc-backlink" aria-label="Back to the text">↩\uFE0E</a>`,
  itemStart: ({ number }) => `<li id="fn:${number}">`,
  sectionStart: '<section class="footnotes" role="doc-endnotes" aria-label="Footnotes"><ol>\n',
  sectionEnd: '</ol></section>\n',
};

/** Numbers the footnotes of one text. As on GitHub, the first definition of a label wins, and an unused one is dropped. */
export class Footnotes {
  /** By identifier, which is the label without regard to letter case. */
  readonly used = new Map<string, Footnote>();
  readonly #definitions = new Map<string, FootnoteDefinition>();

  constructor(readonly style: FootnoteStyle) {}

  define(definition: FootnoteDefinition): void {
    if (!this.#definitions.has(definition.identifier)) this.#definitions.set(definition.identifier, definition);
  }

  /** The HTML of a reference. The parser makes one only for a note that is defined. */
  refer({ identifier }: FootnoteReference): string {
    const definition = this.#definitions.get(identifier);
    if (!definition) throw new Error(`The parser made a reference to the note "${identifier}", which is not defined.`);
    const note = this.used.get(identifier) ?? { definition, number: this.used.size + 1, uses: 0 };
    this.used.set(identifier, note);
    return this.style.reference(note, ++note.uses);
  }

  /** How many references each note will have once the notes are written, since they may refer to one another. */
  finalUses(): Map<string, number> {
    const uses = new Map([...this.used].map(([identifier, note]) => [identifier, note.uses]));
    const count = (node: Nodes): void => {
      if (node.type === 'footnoteReference') uses.set(node.identifier, (uses.get(node.identifier) ?? 0) + 1);
      if (node.type === 'table') {
        // Cells beyond the header's width are not shown.
        for (const row of node.children) row.children.slice(0, node.align?.length).forEach(count);
      } else if ('children' in node && node.type !== 'footnoteDefinition') node.children.forEach(count);
    };
    for (const identifier of uses.keys()) this.#definitions.get(identifier)?.children.forEach(count);
    return uses;
  }
}
