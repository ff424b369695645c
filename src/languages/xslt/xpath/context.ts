import type { Name } from '../xml/names.js';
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

/** Receives nodes one at a time, and returns true when it wants no more. */
export type Visit = (node: XmlNode) => boolean;

/** Ways into a node-set that stop before all of it is found. Only an expression without effects offers them. */
export interface Search {
  /** Whether a node passes `test`. Nodes come in any order, and may come twice. */
  some(context: Context, test: Visit): boolean;
  /** Visits the nodes in document order, or from the last to the first. */
  inOrder(context: Context, visit: Visit, backwards: boolean): void;
  /** The node-set may be large, unlike that of `.` or `@id`. */
  readonly isLong: boolean;
}

/** An expression as a closure, with its type where that is known beforehand. */
export type Compiled =
  | { readonly type: 'string'; readonly evaluate: Evaluate<string> }
  // `counted` is the argument, if the number is a call of `count()`.
  | { readonly type: 'number'; readonly evaluate: Evaluate<number>; readonly counted?: Search }
  | { readonly type: 'boolean'; readonly evaluate: Evaluate<boolean> }
  | { readonly type: 'nodes'; readonly evaluate: Evaluate<NodeSet>; readonly search?: Search }
  | { readonly type: 'any'; readonly evaluate: Evaluate };

export function searchOf(compiled: Compiled): Search | undefined {
  return compiled.type === 'nodes' ? compiled.search : undefined;
}

export interface Compiler {
  compile(expression: Expression): Compiled;
  /** Whether it holds a call that must not be skipped. */
  hasEffects(expression: Expression): boolean;
  /** Whether it hands its context position and size to a function of the host language. */
  passesContext(expression: Expression): boolean;
}

/** Supplies what XPath leaves to its host language. */
export interface Bindings {
  variable(reference: ExpressionOf<'variable'>): Compiled;
  call(call: ExpressionOf<'call'>, args: readonly Compiled[]): Compiled;
  hasEffects(functionName: Name): boolean;
  seesContext(functionName: Name): boolean;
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
