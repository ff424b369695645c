import type { XmlDocument, XmlNode } from '../xml/tree.js';
import type { Expression, ExpressionOf } from './syntax.js';
import { asString, leadingNode, type NodeSet, type Value } from './values.js';

/** What XPath needs from the transform that it is part of. */
export interface Run {
  /** Counts work against the step limit. */
  spend(steps: number): void;
  /** Refuses a string that would be too long. */
  checkLength(length: number): void;
  /** Orders documents among themselves. */
  rank(document: XmlDocument): number;
}

export interface Context {
  node: XmlNode;
  position: number;
  size: number;
  readonly run: Run;
  /** A copy whose node, position and size a predicate may change. */
  fork(): Context;
}

export type Evaluate<Result = Value> = (context: Context) => Result;

/** An expression as a closure, with its type where that is known beforehand. */
export type Compiled =
  | { readonly type: 'string'; readonly evaluate: Evaluate<string> }
  | { readonly type: 'number'; readonly evaluate: Evaluate<number> }
  | { readonly type: 'boolean'; readonly evaluate: Evaluate<boolean> }
  | { readonly type: 'nodes'; readonly evaluate: Evaluate<NodeSet> }
  | { readonly type: 'any'; readonly evaluate: Evaluate };

export type Compile = (expression: Expression) => Compiled;

/** Supplies what XPath leaves to its host language. */
export interface Bindings {
  variable(reference: ExpressionOf<'variable'>): Compiled;
  call(call: ExpressionOf<'call'>, args: readonly Compiled[]): Compiled;
}

/** `asString`, with the cost of gathering the text counted. */
export function textOf(value: Value, run: Run): string {
  if (typeof value === 'string') return value;
  const node = leadingNode(value);
  const text = asString(value);
  const inside = node ? node.last - node.order : 0;
  // Text that was joined from several nodes takes new memory.
  run.spend(inside + (text.length >> (inside > 1 ? 2 : 6)));
  return text;
}
