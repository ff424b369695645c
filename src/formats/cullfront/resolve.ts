import { caught, type Code, diagnostic, fail, type Location } from '../../diagnostics/diagnostic.js';
import { copied, type MappedText, sliceOf, unmapped } from '../../diagnostics/mapped-text.js';
import { misspeltFrom } from '../../diagnostics/misspelling.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import type { RenderContext } from '../../engine/contract/context.js';
import { mapString, offsetInString } from '../../languages/quoted-string.js';
import type { StringValue } from '../../languages/terms.js';
import { joinPath } from '../../system/files/paths.js';
import { findIn, pathFrom, readText } from './files.js';
import { HTML_ELEMENTS } from '../../languages/html/elements.js';
import { type ElementNode, type Node, placeOf, type SourcePosition } from './nodes.js';
import { BODY, type ElementRow, HEAD, type KeyedRow } from './rows.js';
import { type Configuration, configuration, type BuildPlan, type Tables } from './build-plan.js';

/** The magic marker `!=!` or a likely slip for it, and then an ID. */
const MARKER = /(!=! *|![-+_~]!|!==!|!!=|=!=|(?<![\w)\]] ?)!=)([\w-]+)/g;
const FILE_NAME = /^[\w/\\-]+\.(?:txt|html?|svg)$/;
const ROOT_TAGS: Readonly<Record<string, string>> = { [HEAD]: 'head', [BODY]: 'body' };
const NOTHING: Node = { kind: 'group', nodes: [], lines: false };

const positionOf = ({ source, id }: KeyedRow): SourcePosition => ({ source, offset: id.offset });

/** Turns IDs into nodes, by the rules of the format, for one output. */
export class IdResolver {
  readonly usedElements = new Set<string>();
  readonly reached = new Set<string>();
  /** How often each ID became an element. */
  readonly uses = new Map<string, number>();
  /** False once a fault has left out part of the output. */
  isComplete = true;
  readonly #configuration: Configuration;
  readonly #path: { id: string; used: SourcePosition | undefined }[] = [];
  /** An element that is used twice would otherwise report its faults twice. */
  readonly #reported = new Set<string>();
  readonly #advice = new Map<string, string>();
  #count = 0;

  constructor(
    readonly tables: Tables,
    readonly context: RenderContext<BuildPlan>,
  ) {
    this.#configuration = context.derive(configuration);
  }

  /** Undefined when the ID does not resolve. `used` is the row or marker that asks for it. */
  resolve(id: string, used: SourcePosition | undefined, byMarker = false): Node | undefined {
    const { nesting, inclusions } = this.context.limits;
    const start = this.#path.findIndex((step) => step.id === id);
    if (start >= 0) {
      const cycle = [...this.#path.slice(start).map((step) => step.id), id].join(' → ');
      this.#report('include-cycle', `${quote(id)} contains itself: ${cycle}. Break the cycle.`, used);
      this.isComplete = false;
      return NOTHING;
    }
    if (this.#path.length >= nesting || ++this.#count > inclusions) {
      const excess =
        this.#count > inclusions
          ? `number more than ${inclusions}; raise limits.inclusions`
          : `nest more than ${nesting} deep; raise limits.nesting`;
      fail('limit-exceeded', `The elements of this output ${excess} if that is meant.`, used && placeOf(used), {
        chain: this.#chain(),
      });
    }
    this.#path.push({ id, used });
    const node = this.#node(id, used, byMarker);
    this.#path.pop();
    return node;
  }

  adviceFor(id: string): string {
    const { tree, elements } = this.tables;
    const advice = this.#advice.get(id) ?? didYouMean(id, [...elements.rows.keys(), ...tree.rows.keys()]);
    this.#advice.set(id, advice);
    return advice || ' Give it a row in the element file.';
  }

  #node(id: string, used: SourcePosition | undefined, byMarker: boolean): Node | undefined {
    const { tree, elements, additions } = this.tables;
    const row = elements.rows.get(id);
    this.reached.add(id);
    if (row) this.usedElements.add(id);
    const rootTag = id.length === 1 ? ROOT_TAGS[id] : undefined;
    if (rootTag) return this.#element(id, rootTag, 'never', used, row);
    if (row) return row.tag === 't' ? this.#bareContent(row) : this.#element(id, row.tag, 'always', used, row);

    const hasTreeRow = tree.rows.has(id);
    const onlyChildren = (): Node => ({ kind: 'group', nodes: this.#children(id), lines: true });
    if (elements.mayLack(id) || (!hasTreeRow && tree.mayLack(id))) {
      this.isComplete = false;
      return onlyChildren();
    }
    if (byMarker && hasTreeRow) return onlyChildren();

    const isAddressed = additions.some((table) => table.rows.has(id));
    const deduced = /^([^_]+)_/.exec(id)?.[1];
    if (deduced !== undefined && HTML_ELEMENTS.has(deduced.toLowerCase())) {
      if (!isAddressed && !hasTreeRow) this.#warnIfMisspelt(id, deduced, used);
      const unaddressed = this.#configuration.autoId ? 'once' : 'never';
      return this.#element(id, deduced, isAddressed ? 'always' : unaddressed, used);
    }
    if (!isAddressed && !hasTreeRow) return undefined;
    const outcome = isAddressed ? 'it becomes a <div>' : 'only its children are written';
    const at =
      used ?? positionOf(tree.rows.get(id) ?? (additions.map((table) => table.rows.get(id)).find(Boolean) as KeyedRow));
    this.#report('missing-element-row', `${quote(id)} has no element row, so ${outcome}.${this.adviceFor(id)}`, at, id);
    return isAddressed ? this.#element(id, 'div', 'always', used) : onlyChildren();
  }

  /** `nav_mian` is a valid ID, which makes an empty `<nav>` where the row `nav_main` was meant. */
  #warnIfMisspelt(id: string, tag: string, used: SourcePosition | undefined): void {
    const { tree, elements } = this.tables;
    // Short endings tell elements apart, as in `li_a` and `li_b`.
    if (id.length - tag.length <= '_abc'.length || this.#configuration.singletons.includes(tag)) return;
    const meant = misspeltFrom(id, [...elements.rows.keys(), ...tree.rows.keys()]);
    if (meant === undefined) return;
    const message = `${quote(id)} has no row, so it becomes an empty <${tag}>. Did you mean ${quote(meant)}?`;
    this.#report('misspelt-name', message, used, id);
  }

  #element(
    id: string,
    tag: string,
    writesId: ElementNode['writesId'],
    used: SourcePosition | undefined,
    row?: ElementRow,
  ): ElementNode {
    this.uses.set(id, (this.uses.get(id) ?? 0) + 1);
    const isSingleton = this.#configuration.singletons.includes(tag.toLowerCase());
    const base = {
      kind: 'element',
      tag,
      id,
      writesId,
      defined: row && positionOf(row),
      used,
      isSingleton,
      attributes: row?.attributes ?? [],
    } as const;
    if (!isSingleton) {
      return {
        ...base,
        content: row?.contents.flatMap((value) => this.#content(value, row.source)) ?? [],
        children: this.#children(id),
      };
    }
    const [content] = row?.contents ?? [];
    if (row && content) {
      this.#ignore(`<${tag}> has no end tag, so this content is left out.`, {
        source: row.source,
        offset: content.offset,
      });
    }
    this.#ignoreChildren(id, `<${tag}> has no end tag`);
    return { ...base, content: [], children: [] };
  }

  #bareContent(row: ElementRow): Node {
    const [content, second] = row.contents;
    this.#ignoreChildren(row.id.text, 'A "t" element is only its content');
    if (second || row.attributes.length > 0) {
      const at = { source: row.source, offset: (second ?? row.attributes[0]?.value ?? row.id).offset };
      this.#ignore('A "t" element is only its first v("…"), so its other items are left out.', at);
    }
    if (content) return { kind: 'group', nodes: this.#content(content, row.source), lines: false };
    this.#ignore(
      'A "t" element is only its content, and this one has no v("…"), so nothing is written.',
      positionOf(row),
    );
    return NOTHING;
  }

  #children(id: string): Node[] {
    const row = this.tables.tree.rows.get(id);
    if (this.tables.tree.mayLack(id)) this.isComplete = false;
    return (row?.children ?? []).flatMap((child) => {
      const used = { source: (row as KeyedRow).source, offset: child.offset };
      const node = this.resolve(child.text, used);
      if (node) return node === NOTHING ? [] : [node];
      const message = `${quote(child.text)}, a child of ${quote(id)}, has no row and is not of the form tag_suffix.`;
      this.#report('unknown-element', message + this.adviceFor(child.text), used, child.text);
      this.isComplete = false;
      return [];
    });
  }

  /** A `v` item: its own text or a template's, cut at the magic markers. */
  #content(value: StringValue, source: SourceText): Node[] {
    if (/^@[^@]/.test(value.text)) {
      const template = this.#template(value, source);
      const end = (template?.text.length ?? 0) - Number(template?.text.endsWith('\n'));
      return template ? this.#withMarkers(copied(template, 0, end), 0, (offset) => ({ source: template, offset })) : [];
    }
    this.#warnIfTemplateName(value, source);
    const text = this.context.textOptions.tracing ? mapString(source, value.offset) : unmapped(value.text);
    const from = Number(value.text.startsWith('@@'));
    return this.#withMarkers(text, from, (index) => ({ source, offset: offsetInString(value, index) }));
  }

  #warnIfTemplateName({ raw, offset }: StringValue, source: SourceText): void {
    if (!FILE_NAME.test(raw)) return;
    const name = pathFrom(raw);
    const { workingFolder, programFolder } = this.#configuration;
    // Any other file may be offered for download under its own name.
    const path = name.startsWith('templates/')
      ? joinPath(workingFolder, name)
      : joinPath(programFolder, `templates/${name}`);
    if (this.context.find(path, this.context.workspace).kind !== 'file') return;
    const message = `This shows the name of a template, and not the template. Did you mean v("@${raw}")?`;
    this.#report('misspelt-name', message, { source, offset }, raw);
  }

  #template(value: StringValue, source: SourceText): SourceText | undefined {
    const { workingFolder, programFolder } = this.#configuration;
    const name = pathFrom(value.raw.slice(1));
    const folders = name.includes('/') ? [workingFolder] : [joinPath(programFolder, 'templates'), workingFolder];
    try {
      return readText(findIn(folders, name, this.context, {}, ' For text that starts with @, write @@.'), this.context);
    } catch (thrown) {
      this.context.report({ ...caught(thrown, placeOf({ source, offset: value.offset })), chain: this.#chain() });
      this.isComplete = false;
      return undefined;
    }
  }

  #withMarkers(text: MappedText, from: number, positionAt: (index: number) => SourcePosition): Node[] {
    const nodes: Node[] = [];
    let done = from;
    const { tree, elements } = this.tables;
    for (const { 0: marker, 1: opening, 2: id = '', index } of text.text.matchAll(MARKER)) {
      const misspelt = opening === '!=!' ? undefined : marker;
      if (misspelt !== undefined && !tree.rows.has(id) && !elements.rows.has(id)) continue;
      const position = positionAt(index + marker.length - id.length);
      const resolved = misspelt === undefined ? this.resolve(id, position, true) : undefined;
      nodes.push({ kind: 'text', text: sliceOf(text, done, index) });
      nodes.push(resolved ?? { kind: 'unresolved', id, position, chain: this.#chain(), misspelt });
      done = index + marker.length;
    }
    return [...nodes, { kind: 'text', text: sliceOf(text, done) }];
  }

  #chain(): Location[] {
    return this.#path.flatMap(({ used }) => (used ? [placeOf(used)] : [])).reverse();
  }

  #ignoreChildren(id: string, reason: string): void {
    const row = this.tables.tree.rows.get(id);
    if (row?.children.length) this.#ignore(`${reason}, so the children of ${quote(id)} are left out.`, positionOf(row));
  }

  #ignore(message: string, position: SourcePosition): void {
    this.context.report(diagnostic('ignored-item', `${message} Change the tag, or the row.`, placeOf(position)));
  }

  #report(code: Code, message: string, position: SourcePosition | undefined, subject?: string): void {
    const key = `${position?.source.path ?? ''} ${position?.offset ?? ''} ${message}`;
    if (this.#reported.has(key)) return;
    this.#reported.add(key);
    const chain = this.#chain().slice(Number(this.#path.at(-1)?.used === position));
    this.context.report(diagnostic(code, message, position && placeOf(position), { chain, subject }));
  }
}
