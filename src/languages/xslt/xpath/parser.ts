import { didYouMean, quote } from '../../../diagnostics/suggest.js';
import { makeName, type Name, namespaceOf, type Namespaces, undeclaredPrefix } from '../xml/names.js';
import type { NodeKind } from '../xml/tree.js';
import { type Reject, type Token, tokenize } from './lexer.js';
import { ANY_DEPTH, AXES, type Axis, type Expression, type NodeTest, type Operator, type Step } from './syntax.js';

const PRECEDENCE = new Map<string, number>(
  [['or'], ['and'], ['=', '!='], ['<', '<=', '>', '>='], ['+', '-'], ['*', 'div', 'mod']].flatMap((operators, level) =>
    operators.map((operator) => [operator, level] as const),
  ),
);
const NODE_TYPES = new Set(['node', 'text', 'comment', 'processing-instruction']);
const MAX_NESTING = 200;

/** Parses XPath 1.0. Prefixes are resolved at once, against `namespaces`. */
export function parseXPath(text: string, namespaces: Namespaces, reject: Reject): Expression {
  return new Parser(tokenize(text, reject), namespaces, reject).whole();
}

class Parser {
  #position = 0;
  #nesting = 0;

  constructor(
    readonly tokens: readonly Token[],
    readonly namespaces: Namespaces,
    readonly reject: Reject,
  ) {}

  whole(): Expression {
    const expression = this.#binary();
    if (this.#token.type !== 'end') this.#expected('an operator or the end of the expression');
    return expression;
  }

  get #token(): Token {
    return this.tokens[this.#position] as Token;
  }

  #followedBy(symbol: string): boolean {
    return this.tokens[this.#position + 1]?.text === symbol;
  }

  #accept(symbol: string): boolean {
    if (this.#token.text !== symbol) return false;
    this.#position++;
    return true;
  }

  #require(symbol: string): void {
    if (!this.#accept(symbol)) this.#expected(`"${symbol}"`);
  }

  #expected(what: string): never {
    const { type, text, index } = this.#token;
    return this.reject(`Expected ${what}, but ${type === 'end' ? 'nothing follows' : `found ${quote(text)}`}.`, index);
  }

  #binary(lowest = 0): Expression {
    if (++this.#nesting > MAX_NESTING) {
      this.reject('It nests too deeply. Move parts into variables.', this.#token.index);
    }
    let left = this.#unary();
    for (;;) {
      const operator = this.#token.text;
      const level = PRECEDENCE.get(operator);
      if (level === undefined || level < lowest) break;
      this.#position++;
      left = { type: 'binary', operator: operator as Operator, left, right: this.#binary(level + 1) };
    }
    this.#nesting--;
    return left;
  }

  #unary(): Expression {
    let signs = 0;
    while (this.#accept('-')) signs++;
    let operand = this.#path();
    while (this.#accept('|')) operand = { type: 'binary', operator: '|', left: operand, right: this.#path() };
    for (; signs > 0; signs--) operand = { type: 'negate', operand };
    return operand;
  }

  #path(): Expression {
    if (this.#accept('//')) return { type: 'path', start: 'root', steps: this.#steps([ANY_DEPTH, this.#step()]) };
    if (this.#accept('/')) {
      return { type: 'path', start: 'root', steps: this.#atStep() ? this.#steps([this.#step()]) : [] };
    }
    const primary = this.#primary();
    if (!primary) {
      if (!this.#atStep()) this.#expected('a value or a path');
      return { type: 'path', start: 'context', steps: this.#steps([this.#step()]) };
    }
    const predicates = this.#predicates();
    const start: Expression = predicates.length > 0 ? { type: 'filter', input: primary, predicates } : primary;
    const steps = this.#steps([]);
    return steps.length > 0 ? { type: 'path', start, steps } : start;
  }

  #primary(): Expression | undefined {
    const { type, text, index } = this.#token;
    if (this.#accept('(')) {
      const inner = this.#binary();
      this.#require(')');
      return inner;
    }
    if (type === 'name' && this.#followedBy('(') && !NODE_TYPES.has(text) && !text.endsWith('*')) return this.#call();
    if (type !== 'variable' && type !== 'number' && type !== 'string') return undefined;
    this.#position++;
    if (type === 'variable') return { type, name: this.#name(text.slice(1), index), index };
    return { type: 'literal', value: type === 'number' ? Number(text) : text.slice(1, -1) };
  }

  #call(): Expression {
    const { text, index } = this.#token;
    const args: Expression[] = [];
    this.#position += 2;
    if (!this.#accept(')')) {
      do args.push(this.#binary());
      while (this.#accept(','));
      this.#require(')');
    }
    return { type: 'call', name: this.#name(text, index), args, index };
  }

  #atStep(): boolean {
    return this.#token.type === 'name' || ['.', '..', '@'].includes(this.#token.text);
  }

  #steps(steps: Step[]): Step[] {
    for (;;) {
      if (this.#accept('//')) steps.push(ANY_DEPTH);
      else if (!this.#accept('/')) return steps;
      steps.push(this.#step());
    }
  }

  #step(): Step {
    if (this.#accept('.')) return { axis: 'self', test: {}, predicates: [] };
    if (this.#accept('..')) return { axis: 'parent', test: {}, predicates: [] };
    const axis = this.#axis();
    const test = this.#nodeTest(axis === 'attribute' || axis === 'namespace' ? axis : 'element');
    return { axis, test, predicates: this.#predicates() };
  }

  #axis(): Axis {
    if (this.#accept('@')) return 'attribute';
    if (!this.#followedBy('::')) return 'child';
    const { text, index } = this.#token;
    this.#position += 2;
    return (
      AXES.find((axis) => axis === text) ?? this.reject(`${quote(text)} is no axis.${didYouMean(text, AXES)}`, index)
    );
  }

  #nodeTest(kind: NodeKind): NodeTest {
    const { type, text, index } = this.#token;
    if (type !== 'name') this.#expected('a name or a node test');
    this.#position++;
    if (text === '*') return { kind };
    if (text.endsWith(':*')) return { kind, uri: this.#name(text, index).uri };
    if (!this.#accept('(')) return { kind, key: this.#name(text, index).key };
    if (!NODE_TYPES.has(text)) {
      this.reject(`In XPath 1.0 a function cannot be a step. Write ${text}(path) instead of path/${text}().`, index);
    }
    const hasTarget = text === 'processing-instruction' && this.#token.type === 'string';
    const key = hasTarget ? this.tokens[this.#position++]?.text.slice(1, -1) : undefined;
    this.#require(')');
    return text === 'node' ? {} : { kind: text as NodeKind, key };
  }

  #predicates(): Expression[] {
    const predicates: Expression[] = [];
    while (this.#accept('[')) {
      predicates.push(this.#binary());
      this.#require(']');
    }
    return predicates;
  }

  #name(text: string, index: number): Name {
    const colon = text.indexOf(':');
    if (colon < 0) return makeName(text);
    const prefix = text.slice(0, colon);
    const uri = namespaceOf(prefix, this.namespaces) ?? this.reject(undeclaredPrefix(prefix), index);
    return makeName(text.slice(colon + 1), uri, prefix);
  }
}
