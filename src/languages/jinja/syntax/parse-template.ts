// Parses a template into the tree of tree.ts, by recursive descent over the tokens of lexer.ts. This file has the tags,
// parse-expression.ts the expressions, and parse-parts.ts the pieces that several tags share.
import { caught } from '../../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../../diagnostics/source-text.js';
import { didYouMean, quote, typographicQuoteHint } from '../../../diagnostics/suggest.js';
import { strip } from '../values/strings.js';
import { type SyntaxOptions, tokenize } from './lexer.js';
import { parseExpression, parseOr, parseTuple } from './parse-expression.js';
import { parseContextClause, parseFilterChain, parseNewName, parseParameters, parseTarget } from './parse-parts.js';
import { syntaxError, type Token, TokenStream } from './tokens.js';
import type { Expression, Statement, StatementOf, Target } from './tree.js';

/** Parses a tag from after its name up to, but not including, its last `%}`. */
type TagParser = (tokens: TokenStream, tag: Token) => Statement;

export function parseTemplate(source: SourceText, options: SyntaxOptions): Statement[] {
  const tokens: Token[] = [];
  try {
    tokenize(source, options, tokens);
    return parseStatements(new TokenStream(source, tokens), []);
  } catch (thrown) {
    blameTypographicQuote(source, tokens, caught(thrown).line ?? 0);
    throw thrown;
  }
}

/** A string that ends in a typographic quote runs on past its tag, and the fault then shows somewhere later. */
function blameTypographicQuote(source: SourceText, tokens: readonly Token[], faultLine: number): void {
  for (const { kind, text, offset } of tokens) {
    const mark = kind === 'string' ? /([“”‘’])[^\n“”‘’]{0,80}[%}]\}/.exec(text)?.[1] : undefined;
    if (mark && locationAt(source, offset).line <= faultLine) {
      syntaxError(source, offset, `This string runs past the end of its tag.${typographicQuoteHint(mark)}`);
    }
  }
}

/** Statements up to the end of the template, or up to the name of one of the `endings` of the tag `open`. */
function parseStatements(tokens: TokenStream, endings: string[], open?: Token): Statement[] {
  const statements: Statement[] = [];
  while (true) {
    const { kind, text, offset, end } = tokens.next();
    if (kind === 'end') {
      if (open) tokens.fail(`This ${quote(open.text)} is never closed. Add {% end${open.text} %}.`, open.offset);
      return statements;
    }
    if (kind === 'text') statements.push({ kind, offset, end });
    else if (text === '{{') {
      statements.push({ kind: 'print', offset: tokens.peek().offset, value: parseTuple(tokens) });
      tokens.expect('}}');
    } else {
      if (tokens.at(...endings)) return statements;
      const tag = tokens.peek();
      const parse = TAGS.get(tokens.name()) ?? unknownTag(tokens, tag, endings, open);
      statements.push(parse(tokens, tag));
      tokens.expect('%}');
    }
  }
}

function unknownTag(tokens: TokenStream, { text, offset }: Token, endings: string[], open?: Token): never {
  if (!['else', 'elif', 'endraw'].includes(text) && !(text.startsWith('end') && TAGS.has(text.slice(3)))) {
    tokens.fail(`There is no tag ${quote(text)}.${didYouMean(text, [...TAGS.keys(), 'raw', ...endings])}`, offset);
  }
  if (!open) tokens.fail(`This ${quote(text)} belongs to no open tag.`, offset);
  const { line } = locationAt(tokens.source, open.offset);
  return tokens.fail(`Expected "end${open.text}" for the "${open.text}" on line ${line}, but found "${text}".`, offset);
}

/** The rest of an opening tag and what it holds, up to the name of its end tag or of one of `dividers`. */
function parseSection(tokens: TokenStream, tag: Token, ...dividers: string[]): Statement[] {
  tokens.accept(':');
  tokens.expect('%}');
  return tokens.nested(() => parseStatements(tokens, [...dividers, `end${tag.text}`], tag));
}

function parseBody(tokens: TokenStream, tag: Token): Statement[] {
  const body = parseSection(tokens, tag);
  tokens.next();
  return body;
}

const parseIf: TagParser = (tokens, tag) => {
  const branches: StatementOf<'if'>['branches'] = [];
  do branches.push({ condition: parseTuple(tokens, parseOr), body: parseSection(tokens, tag, 'elif', 'else') });
  while (tokens.accept('elif'));
  if (tokens.accept('else', 'if')) tokens.fail('Write "elif" instead of "else if".');
  const otherwise = tokens.next().text === 'else' ? parseBody(tokens, tag) : [];
  return { kind: 'if', offset: tag.offset, branches, otherwise };
};

const parseFor: TagParser = (tokens, tag) => {
  const target = parseTarget(tokens);
  tokens.expect('in');
  const items = parseTuple(tokens, parseOr);
  const condition = tokens.accept('if') ? parseExpression(tokens) : undefined;
  const recursive = tokens.accept('recursive');
  const body = parseSection(tokens, tag, 'else');
  const otherwise = tokens.next().text === 'else' ? parseBody(tokens, tag) : [];
  return { kind: 'for', offset: tag.offset, target, items, condition, recursive, body, otherwise };
};

const parseSet: TagParser = (tokens, tag) => {
  const { offset } = tokens.peek();
  const target = parseTarget(tokens, true);
  if (tokens.accept('=')) return { kind: 'set', offset, target, value: parseTuple(tokens) };
  if (!tokens.at('|', ':', '%}')) tokens.unexpected('"="');
  const filters = tokens.accept('|') ? parseFilterChain(tokens) : [];
  return { kind: 'capture', offset, target, filters, body: parseBody(tokens, tag) };
};

const parseWith: TagParser = (tokens, tag) => {
  const bindings: [Target, Expression][] = [];
  while (!tokens.at('%}')) {
    if (bindings.length > 0) tokens.expect(',');
    const target = parseTarget(tokens);
    tokens.expect('=');
    bindings.push([target, parseExpression(tokens)]);
  }
  return { kind: 'with', offset: tag.offset, bindings, body: parseBody(tokens, tag) };
};

const parseBlock: TagParser = (tokens, tag) => {
  const name = tokens.name();
  if (tokens.at('-')) tokens.fail('The name of a block cannot hold a hyphen. Use an underscore.');
  const scoped = tokens.accept('scoped');
  const required = tokens.accept('required');
  const body = parseBody(tokens, tag);
  if (tokens.peek().kind === 'name') tokens.expect(name);
  const isBlank = (part: Statement): boolean =>
    part.kind === 'text' && strip(tokens.source.text.slice(part.offset, part.end)) === '';
  if (required && !body.every(isBlank)) {
    tokens.fail('A required block holds only white space and comments.', tag.offset);
  }
  return { kind: 'block', offset: tag.offset, name, scoped, required, body };
};

const parseCallBlock: TagParser = (tokens, tag) => {
  const parameters = tokens.at('(') ? parseParameters(tokens) : [];
  const call = parseExpression(tokens);
  if (call.kind !== 'call') return tokens.fail('"call" needs a call of a macro, such as box().', tag.offset);
  return {
    kind: 'call',
    offset: tag.offset,
    call,
    macro: { name: 'caller', parameters, body: parseBody(tokens, tag) },
  };
};

const parseFrom: TagParser = (tokens, { offset }) => {
  const template = parseExpression(tokens);
  tokens.expect('import');
  const names: [string, string][] = [];
  let withContext: boolean | undefined;
  while ((withContext = parseContextClause(tokens)) === undefined) {
    if (tokens.peek().text.startsWith('_')) {
      tokens.fail('A name that starts with "_" is private and cannot be imported.');
    }
    const name = parseNewName(tokens);
    names.push([name, tokens.accept('as') ? parseNewName(tokens) : name]);
    if (!tokens.accept(',')) break;
  }
  return { kind: 'from', offset, template, names, withContext: withContext ?? parseContextClause(tokens) ?? false };
};

const TAGS = new Map<string, TagParser>(
  Object.entries<TagParser>({
    if: parseIf,
    for: parseFor,
    set: parseSet,
    with: parseWith,
    block: parseBlock,
    call: parseCallBlock,
    from: parseFrom,
    break: (_, { offset }) => ({ kind: 'break', offset }),
    continue: (_, { offset }) => ({ kind: 'continue', offset }),
    do: (tokens, { offset }) => ({ kind: 'do', offset, value: parseTuple(tokens) }),
    print: (tokens) => {
      const { offset } = tokens.peek();
      const items = [parseExpression(tokens)];
      while (tokens.accept(',')) items.push(parseExpression(tokens));
      return { kind: 'print', offset, value: { kind: 'concat', offset, items } };
    },
    extends: (tokens, { offset }) => ({ kind: 'extends', offset, template: parseExpression(tokens) }),
    filter: (tokens, tag) => {
      return { kind: 'filter', offset: tag.offset, filters: parseFilterChain(tokens), body: parseBody(tokens, tag) };
    },
    autoescape: (tokens, tag) => {
      return { kind: 'autoescape', offset: tag.offset, enabled: parseExpression(tokens), body: parseBody(tokens, tag) };
    },
    macro: (tokens, tag) => {
      const macro = { name: parseNewName(tokens), parameters: parseParameters(tokens), body: parseBody(tokens, tag) };
      return { kind: 'macro', offset: tag.offset, macro };
    },
    include: (tokens, { offset }) => {
      const template = parseExpression(tokens);
      const ignoreMissing = tokens.accept('ignore', 'missing');
      return { kind: 'include', offset, template, ignoreMissing, withContext: parseContextClause(tokens) ?? true };
    },
    import: (tokens, { offset }) => {
      const template = parseExpression(tokens);
      tokens.expect('as');
      const alias = parseNewName(tokens);
      return { kind: 'import', offset, template, alias, withContext: parseContextClause(tokens) ?? false };
    },
  }),
);
