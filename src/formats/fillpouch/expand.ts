import { caught, type Code, type Diagnostic, diagnostic, fail, formatLocation } from '../../diagnostics/diagnostic.js';
import { copied, generated, type MappedText, TextBuilder, unmapped } from '../../diagnostics/mapped-text.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import { META_FOLDER } from '../../engine/contract/components.js';
import type { RenderContext } from '../../engine/contract/context.js';
import type { Rendered } from '../../engine/contract/format.js';
import { isHidden } from '../../system/files/hidden-files.js';
import { extensionOf, fromTop, isBelow, joinPath, normalizePath, pathBelow } from '../../system/files/paths.js';
import { chainOf, cycleOf, type Frame, placeOf, type PouchCall } from './frame.js';
import { pageList, tagCloud } from './page-lists.js';
import { type Instruction, parsePouches, type Piece } from './pouches.js';
import { Scope, type Variable } from './scope.js';
import {
  emptyListAdvice,
  type ProjectLayout,
  layout,
  type VariableUsage,
  type PageJob,
  pagesUnder,
  type ProjectData,
  tagsUnder,
} from './project-data.js';
import { SlipFinder } from './slips.js';

/** Expansion never waits. What must be converted or fetched is left as a promise, so that all of it runs at once. */
type Part = MappedText | Promise<MappedText>;

/** Faults after which nothing more of the page can be learnt. */
const ENDS_PAGE = ['system-error', 'include-cycle', 'limit-exceeded'];

class PageExpander {
  readonly layout: ProjectLayout;
  readonly #pending: Promise<unknown>[] = [];
  /** A file that is inserted twice would otherwise report its faults twice. */
  readonly #reported = new Set<string>();
  readonly slips: SlipFinder;
  #pouches = 0;

  constructor(
    readonly job: PageJob,
    readonly context: RenderContext<ProjectData>,
  ) {
    this.layout = context.derive(layout);
    this.slips = new SlipFinder(this.layout, context, (finding, from) => this.#report(finding, from));
  }

  async render(): Promise<MappedText> {
    try {
      const parts: Part[] = [];
      const source = this.context.read(this.job.source, { within: this.layout.base });
      this.#insert({ source, scope: new Scope(this.job, this.context), depth: 0 }, this.layout.base, parts);
      return await this.#join(parts);
    } finally {
      // Nothing may report to this page after it has been recorded.
      for (const pending of this.#pending) await pending;
    }
  }

  async #join(parts: readonly Part[]): Promise<MappedText> {
    const whole = new TextBuilder(this.context.textOptions);
    for (const part of parts) whole.append(part instanceof Promise ? await part : part);
    return whole.finish();
  }

  /** A conversion or request that fails is reported and yields nothing, so that the page's other faults are found too. */
  #later(frame: Frame, work: Promise<MappedText>): Promise<MappedText> {
    const guarded = work.catch((thrown: unknown) => {
      const fault = caught(thrown, locationAt(frame.source, 0));
      if (ENDS_PAGE.includes(fault.code)) throw thrown;
      this.#report(fault, frame.from);
      return unmapped('');
    });
    this.#pending.push(guarded.catch(() => undefined));
    return guarded;
  }

  #insert(frame: Frame, within: string, parts: Part[]): void {
    const { source } = frame;
    const extension = extensionOf(source.path);
    if (extension === 'crl') {
      parts.push(this.#later(frame, this.#fetch(frame, within)));
      return;
    }
    const own = extension === 'md' ? [] : parts;
    if (this.layout.direct.includes(extension)) own.push(copied(source));
    else {
      const { delimiters } = this.layout;
      // The delimiters are the same for the whole build, and the file has been read through the context.
      this.#expand(
        this.context.memo(`pouches ${source.path}`, () => parsePouches(source, delimiters)),
        frame,
        own,
      );
    }
    if (own !== parts) {
      parts.push(
        this.#later(
          frame,
          this.#join(own).then((text) => this.context.markdown(text)),
        ),
      );
    }
  }

  async #fetch(frame: Frame, within: string): Promise<MappedText> {
    const request = frame.source;
    const { pathname, text } = await this.context.fetch(request, within);
    let result = unmapped(text);
    if (extensionOf(pathname) === 'md') result = await this.context.markdown(result);
    else if (extensionOf(pathname) === 'sd') {
      const source: SourceText = { path: request.path, text };
      const parts: Part[] = [];
      this.#expand(parsePouches(source, this.layout.delimiters), { ...frame, source, request }, parts);
      result = await this.#join(parts);
    }
    return generated(result.text, request, 0);
  }

  #expand(pieces: readonly Piece[], frame: Frame, parts: Part[]): void {
    for (const piece of pieces) {
      if (piece.type === 'text') {
        parts.push(piece.text);
        continue;
      }
      if (piece.type === 'lookalike') {
        this.slips.noteLookalike(piece, frame);
        continue;
      }
      this.#count({ frame, offset: piece.type === 'fault' ? 0 : piece.offset });
      if (piece.type !== 'fault') this.#run(piece, frame, parts);
      else if (!frame.request) this.#report(piece.fault, frame.from);
      else {
        const message = `Line ${piece.fault.line ?? 1} of the response: ${piece.fault.message}`;
        this.#report({ ...piece.fault, ...locationAt(frame.request, 0), message }, frame.from);
      }
    }
  }

  #count(call: PouchCall): void {
    const { inclusions } = this.context.limits;
    if (++this.#pouches <= inclusions) return;
    const way = 'Look for insertions that multiply, or raise limits.inclusions.';
    fail('limit-exceeded', `The page expands more than ${inclusions} pouches. ${way}`, placeOf(call), {
      chain: chainOf(call.frame.from),
    });
  }

  #run(instruction: Instruction, frame: Frame, parts: Part[]): void {
    const call: PouchCall = { frame, offset: instruction.offset };
    const yields = (text: string): MappedText => generated(text, frame.source, instruction.offset);
    if (instruction.type === 'insert') this.#runInsertion(instruction, call, parts);
    else if (instruction.type !== 'variable') parts.push(yields(this.#list(instruction, call)));
    else {
      const variable = this.#variable(instruction.name, call, 'undefined-variable');
      if (!variable) return;
      this.slips.notePrinted(instruction.name, variable, call);
      parts.push(frame.scope.valueOf(variable) ?? yields(variable.text));
    }
  }

  #list(instruction: Extract<Instruction, { folder: string }>, call: PouchCall): string {
    const { context, job } = this;
    const folder = fromTop(instruction.folder);
    const written = instruction.type === 'pages' ? (instruction.tag ?? null) : null;
    const value = written?.startsWith('!')
      ? this.#variable(written.slice(1), call, 'undefined-path-variable')?.text
      : written;
    if (value === undefined) return '';
    const tag = value?.trim() ?? null;
    this.slips.noteList();
    const checked = <Item>(items: Item[]): Item[] => {
      const advice = items.length === 0 ? context.derive(emptyListAdvice, folder, tag) : undefined;
      if (advice) {
        this.#report(diagnostic('empty-list', `This list is empty. ${advice}`, placeOf(call)), call.frame.from);
      }
      return items;
    };
    return instruction.type === 'tagcloud'
      ? tagCloud(checked(context.derive(tagsUnder, folder)), job.page)
      : pageList(checked(context.derive(pagesUnder, folder, tag)), job.page);
  }

  #variable(name: string, call: PouchCall, code: Code, scope = call.frame.scope): Variable | undefined {
    this.slips.noteRead(name);
    const variable = scope.get(name);
    if (!variable) {
      const message = `The variable ${quote(name)} has no value.${scope.adviceFor(name)}`;
      this.#report(diagnostic(code, message, placeOf(call), { subject: name }), call.frame.from);
    }
    return variable;
  }

  #runInsertion({ target, bindings }: Extract<Instruction, { type: 'insert' }>, call: PouchCall, parts: Part[]): void {
    const { frame } = call;
    const { context } = this;
    const scope = frame.scope.with(bindings, frame.source);
    this.slips.noteInsertion(target.text, bindings, frame);
    const isIndirect = target.text.startsWith('!');
    const variable = isIndirect
      ? this.#variable(target.text.slice(1), call, 'undefined-path-variable', scope)
      : undefined;
    if (isIndirect && !variable) return;
    if (frame.depth >= context.limits.nesting) {
      const cycle = cycleOf(call);
      const message = `Insertions nest more than ${context.limits.nesting} deep: ${cycle.files.join(' → ')}.`;
      fail('include-cycle', `${message} Break the cycle, or raise limits.nesting.`, placeOf(cycle.call), {
        chain: chainOf(cycle.call.frame.from),
      });
    }

    const { path, within } = this.#resolve(variable?.text ?? target.text);
    let source;
    try {
      source = context.read(path, { within, base: this.layout.base });
    } catch (thrown) {
      // A path that comes from a variable is mended where the variable is set.
      const setAt = frame.request ? undefined : variable?.at();
      const fault = { ...caught(thrown), line: undefined, column: undefined, ...(setAt ?? placeOf(call)) };
      this.#report(fault, setAt ? call : frame.from);
      return;
    }
    this.#warnIfPublished(source.path, call);
    this.#insert({ source, scope, depth: frame.depth + 1, from: call }, within, parts);
  }

  /** `_meta/` stands beside the project file, which may be outside the base. Pages may read it all the same. */
  #resolve(written: string): { path: string; within: string } {
    const { base } = this.layout;
    const path = joinPath(base, written);
    const inMeta = [normalizePath(written), path].find((candidate) => isBelow(META_FOLDER, candidate));
    if (inMeta === undefined || base === '' || this.context.find(path, base).kind === 'file') {
      return { path, within: base };
    }
    return { path: inMeta, within: '' };
  }

  #warnIfPublished(path: string, call: PouchCall): void {
    const { root } = this.layout;
    if (!isBelow(root, path)) return;
    const inRoot = pathBelow(root, path);
    if (extensionOf(path) === 'crl' || inRoot.split('/').some(isHidden) || isBelow(META_FOLDER, path)) return;
    const message = `${quote(path)} lies under the root, so it is published as well as inserted. Move it out of the root.`;
    this.#report(diagnostic('published-fragment', message, placeOf(call), { subject: path }), call.frame.from);
  }

  #report(fault: Diagnostic, from: PouchCall | undefined): void {
    if (fault.severity === 'error' || fault.code === 'malformed-pouch') this.slips.isComplete = false;
    const key = `${formatLocation(fault)} ${fault.message}`;
    if (this.#reported.has(key)) return;
    this.#reported.add(key);
    this.context.report(from ? { ...fault, chain: chainOf(from) } : fault);
  }
}

export async function renderPage(job: PageJob, context: RenderContext<ProjectData>): Promise<Rendered<VariableUsage>> {
  const expander = new PageExpander(job, context);
  const content = await expander.render();
  return { outputs: [{ path: job.page, content }], summary: expander.slips.finish() };
}
