// Dependency tracking. While a page renders, its RecordingContext notes each input that it reads, such as a file, a folder's
// listing or a derived value, as a key and a hash. On the next build the resolver computes those hashes again.
import { caught, rethrowUnlessDiagnostic } from '../../diagnostics/diagnostic.js';
import { hashOfJson } from '../../system/text/hash.js';
import type { Derivation, FormatSettings } from '../contract/context.js';
import { KeptAnswers } from './kept-answers.js';
import type { Converter } from '../services/markdown.js';
import type { Project } from '../project.js';
import { fileAnswer, findAnswer, isResponse, listAnswer, parseReadKey, type Read } from './reads.js';
import { type Resolver, type Computed, RecordingContext } from './recording-context.js';

/** Stands for the hash of an input that cannot be read now. No cached page has recorded it, so none matches. */
const UNREADABLE = '!';

/**
 * Computes the current hash of each input that a page recorded. A cached page is reused when all match. One resolver
 * serves the jobs of one plan, and computes each hash, memo and derivation only once for all of them.
 */
export class DependencyResolver implements Resolver {
  readonly #hashes = new Map<string, string>();
  readonly #responses = new Map<string, Promise<string>>();
  readonly #computed = new Map<string, Computed>();
  readonly #kept: KeptAnswers | undefined;

  constructor(
    readonly project: Project,
    readonly shared: unknown,
    /** The memos that use no derivation. They do not depend on `shared`, so the project's resolvers can share them. */
    readonly sharedMemos = new Map<string, Computed>(),
  ) {
    if (project.files.onRead) this.#kept = new KeptAnswers(project, shared);
  }

  currentHash(key: string): string {
    let answer = this.#hashes.get(key);
    if (answer === undefined) this.#hashes.set(key, (answer = this.#computeHash(key)));
    return answer;
  }

  /** The key of the first input whose hash has changed. Responses are left to `firstChangedResponse`, since they are slow. */
  firstChange(reads: readonly Read[]): string | undefined {
    return reads.find((read) => this.#hashIfReadable(read[0]) !== read[1] && !isResponse(read))?.[0];
  }

  async firstChangedResponse(reads: readonly Read[]): Promise<string | undefined> {
    const requests = reads.filter(isResponse);
    const answers = await Promise.all(requests.map(([key]) => this.#response(key)));
    return requests.find(([, answer], index) => answer !== answers[index])?.[0];
  }

  memo(key: string, tracing: boolean, compute: (context: RecordingContext) => unknown): Computed {
    const name = `${tracing ? 'traced' : 'memo'}|${key}`;
    let computed = this.sharedMemos.get(name) ?? this.#computed.get(name);
    if (!computed) {
      computed = this.#once(name, tracing, compute);
      if (![...computed.recording.reads.keys()].some((read) => read.startsWith('derive|'))) {
        this.sharedMemos.set(name, computed);
      }
    }
    return computed;
  }

  derived(derivation: Derivation<unknown, unknown[], unknown>, args: unknown[], key: string): Computed {
    return this.#once(key, false, (context) => derivation.compute(this.shared, context, ...args));
  }

  #once(key: string, tracing: boolean, compute: (context: RecordingContext) => unknown): Computed {
    let computed = this.#computed.get(key);
    if (!computed) {
      const context = new RecordingContext(this, tracing);
      try {
        computed = { recording: context.recording, value: compute(context) };
      } catch (thrown) {
        computed = { recording: context.recording, failure: caught(thrown) };
      }
      this.#computed.set(key, computed);
    }
    return computed;
  }

  #hashIfReadable(key: string): string {
    try {
      return this.currentHash(key);
    } catch (thrown) {
      rethrowUnlessDiagnostic(thrown);
      return UNREADABLE;
    }
  }

  #response(key: string): Promise<string> {
    const ask = async (): Promise<string> => {
      const { subject, qualifier } = parseReadKey(key);
      try {
        const request = new RecordingContext(this).read(subject, { within: qualifier });
        return hashOfJson(await this.project.services.fetch(request));
      } catch (thrown) {
        rethrowUnlessDiagnostic(thrown);
        return UNREADABLE;
      }
    };
    let answer = this.#responses.get(key);
    if (!answer) this.#responses.set(key, (answer = ask()));
    return answer;
  }

  #computeHash(key: string): string {
    const kept = this.#kept?.get(key);
    if (kept && this.firstChange(kept.reads) === undefined) return kept.answer;
    const { kind, qualifier, subject } = parseReadKey(key);
    const { files, services, format } = this.project;
    switch (kind) {
      case 'file': {
        const found = files.find(subject, qualifier);
        return found.kind === 'file' ? fileAnswer(subject, found.path, files.hash(found.path)) : UNREADABLE;
      }
      case 'find':
        return findAnswer(files.find(subject, qualifier));
      case 'list':
        return listAnswer(files.list(subject, qualifier));
      case 'dates':
        return Object.values(this.project.dates(subject, qualifier)).join();
      case 'stat':
        return Object.values(files.stat(subject, qualifier)).join();
      case 'clock':
        return String(services.now);
      case 'setting':
        return hashOfJson(this.project.settings[subject as keyof FormatSettings]);
      case 'converter':
        return services.markdown.choose(subject as Converter);
      case 'derive': {
        const listed = format.derivations?.find(({ name }) => name === qualifier);
        if (!listed) throw new Error(`The derivation "${qualifier}" is missing from its format's list.`);
        const derivation = listed as Derivation<unknown, unknown[], unknown>;
        const { value, failure, recording } = this.derived(derivation, JSON.parse(subject) as unknown[], key);
        const result = failure ?? derivation.fingerprint?.(value) ?? value;
        const answer = hashOfJson([typeof result, result, [...recording.diagnostics]]);
        if (recording.cacheable) this.#kept?.keep(key, answer, recording.reads, derivation);
        return answer;
      }
      case 'response':
        return UNREADABLE;
    }
  }
}
