import { quote } from '../../../diagnostics/suggest.js';
import type { Value } from '../values/core.js';
import type { TokenStream } from './tokens.js';
import type { Application, Arguments, BinaryOperator, Comparison, Expression, ExpressionOf } from './tree.js';

export const CONSTANTS: ReadonlyMap<string, Value> = new Map(
  Object.entries({ true: true, True: true, false: false, False: false, none: null, None: null }),
);

type Parse = (tokens: TokenStream) => Expression;

export function parseExpression(tokens: TokenStream): Expression {
  let node = parseOr(tokens);
  while (tokens.at('if')) {
    const { offset } = tokens.next();
    const condition = parseOr(tokens);
    const otherwise = tokens.accept('else') ? tokens.nested(() => parseExpression(tokens)) : undefined;
    node = { kind: 'conditional', offset, condition, then: node, otherwise };
  }
  return node;
}

/** One expression, or several with commas as a tuple without brackets. */
export function parseTuple(tokens: TokenStream, parseItem: Parse = parseExpression): Expression {
  const { offset } = tokens.peek();
  const first = parseItem(tokens);
  if (!tokens.at(',')) return first;
  const items = [first];
  while (tokens.accept(',') && !tokens.at('}}', '%}', ')')) items.push(parseItem(tokens));
  return { kind: 'tuple', offset, items };
}

function logical(kind: 'and' | 'or', parseOperand: Parse): Parse {
  return (tokens) => {
    let left = parseOperand(tokens);
    while (tokens.at(kind)) left = { kind, offset: tokens.next().offset, left, right: parseOperand(tokens) };
    return left;
  };
}

/** In Jinja every operator groups from the left, `**` too. */
function binary(operators: BinaryOperator[], parseOperand: Parse): Parse {
  return (tokens) => {
    let left = parseOperand(tokens);
    while (tokens.at(...operators)) {
      const { text, offset } = tokens.next();
      left = { kind: 'binary', offset, operator: text as BinaryOperator, left, right: parseOperand(tokens) };
    }
    return left;
  };
}

/** An expression without an inline `if`. */
export const parseOr = logical('or', logical('and', parseNot));
const parseSum = binary(['+', '-'], parseConcat);
const parseProduct = binary(['*', '/', '//', '%'], binary(['**'], parseFiltered));

function parseNot(tokens: TokenStream): Expression {
  if (!tokens.at('not')) return parseComparison(tokens);
  return { kind: 'not', offset: tokens.next().offset, subject: tokens.nested(() => parseNot(tokens)) };
}

function parseComparison(tokens: TokenStream): Expression {
  const left = parseSum(tokens);
  const links: ExpressionOf<'compare'>['links'] = [];
  while (true) {
    const { offset } = tokens.peek();
    let operator: Comparison;
    if (tokens.accept('not', 'in')) operator = 'not in';
    else if (tokens.at('==', '!=', '<', '<=', '>', '>=', 'in')) operator = tokens.next().text as Comparison;
    else return links.length > 0 ? { kind: 'compare', offset: left.offset, left, links } : left;
    links.push({ operator, offset, right: parseSum(tokens) });
  }
}

function parseConcat(tokens: TokenStream): Expression {
  const first = parseProduct(tokens);
  if (!tokens.at('~')) return first;
  const { offset } = tokens.peek();
  const items = [first];
  while (tokens.accept('~')) items.push(parseProduct(tokens));
  return { kind: 'concat', offset, items };
}

function parseFiltered(tokens: TokenStream): Expression {
  let subject = parseSigned(tokens);
  while (true) {
    if (tokens.accept('|')) {
      const application = parseFilter(tokens);
      subject = { kind: 'filter', offset: application.offset, subject, application };
    } else if (tokens.accept('is')) subject = parseTest(tokens, subject);
    else if (tokens.at('(')) subject = parseCall(tokens, subject);
    else return subject;
  }
}

function parseSigned(tokens: TokenStream): Expression {
  if (!tokens.at('-', '+')) return parsePostfix(tokens);
  const { text, offset } = tokens.next();
  return { kind: 'sign', offset, sign: text as '+' | '-', subject: tokens.nested(() => parseSigned(tokens)) };
}

export function parseFilter(tokens: TokenStream): Application {
  const { offset } = tokens.peek();
  let name = tokens.name();
  while (tokens.accept('.')) name += `.${tokens.name()}`;
  return { name, offset, args: tokens.at('(') ? parseArguments(tokens) : { positional: [], keywords: [] } };
}

function parseTest(tokens: TokenStream, subject: Expression): Expression {
  const negated = tokens.accept('not');
  const bracketed = tokens.peek(1).text === '(';
  const application = parseFilter(tokens);
  const { offset } = application;
  const startsValue = ['name', 'string', 'number'].includes(tokens.peek().kind) || tokens.at('[', '{');
  if (!bracketed && startsValue && !tokens.at('else', 'or', 'and')) {
    if (tokens.at('is')) tokens.fail('Tests cannot be chained. Join them with "and".');
    application.args.positional.push(parsePostfix(tokens));
  }
  const test: Expression = { kind: 'test', offset, subject, application };
  return negated ? { kind: 'not', offset, subject: test } : test;
}

function parsePostfix(tokens: TokenStream): Expression {
  let subject = tokens.nested(() => parsePrimary(tokens));
  while (true) {
    if (tokens.accept('.')) {
      const { kind, offset, text } = tokens.peek();
      if (kind === 'number' && !text.includes('.')) {
        subject = { kind: 'item', offset, subject, key: parsePrimary(tokens) };
      } else subject = { kind: 'attribute', offset, subject, name: tokens.name() };
    } else if (tokens.at('[')) subject = parseSubscript(tokens, subject);
    else if (tokens.at('(')) subject = parseCall(tokens, subject);
    else return subject;
  }
}

function parseSubscript(tokens: TokenStream, subject: Expression): Expression {
  const { offset } = tokens.next();
  return tokens.nested(() => {
    const bound = (): Expression | undefined => (tokens.at(':', ']') ? undefined : parseExpression(tokens));
    const first = bound();
    const bounds = [first];
    while (bounds.length < 3 && tokens.accept(':')) bounds.push(bound());
    const items = first ? [first] : [];
    while (bounds.length === 1 && tokens.accept(',')) items.push(parseExpression(tokens));
    tokens.expect(']');
    if (bounds.length > 1) return { kind: 'slice', offset, subject, bounds };
    return {
      kind: 'item',
      offset,
      subject,
      key: first && items.length === 1 ? first : { kind: 'tuple', offset, items },
    };
  });
}

function parseCall(tokens: TokenStream, subject: Expression): Expression {
  return { kind: 'call', offset: subject.offset, subject, args: parseArguments(tokens) };
}

function parseArguments(tokens: TokenStream): Arguments {
  const args: Arguments = { positional: [], keywords: [] };
  const names = new Set<string>();
  const parseArgument = (): void => {
    const { kind, text, offset } = tokens.peek();
    const outOfOrder = (): never =>
      tokens.fail('Arguments go in this order: plain ones, named ones, one *list, one **dict.', offset);
    if (args.keywordSpread) outOfOrder();
    if (tokens.accept('**')) args.keywordSpread = parseExpression(tokens);
    else if (tokens.accept('*')) args.spread = args.spread ? outOfOrder() : parseExpression(tokens);
    else if (kind === 'name' && tokens.accept(text, '=')) {
      if (names.has(text)) tokens.fail(`The argument ${quote(text)} is given twice.`, offset);
      names.add(text);
      args.keywords.push([text, parseExpression(tokens)]);
    } else args.positional.push(args.spread || names.size > 0 ? outOfOrder() : parseExpression(tokens));
  };
  tokens.expect('(');
  tokens.nested(() => tokens.list(')', parseArgument));
  return args;
}

function parsePrimary(tokens: TokenStream): Expression {
  const { kind, text, offset } = tokens.peek();
  if (kind === 'number') return { kind: 'literal', offset, value: tokens.next().value ?? null };
  if (kind === 'name') {
    const value = CONSTANTS.get(tokens.next().text);
    return value === undefined ? { kind: 'name', offset, name: text } : { kind: 'literal', offset, value };
  }
  if (kind === 'string') {
    let value = '';
    while (tokens.peek().kind === 'string') value += tokens.next().value as string;
    return { kind: 'literal', offset, value, verbatim: value === text.slice(1, -1) };
  }
  if (tokens.accept('(', ')')) return { kind: 'tuple', offset, items: [] };
  if (tokens.accept('(')) {
    const inner = parseTuple(tokens);
    tokens.expect(')');
    return inner;
  }
  if (tokens.accept('[')) return { kind: 'list', offset, items: tokens.list(']', () => parseExpression(tokens)) };
  if (!tokens.accept('{')) tokens.unexpected('a value');
  const entries = tokens.list('}', (): [Expression, Expression] => {
    const key = parseExpression(tokens);
    tokens.expect(':');
    return [key, parseExpression(tokens)];
  });
  return { kind: 'dict', offset, entries };
}
