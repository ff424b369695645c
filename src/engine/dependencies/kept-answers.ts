import { hashOfJson } from '../../system/text/hash.js';
import type { ProjectFiles } from '../../system/files/project-files.js';
import type { Derivation } from '../contract/context.js';
import type { Project } from '../project.js';
import type { Read } from './reads.js';

type Based = Pick<Derivation<unknown, never, unknown>, 'basis'>;

export interface KeptAnswer {
  readonly answer: string;
  /** It holds while these do. */
  readonly reads: readonly Read[];
  readonly derivation: Based;
  readonly basisHash: string;
}

/** They live as long as the reader of the project's files does, which only a preview keeps. */
const tables = new WeakMap<ProjectFiles, Map<string, Map<string, KeptAnswer>>>();

function tableOf({ files, placement, fingerprint }: Project): Map<string, KeptAnswer> {
  const byProject = tables.get(files) ?? new Map<string, Map<string, KeptAnswer>>();
  const key = `${fingerprint} ${placement.mount}`;
  const table = byProject.get(key) ?? new Map<string, KeptAnswer>();
  tables.set(files, byProject.set(key, table));
  return table;
}

/** The answers that derivations with a `basis` gave in a preview's earlier builds. */
export class KeptAnswers {
  readonly #table: Map<string, KeptAnswer>;
  readonly #hashes = new Map<Based, string>();

  constructor(
    project: Project,
    readonly shared: unknown,
  ) {
    this.#table = tableOf(project);
  }

  /** Undefined if there is none, or its basis has changed. */
  get(key: string): KeptAnswer | undefined {
    const kept = this.#table.get(key);
    return kept && kept.basisHash === this.#hashOf(kept.derivation) ? kept : undefined;
  }

  keep(key: string, answer: string, reads: Iterable<Read>, derivation: Based): void {
    if (!derivation.basis) return;
    this.#table.set(key, { answer, reads: [...reads], derivation, basisHash: this.#hashOf(derivation) });
  }

  #hashOf(derivation: Based): string {
    let hash = this.#hashes.get(derivation);
    if (hash === undefined) this.#hashes.set(derivation, (hash = hashOfJson(derivation.basis?.(this.shared))));
    return hash;
  }
}
