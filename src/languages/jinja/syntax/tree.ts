import type { COMPARISONS } from '../values/compare.js';
import type { Value } from '../values/core.js';
import type { OPERATORS } from '../values/operators.js';

export type Comparison = keyof typeof COMPARISONS;
export type BinaryOperator = keyof typeof OPERATORS;

/** `offset` is where a fault of the node is shown: at an operator, an attribute or a filter's name. */
type Node<Kind extends string, Fields = unknown> = { readonly kind: Kind; readonly offset: number } & Readonly<Fields>;

export interface Arguments {
  readonly positional: Expression[];
  readonly keywords: [string, Expression][];
  spread?: Expression;
  keywordSpread?: Expression;
}

/** A filter or test without its subject. */
export interface Application {
  readonly name: string;
  readonly offset: number;
  readonly args: Arguments;
}

export type Expression =
  /** `verbatim` marks a string that stands letter for letter in the source. */
  | Node<'literal', { value: Value; verbatim?: boolean }>
  | Node<'name', { name: string }>
  | Node<'list' | 'tuple', { items: Expression[] }>
  | Node<'dict', { entries: [Expression, Expression][] }>
  | Node<'attribute', { subject: Expression; name: string }>
  | Node<'item', { subject: Expression; key: Expression }>
  | Node<'slice', { subject: Expression; bounds: (Expression | undefined)[] }>
  | Node<'call', { subject: Expression; args: Arguments }>
  | Node<'filter' | 'test', { subject: Expression; application: Application }>
  | Node<'not', { subject: Expression }>
  | Node<'sign', { sign: '+' | '-'; subject: Expression }>
  | Node<'binary', { operator: BinaryOperator; left: Expression; right: Expression }>
  | Node<'and' | 'or', { left: Expression; right: Expression }>
  | Node<'concat', { items: Expression[] }>
  | Node<'compare', { left: Expression; links: { operator: Comparison; offset: number; right: Expression }[] }>
  | Node<'conditional', { condition: Expression; then: Expression; otherwise?: Expression }>;

export type Target =
  | Node<'name', { name: string }>
  | Node<'tuple', { items: Target[] }>
  | Node<'namespace', { name: string; attribute: string }>;

export interface MacroDefinition {
  readonly name: string;
  readonly parameters: { name: string; fallback?: Expression }[];
  readonly body: Statement[];
}

export interface Loop {
  target: Target;
  items: Expression;
  condition?: Expression;
  recursive: boolean;
  body: Statement[];
  otherwise: Statement[];
}

export type Statement =
  | Node<'text', { end: number }>
  | Node<'print', { value: Expression }>
  | Node<'do', { value: Expression }>
  | Node<'if', { branches: { condition: Expression; body: Statement[] }[]; otherwise: Statement[] }>
  | Node<'for', Loop>
  | Node<'break' | 'continue'>
  | Node<'set', { target: Target; value: Expression }>
  | Node<'capture', { target: Target; filters: Application[]; body: Statement[] }>
  | Node<'filter', { filters: Application[]; body: Statement[] }>
  | Node<'with', { bindings: [Target, Expression][]; body: Statement[] }>
  | Node<'autoescape', { enabled: Expression; body: Statement[] }>
  | Node<'macro', { macro: MacroDefinition }>
  | Node<'call', { macro: MacroDefinition; call: ExpressionOf<'call'> }>
  | Node<'block', { name: string; scoped: boolean; required: boolean; body: Statement[] }>
  | Node<'extends', { template: Expression }>
  | Node<'include', { template: Expression; ignoreMissing: boolean; withContext: boolean }>
  | Node<'import', { template: Expression; alias: string; withContext: boolean }>
  | Node<'from', { template: Expression; names: [name: string, alias: string][]; withContext: boolean }>;

export type ExpressionOf<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };
export type StatementOf<Kind extends Statement['kind']> = Statement & { readonly kind: Kind };
