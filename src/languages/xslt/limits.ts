/** Bounds on one parse or one transform. Going past one is a `limit-exceeded` error. A host may pass its own. */
export interface XsltLimits {
  /** Units of work: about one for each expression and each node visited, and more for what takes memory. */
  readonly steps: number;
  /** Templates active at once. */
  readonly depth: number;
  /** Characters in the result, and in any one string or tree on the way to it. */
  readonly outputLength: number;
  /** Nodes in the result, and in any one tree on the way to it. */
  readonly nodes: number;
  /** Characters that the entities and attribute defaults of one file may add to it. */
  readonly entityExpansion: number;
}

const DEFAULT_XSLT_LIMITS: XsltLimits = {
  steps: 50_000_000,
  depth: 20_000,
  outputLength: 50_000_000,
  nodes: 1_000_000,
  entityExpansion: 2_000_000,
};

export function withDefaults(given: Partial<XsltLimits> = {}): XsltLimits {
  const limits = { ...DEFAULT_XSLT_LIMITS };
  for (const name of Object.keys(limits) as (keyof XsltLimits)[]) limits[name] = given[name] ?? limits[name];
  return limits;
}

export function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof RangeError && thrown.message.includes('call stack');
}
