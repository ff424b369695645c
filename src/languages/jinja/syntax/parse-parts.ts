import { quote } from '../../../diagnostics/suggest.js';
import { CONSTANTS, parseExpression, parseFilter } from './parse-expression.js';
import type { TokenStream } from './tokens.js';
import type { Application, MacroDefinition, Target } from './tree.js';

/** A name that is about to be given a value. */
export function parseNewName(tokens: TokenStream): string {
  const { text } = tokens.peek();
  if (CONSTANTS.has(text)) tokens.fail(`${quote(text)} is a constant, so it cannot be given a value.`);
  return tokens.name();
}

/** A name, or several to unpack into. */
export function parseTarget(tokens: TokenStream, allowAttributes = false): Target {
  const { offset } = tokens.peek();
  const parseOne = (): Target => {
    if (!tokens.accept('(')) {
      const named = { offset: tokens.peek().offset, name: parseNewName(tokens) };
      if (!allowAttributes || !tokens.accept('.')) return { kind: 'name', ...named };
      return { kind: 'namespace', ...named, attribute: tokens.name() };
    }
    if (tokens.accept(')')) return { kind: 'tuple', offset, items: [] };
    const inner = tokens.nested(() => parseTarget(tokens));
    tokens.expect(')');
    return inner;
  };
  const first = parseOne();
  if (!tokens.at(',')) return first;
  const items = [first];
  while (tokens.accept(',') && !tokens.at('%}', ')')) items.push(parseOne());
  return { kind: 'tuple', offset, items };
}

export function parseParameters(tokens: TokenStream): MacroDefinition['parameters'] {
  const names = new Set<string>();
  let hasDefaults = false;
  tokens.expect('(');
  return tokens.list(')', () => {
    const { offset } = tokens.peek();
    const name = parseNewName(tokens);
    if (names.has(name)) tokens.fail(`The parameter ${quote(name)} is listed twice.`, offset);
    names.add(name);
    const fallback = tokens.accept('=') ? parseExpression(tokens) : undefined;
    if (hasDefaults && !fallback) {
      tokens.fail(`${quote(name)} needs a default, as a parameter before it has one.`, offset);
    }
    hasDefaults = fallback !== undefined;
    return { name, fallback };
  });
}

export function parseFilterChain(tokens: TokenStream): Application[] {
  const filters = [parseFilter(tokens)];
  while (tokens.accept('|')) filters.push(parseFilter(tokens));
  return filters;
}

/** `with context` or `without context`, if either comes next. */
export function parseContextClause(tokens: TokenStream): boolean | undefined {
  if (tokens.accept('with', 'context')) return true;
  return tokens.accept('without', 'context') ? false : undefined;
}
