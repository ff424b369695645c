// Watches one page being expanded, for mistakes that leave it valid. review.ts judges what only all pages together show.
import { type Diagnostic, diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import { isBelow, joinPath } from '../../system/files/paths.js';
import type { Binding } from './arguments.js';
import { type Frame, placeOf, type PouchCall } from './frame.js';
import { describeLookalike, type Lookalike } from './lookalikes.js';
import { workingPouchIn } from './pouches.js';
import type { ProjectLayout, VariableUsage } from './project-data.js';
import type { Variable } from './scope.js';

const FRAGMENT_NAME = /^[^<>\n]{1,200}\.(?:sd|md|crl|html?|txt)$/i;

export class SlipFinder {
  /** False once a fault has left out a part of the page, which might have read any variable. */
  isComplete = true;
  readonly #read = new Set<string>();
  #hasList = false;
  /** The targets of the page's insertions, as written: paths and `!name`. */
  readonly #inserted = new Set<string>();
  readonly #locals = new Map<Binding, SourceText>();
  /** Checks that depend on what the rest of the page does. Each runs once, however often its file is inserted. */
  readonly #atEnd = new Map<Lookalike | string, () => void>();

  constructor(
    private readonly layout: ProjectLayout,
    private readonly context: Context,
    private readonly report: (finding: Diagnostic, from: PouchCall | undefined) => void,
  ) {}

  noteRead(name: string): void {
    this.#read.add(name);
  }

  noteList(): void {
    this.#hasList = true;
  }

  noteInsertion(target: string, bindings: readonly Binding[], { source, request }: Frame): void {
    this.#inserted.add(target);
    // A fetched text is not the author's to mend.
    if (!request) for (const binding of bindings) this.#locals.set(binding, source);
  }

  noteLookalike(lookalike: Lookalike, frame: Frame): void {
    if (frame.request) return;
    this.#atEnd.set(lookalike, () => {
      if (lookalike.isBraced && this.#read.has(lookalike.name)) return;
      const message = describeLookalike(lookalike, this.layout.delimiters, {
        variables: () => frame.scope.names(),
        isFile: (path) => this.#fileAt(path) !== undefined,
      });
      if (message) this.#warn(message, placeOf({ frame, offset: lookalike.offset }), lookalike.text, frame.from);
    });
  }

  notePrinted(name: string, variable: Variable, call: PouchCall): void {
    const { text } = variable;
    const isOtherVariable = (other: string): boolean => other !== name && call.frame.scope.get(other) !== undefined;
    if (workingPouchIn({ path: '', text }, this.layout.delimiters, isOtherVariable) !== undefined) {
      const message = `The value of ${quote(name)} holds a pouch, which is published as text: values are not scanned again. Put that text in a file, and insert it with i("!${name}").`;
      this.#warn(message, variable.at() ?? placeOf(call), name, call);
    }
    if (name !== 'url' && FRAGMENT_NAME.test(text)) {
      this.#atEnd.set(name, () => this.#checkPrintedPath(name, text, call));
    }
  }

  /** Undefined if the page is incomplete. */
  finish(): VariableUsage | undefined {
    for (const check of this.#atEnd.values()) check();
    if (!this.isComplete) return undefined;
    // A list labels each page with its title.
    if (this.#hasList) this.#read.add('title');
    const unreadLocals = [...this.#locals]
      .filter(([{ name }]) => !this.#read.has(name))
      .map(([{ name, value }, source]): [string, Location] => [name, locationAt(source, value.offset)]);
    return { read: [...this.#read].sort(), unreadLocals };
  }

  /** `v("body")` for `i("!body")` shows a fragment's path. That is meant in a link, or beside the fragment itself. */
  #checkPrintedPath(name: string, path: string, call: PouchCall): void {
    const { text } = call.frame.source;
    const isInTag = text.lastIndexOf('<', call.offset) > text.lastIndexOf('>', call.offset);
    if (isInTag || this.#inserted.has(`!${name}`) || this.#inserted.has(path)) return;
    const file = this.#fileAt(path);
    if (file === undefined || isBelow(this.layout.root, file)) return;
    const message = `This shows the path of a fragment, and not the fragment. Did you mean i("!${name}")?`;
    this.#warn(message, placeOf(call), name, call.frame.from);
  }

  #fileAt(written: string): string | undefined {
    const { base } = this.layout;
    const { kind, path } = this.context.find(joinPath(base, written), base);
    return kind === 'file' ? path : undefined;
  }

  #warn(message: string, at: Location, subject: string, from: PouchCall | undefined): void {
    this.report(diagnostic('malformed-pouch', message, at, { subject }), from);
  }
}
