import { caught, rethrowUnlessDiagnostic } from '../../diagnostics/diagnostic.js';
import { hashOfJson } from '../../system/text/hash.js';
import type { Derivation, FormatSettings } from '../contract/context.js';
import { KeptAnswers } from './kept-answers.js';
import type { Converter } from '../services/markdown.js';
import type { Project } from '../project.js';
import { fileAnswer, findAnswer, isResponse, listAnswer, parseReadKey, type Read } from './reads.js';
import { type Answers, type Computed, RecordingContext } from './recording-context.js';

/** The answer to a question that cannot be answered now. No cached page holds it. */
const UNANSWERABLE = '!';

/** A project with one plan's shared data. It answers each question once, for rendering and for checking the cache. */
export class DependencyResolver implements Answers {
  readonly #answers = new Map<string, string>();
  readonly #responses = new Map<string, Promise<string>>();
  readonly #computed = new Map<string, Computed>();
  readonly #kept: KeptAnswers | undefined;

  constructor(
    readonly project: Project,
    readonly shared: unknown,
    /** The memos that derive nothing, and so hold in every round of the project. */
    readonly lasting = new Map<string, Computed>(),
  ) {
    if (project.files.onRead) this.#kept = new KeptAnswers(project, shared);
  }

  answer(key: string): string {
    let answer = this.#answers.get(key);
    if (answer === undefined) this.#answers.set(key, (answer = this.#ask(key)));
    return answer;
  }

  /** The key of a read whose answer is no longer the recorded one, responses apart. */
  firstChange(reads: readonly Read[]): string | undefined {
    return reads.find((read) => this.#answerOrNot(read[0]) !== read[1] && !isResponse(read))?.[0];
  }

  async firstChangedResponse(reads: readonly Read[]): Promise<string | undefined> {
    const requests = reads.filter(isResponse);
    const answers = await Promise.all(requests.map(([key]) => this.#response(key)));
    return requests.find(([, answer], index) => answer !== answers[index])?.[0];
  }

  memo(key: string, tracing: boolean, compute: (context: RecordingContext) => unknown): Computed {
    const name = `${tracing ? 'traced' : 'memo'}|${key}`;
    let computed = this.lasting.get(name) ?? this.#computed.get(name);
    if (!computed) {
      computed = this.#once(name, tracing, compute);
      if (![...computed.recording.reads.keys()].some((read) => read.startsWith('derive|'))) {
        this.lasting.set(name, computed);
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

  #answerOrNot(key: string): string {
    try {
      return this.answer(key);
    } catch (thrown) {
      rethrowUnlessDiagnostic(thrown);
      return UNANSWERABLE;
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
        return UNANSWERABLE;
      }
    };
    let answer = this.#responses.get(key);
    if (!answer) this.#responses.set(key, (answer = ask()));
    return answer;
  }

  #ask(key: string): string {
    const kept = this.#kept?.get(key);
    if (kept && this.firstChange(kept.reads) === undefined) return kept.answer;
    const { kind, qualifier, subject } = parseReadKey(key);
    const { files, services, format } = this.project;
    switch (kind) {
      case 'file': {
        const found = files.find(subject, qualifier);
        return found.kind === 'file' ? fileAnswer(subject, found.path, files.hash(found.path)) : UNANSWERABLE;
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
        return UNANSWERABLE;
    }
  }
}
