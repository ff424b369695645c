import { type Name, normalizeSpace, words } from '../xml/names.js';
import { inheritedAttribute } from '../xml/tree.js';
import { type Compiled, type Evaluate, searchOf, textOf } from './context.js';
import { numberOf, toBoolean, toFirstNode, toNodes, toNumber, toString } from './convert.js';
import { inDocumentOrder } from './order.js';
import { characterCount, createTranslator, substring } from './strings.js';
import { isNodeSet, type NodeSet } from './values.js';

export interface FunctionDefinition {
  /** The fewest and the most arguments. `compile` is called only with a number between them. */
  readonly arity: readonly [number, number];
  readonly compile: (...args: Compiled[]) => Compiled;
}

export function define(least: number, most: number, compile: FunctionDefinition['compile']): FunctionDefinition {
  return { arity: [least, most], compile };
}

export const string = (evaluate: Evaluate<string>): Compiled => ({ type: 'string', evaluate });
const number = (evaluate: Evaluate<number>): Compiled => ({ type: 'number', evaluate });
export const boolean = (evaluate: Evaluate<boolean>): Compiled => ({ type: 'boolean', evaluate });
export const nodes = (evaluate: Evaluate<NodeSet>): Compiled => ({ type: 'nodes', evaluate });

export const CONTEXT_NODE = nodes((context) => [context.node]);

/** A string argument that the function reads through. It costs one step for every `2 ** shift` characters. */
function scanned(argument: Compiled, shift: number): Evaluate<string> {
  const evaluate = toString(argument);
  return (context) => {
    const text = evaluate(context);
    context.run.spend(text.length >> shift);
    return text;
  };
}

function nameFunction(part: (name: Name) => string): FunctionDefinition {
  return define(0, 1, (argument = CONTEXT_NODE) => {
    const select = toFirstNode(argument);
    return string((context) => {
      const node = select(context);
      return node ? part(node.name) : '';
    });
  });
}

function numberFunction(apply: (value: number) => number): FunctionDefinition {
  return define(1, 1, (argument) => {
    const value = toNumber(argument);
    return number((context) => apply(value(context)));
  });
}

/** Looks for the second argument in the first, and hands `use` the index at which it stands. */
function search<Result>(
  [haystack, needle]: readonly [Compiled, Compiled],
  use: (text: string, index: number, length: number) => Result,
): Evaluate<Result> {
  const [whole, part] = [toString(haystack), toString(needle)];
  return (context) => {
    const text = whole(context);
    const sought = part(context);
    const index = text.indexOf(sought);
    context.run.spend((index < 0 ? text.length : index + sought.length) >> 6);
    return use(text, index, sought.length);
  };
}

function concatenate(parts: readonly Evaluate<string>[]): Evaluate<string> {
  return (context) => {
    let text = '';
    for (const part of parts) {
      const next = part(context);
      context.run.checkLength(text.length + next.length);
      text += next;
    }
    context.run.spend(text.length >> 2);
    return text;
  };
}

const DEFINITIONS: Record<string, FunctionDefinition> = {
  last: define(0, 0, () => number((context) => context.size)),
  position: define(0, 0, () => number((context) => context.position)),
  count: define(1, 1, (argument) => {
    const select = toNodes(argument);
    return { type: 'number', evaluate: (context) => select(context).length, counted: searchOf(argument) };
  }),
  id: define(1, 1, ({ evaluate }) =>
    nodes((context) => {
      const { run, node } = context;
      const value = evaluate(context);
      const found = (isNodeSet(value) ? value : [value]).flatMap((item) => {
        const text = textOf(item, run);
        run.spend(1 + text.length);
        return words(text).flatMap((id) => node.document.ids.get(id) ?? []);
      });
      return inDocumentOrder(found, run);
    }),
  ),
  'local-name': nameFunction((name) => name.local),
  'namespace-uri': nameFunction((name) => name.uri),
  name: nameFunction((name) => name.qualified),

  string: define(0, 1, (argument = CONTEXT_NODE) => string(toString(argument))),
  concat: define(2, Infinity, (...args) => string(concatenate(args.map(toString)))),
  'starts-with': define(2, 2, (haystack, needle) => {
    const [text, start] = [toString(haystack), scanned(needle, 6)];
    return boolean((context) => text(context).startsWith(start(context)));
  }),
  contains: define(2, 2, (haystack, needle) => boolean(search([haystack, needle], (_text, index) => index >= 0))),
  'substring-before': define(2, 2, (haystack, needle) =>
    string(search([haystack, needle], (text, index) => (index < 0 ? '' : text.slice(0, index)))),
  ),
  'substring-after': define(2, 2, (haystack, needle) =>
    string(search([haystack, needle], (text, index, length) => (index < 0 ? '' : text.slice(index + length)))),
  ),
  substring: define(2, 3, (whole, from, count?: Compiled) => {
    const [text, start, length] = [scanned(whole, 7), toNumber(from), count && toNumber(count)];
    return string((context) => substring(text(context), start(context), length?.(context)));
  }),
  'string-length': define(0, 1, (argument = CONTEXT_NODE) => {
    const text = scanned(argument, 7);
    return number((context) => characterCount(text(context)));
  }),
  'normalize-space': define(0, 1, (argument = CONTEXT_NODE) => {
    const text = scanned(argument, 0);
    return string((context) => normalizeSpace(text(context)));
  }),
  translate: define(3, 3, (whole, before, after) => {
    const [text, from, to] = [scanned(whole, 0), scanned(before, 3), toString(after)];
    const translate = createTranslator();
    return string((context) => translate(text(context), from(context), to(context)));
  }),

  boolean: define(1, 1, (argument) => boolean(toBoolean(argument))),
  not: define(1, 1, (argument) => {
    const holds = toBoolean(argument);
    return boolean((context) => !holds(context));
  }),
  true: define(0, 0, () => boolean(() => true)),
  false: define(0, 0, () => boolean(() => false)),
  lang: define(1, 1, (argument) => {
    const wanted = scanned(argument, 4);
    return boolean((context) => {
      const prefix = `${wanted(context).toLowerCase()}-`;
      const language = inheritedAttribute(context.node, 'lang');
      return language !== undefined && `${language.toLowerCase()}-`.startsWith(prefix);
    });
  }),

  number: define(0, 1, (argument = CONTEXT_NODE) => number(toNumber(argument))),
  sum: define(1, 1, (argument) => {
    const select = toNodes(argument);
    return number((context) => select(context).reduce((sum, node) => sum + numberOf(node, context.run), 0));
  }),
  floor: numberFunction(Math.floor),
  ceiling: numberFunction(Math.ceil),
  round: numberFunction(Math.round),
};

/** The core function library of XPath 1.0. */
export const CORE_FUNCTIONS: ReadonlyMap<string, FunctionDefinition> = new Map(Object.entries(DEFINITIONS));
