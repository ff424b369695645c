import type { Name } from '../xml/names.js';
import type { NodeKind } from '../xml/tree.js';

export const AXES = [
  'ancestor',
  'ancestor-or-self',
  'attribute',
  'child',
  'descendant',
  'descendant-or-self',
  'following',
  'following-sibling',
  'namespace',
  'parent',
  'preceding',
  'preceding-sibling',
  'self',
] as const;
export type Axis = (typeof AXES)[number];

/** A node passes if it has each property that is given. */
export interface NodeTest {
  readonly kind?: NodeKind;
  readonly key?: string;
  readonly uri?: string;
}

export interface Step {
  readonly axis: Axis;
  readonly test: NodeTest;
  readonly predicates: readonly Expression[];
}

export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';
export type Arithmetic = '+' | '-' | '*' | 'div' | 'mod';
export type Operator = 'or' | 'and' | '|' | Comparison | Arithmetic;

/** `index` is a position in the expression's text. */
export type Expression =
  | { readonly type: 'literal'; readonly value: string | number }
  | { readonly type: 'variable'; readonly name: Name; readonly index: number }
  | { readonly type: 'call'; readonly name: Name; readonly args: readonly Expression[]; readonly index: number }
  | { readonly type: 'negate'; readonly operand: Expression }
  | { readonly type: 'binary'; readonly operator: Operator; readonly left: Expression; readonly right: Expression }
  | { readonly type: 'filter'; readonly input: Expression; readonly predicates: readonly Expression[] }
  | { readonly type: 'path'; readonly start: 'root' | 'context' | Expression; readonly steps: readonly Step[] };

export type ExpressionOf<Type extends Expression['type']> = Extract<Expression, { type: Type }>;

/** What `//` stands for. Patterns tell it from the spelled-out step by identity. */
export const ANY_DEPTH: Step = { axis: 'descendant-or-self', test: {}, predicates: [] };

export function isCallOf(expression: Expression | undefined, coreFunction: string): boolean {
  return expression?.type === 'call' && expression.name.key === coreFunction;
}

/** Whether `holds` is true of the expression or of a part, with or without the parts inside predicates. */
export function contains(expression: Expression, holds: (part: Expression) => boolean, inPredicates: boolean): boolean {
  const inAny = (parts: readonly Expression[]): boolean => parts.some((part) => contains(part, holds, inPredicates));
  if (holds(expression)) return true;
  switch (expression.type) {
    case 'call':
      return inAny(expression.args);
    case 'negate':
      return inAny([expression.operand]);
    case 'binary':
      return inAny([expression.left, expression.right]);
    case 'filter':
      return inAny([expression.input]) || (inPredicates && inAny(expression.predicates));
    case 'path':
      if (typeof expression.start === 'object' && inAny([expression.start])) return true;
      return inPredicates && expression.steps.some((step) => inAny(step.predicates));
    default:
      return false;
  }
}
