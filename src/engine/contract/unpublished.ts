import type { Context } from './context.js';

/** A file of the project that a broken link was meant for, and that the format did not publish. */
export interface Unpublished {
  /** From the folder of the project. */
  readonly source: string;
  /** Whole sentences that say how to publish it. */
  readonly advice: string;
}

/** Looks for the source of `path`, which a link leads to in vain. `path` counts from the top of the project's site. */
export type FindUnpublished = (path: string, sources: Pick<Context, 'find' | 'workspace'>) => Unpublished | undefined;
