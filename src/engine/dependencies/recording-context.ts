import { caught, type Diagnostic, diagnostic, DiagnosticError, fail } from '../../diagnostics/diagnostic.js';
import { converted, type MappedText, type TextOptions } from '../../diagnostics/mapped-text.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import type { MarkdownDocument } from '../../languages/markdown/read.js';
import type { Syntax } from '../../languages/markdown/syntax.js';
import type { Limits } from '../../settings/schema.js';
import type { FileDates } from '../../system/files/git.js';
import { hashOf, hashOfJson } from '../../system/text/hash.js';
import type { FileStat, Found } from '../../system/files/project-tree.js';
import { documentKey } from '../cache/documents.js';
import type { Derivation, FormatSettings, ReadOptions, RenderContext, Response } from '../contract/context.js';
import { refusePrivateRead } from '../sources/private-reads.js';
import { fileProblem } from '../sources/file-problem.js';
import { type Converter, withLineFeeds } from '../services/markdown.js';
import type { Project } from '../project.js';
import { fileAnswer, readKey, type ReadKind } from './reads.js';
import { Recording } from './recording.js';

/** The result of work that many pages share, with what it read. */
export interface Computed {
  readonly recording: Recording;
  readonly value?: unknown;
  readonly failure?: Diagnostic;
}

function resultOf({ value, failure }: Computed): unknown {
  if (failure) throw new DiagnosticError(failure);
  return value;
}

/** What a context needs of the DependencyResolver. It is an interface because the resolver makes contexts too. */
export interface Resolver {
  readonly project: Project;
  currentHash(key: string): string;
  memo(key: string, tracing: boolean, compute: (context: RecordingContext) => unknown): Computed;
  derived(derivation: Derivation<unknown, unknown[], unknown>, args: unknown[], key: string): Computed;
}

const PANDOC_MISSING = diagnostic(
  'markdown-fallback',
  'pandoc 2.17 or later is not installed, so marked converts the Markdown. Install it, or set "markdown" to "marked".',
);
const SHALLOW = diagnostic(
  'shallow-clone',
  'Dates are taken from git, but this clone is shallow, so they may be wrong. Give actions/checkout "fetch-depth: 0", or run "git fetch --unshallow".',
);

/** The context that a format gets. Each method notes in `recording` what it read, and then does the reading. */
export class RecordingContext implements RenderContext {
  readonly recording = new Recording();
  readonly limits: Limits;
  readonly mount: string;
  readonly textOptions: TextOptions;
  readonly #resolver: Resolver;
  readonly #project: Project;
  #markdownLength = 0;

  constructor(resolver: Resolver, tracing = false) {
    this.#resolver = resolver;
    this.#project = resolver.project;
    this.limits = this.#project.services.settings.limits;
    this.mount = this.#project.placement.mount;
    this.textOptions = { tracing, maxLength: this.limits.outputBytes };
  }

  get workspace(): string {
    return this.#project.files.workspace;
  }

  setting<Name extends keyof FormatSettings>(name: Name): FormatSettings[Name] {
    this.#record('setting', name);
    return this.#project.settings[name];
  }

  report(reported: Diagnostic): void {
    this.recording.diagnostics.add(reported);
  }

  suspect(file: string, name: string, finding: Diagnostic): void {
    this.recording.suspicions.suspect(file, name, finding);
  }

  clearSuspicion(file: string, name: string): void {
    this.recording.suspicions.clearSuspicion(file, name);
  }

  find(path: string, within = ''): Found {
    this.#record('find', path, within);
    return this.#project.files.find(path, within);
  }

  list(folder: string, within = ''): Found[] {
    this.#record('list', folder, within);
    return this.#project.files.list(folder, within);
  }

  walk(folder: string, within = '', enter?: (folder: string) => boolean): Found[] {
    this.#record('list', folder, within);
    return this.#project.files.walk(folder, within, (inner) => {
      if (enter && !enter(inner)) return false;
      this.#record('list', inner, within);
      return true;
    });
  }

  read(path: string, options: ReadOptions = {}): SourceText {
    const { source, doubt } = this.#load(path, options, (file) => {
      refusePrivateRead(file, this.#project, options.at);
      return this.#project.files.text(file);
    });
    if (doubt && !options.declaresEncoding?.(source.text)) this.report(doubt);
    this.recording.see(source);
    return source;
  }

  readBytes(path: string, options: ReadOptions = {}): Buffer {
    return this.#load(path, options, (file) => {
      const bytes = this.#project.files.bytes(file);
      return { bytes, hash: hashOf(bytes) };
    }).bytes;
  }

  dates(path: string, within = ''): FileDates {
    this.#record('dates', path, within);
    const { created, modified, shallow } = this.#project.dates(path, within);
    if (shallow) this.report(SHALLOW);
    return { created, modified };
  }

  stat(path: string, within = ''): FileStat {
    this.#record('stat', path, within);
    return this.#project.files.stat(path, within);
  }

  now(): number {
    this.#record('clock');
    return this.#project.services.now;
  }

  memo<Value>(key: string, compute: (context: this) => Value): Value {
    const computed = this.#resolver.memo(key, this.textOptions.tracing, (inner) => compute(inner as this));
    this.recording.inherit(computed.recording);
    return resultOf(computed) as Value;
  }

  derive<Args extends unknown[], Value>(derivation: Derivation<unknown, Args, Value>, ...args: Args): Value {
    const key = readKey('derive', JSON.stringify(args), derivation.name);
    const computed = this.#resolver.derived(derivation, args, key);
    if (!this.recording.reads.has(key)) {
      this.recording.reads.set(key, this.#resolver.currentHash(key));
      this.recording.inheritWithoutReads(computed.recording);
    }
    return resultOf(computed) as Value;
  }

  peek<Args extends unknown[], Value>(derivation: Derivation<unknown, Args, Value>, ...args: Args): Value {
    const computed = this.#resolver.derived(derivation, args, readKey('derive', JSON.stringify(args), derivation.name));
    return resultOf(computed) as Value;
  }

  readMarkdown(source: SourceText, syntax: readonly Syntax[], start = 0): Promise<MarkdownDocument> {
    const key = documentKey(source, syntax, start);
    this.recording.values.add(key);
    return this.#project.services.markdown.read(key, source, syntax, start);
  }

  async markdown(input: MappedText, preferred: Converter = 'pandoc'): Promise<MappedText> {
    if ((this.#markdownLength += input.text.length) > this.limits.outputBytes) {
      const way = 'Look for an inclusion or loop that multiplies, or raise limits.outputBytes.';
      fail('limit-exceeded', `The page converts more than ${this.limits.outputBytes} characters of Markdown. ${way}`);
    }
    const { markdown } = this.#project.services;
    const choice = markdown.choose(preferred);
    this.#record('converter', preferred);
    if (choice === 'fallback') this.report(PANDOC_MISSING);
    const text = withLineFeeds(input.text);
    const key = markdown.keyOf(text, choice);
    this.recording.values.add(key);
    return converted(await this.#uncacheableIfFails(markdown.convert(text, choice, key)), input);
  }

  async fetch(request: SourceText, within = ''): Promise<Response> {
    const response = await this.#uncacheableIfFails(this.#project.services.fetch(request));
    this.recording.reads.set(readKey('response', request.path, within), hashOfJson(response));
    return response;
  }

  remember(key: readonly (string | number)[], compute: () => Promise<Buffer> | Buffer): Promise<Buffer> {
    const name = this.#valueName(key);
    this.recording.values.add(name);
    return this.#uncacheableIfFails(this.#project.services.cache.remember(name, compute));
  }

  rememberText(key: readonly (string | number)[], compute: () => string): string {
    const { cache } = this.#project.services;
    const name = this.#valueName(key);
    let content = cache.value(name);
    if (!content) cache.setValue(name, (content = Buffer.from(compute())));
    this.recording.values.add(name);
    return content.toString();
  }

  uncacheable(): void {
    this.recording.cacheable = false;
  }

  #valueName(key: readonly (string | number)[]): string {
    return hashOfJson([this.#project.placement.formatName, key]);
  }

  #record(kind: ReadKind, subject?: string, qualifier?: string): void {
    const key = readKey(kind, subject, qualifier);
    if (!this.recording.reads.has(key)) this.recording.reads.set(key, this.#resolver.currentHash(key));
  }

  #load<Loaded extends { hash: string }>(path: string, options: ReadOptions, load: (file: string) => Loaded): Loaded {
    const { within = '', at, chain } = options;
    const found = this.#project.files.find(path, within);
    if (found.kind !== 'file') throw new DiagnosticError(fileProblem(this.find(path, within), this, options));
    try {
      const loaded = load(found.path);
      this.recording.reads.set(readKey('file', path, within), fileAnswer(path, found.path, loaded.hash));
      return loaded;
    } catch (thrown) {
      this.uncacheable();
      throw new DiagnosticError({ ...caught(thrown, at ?? { file: found.path }), ...(chain?.length && { chain }) });
    }
  }

  /** A program or a server that failed may work next time, though no source has changed. */
  async #uncacheableIfFails<Result>(work: Promise<Result>): Promise<Result> {
    try {
      return await work;
    } catch (thrown) {
      this.uncacheable();
      throw thrown;
    }
  }
}
