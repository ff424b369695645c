import { readFileSync } from 'node:fs';
import { assetPath } from '../../../system/assets.js';

interface Rules {
  readonly void: string;
  readonly head: string;
  readonly closedBy: Readonly<Record<string, string>>;
  readonly rank: Readonly<Record<string, number>>;
}

// The Python package reads the same table, so that components and the build see the same tree.
const rules = JSON.parse(readFileSync(assetPath('python/awcm/html_rules.json'), 'utf8')) as Rules;
const setOf = (names: string): ReadonlySet<string> => new Set(names.split(' '));

export const VOID_ELEMENTS = setOf(rules.void);
/** These do not start an implied body. */
export const HEAD_ELEMENTS = setOf(rules.head);
/** Their text is neither decoded nor escaped. */
export const RAW_TEXT_ELEMENTS = setOf('script style iframe noembed noframes xmp plaintext');

const CLOSED_BY = new Map(
  Object.entries(rules.closedBy).flatMap(([names, closers]) =>
    names.split(' ').map((name) => [name, setOf(closers)] as const),
  ),
);
const RANKS = new Map(Object.entries(rules.rank));

/** Whether the start tag `next` ends the innermost open element. */
export function isClosedBy(open: string, next: string): boolean {
  return CLOSED_BY.get(open)?.has(next) ?? false;
}

/** An end tag does not reach past an open element of a higher rank. */
export function rankOf(name: string): number {
  return RANKS.get(name) ?? 0;
}
