import { HashType, tokenize, TokenType } from '@csstools/css-tokenizer';
import { compile } from 'css-select';
import { AttributeAction, isTraversal, parse, type Selector, SelectorType } from 'css-what';
import type { AnyNode, Element } from 'domhandler';
import { combine, type Matcher } from './combinators.js';

/** One item of an extended selector: `closest tr`, `#out`, `next`. */
export interface SelectorPart {
  readonly text: string;
  readonly direction?: 'closest' | 'find' | 'next' | 'previous';
  /** The CSS after the direction; empty for a bare `next` or `previous`. */
  readonly css: string;
}

export interface CompiledSelector {
  /** The ids that it cannot match without. */
  readonly ids: readonly string[];
  /** It asks for nothing but ids. */
  readonly onlyIds: boolean;
  readonly matches: Matcher;
  /** For each compound between combinators, since those may match in different files. */
  readonly compounds: readonly Matcher[];
}

const ALWAYS_THERE = /^(?:this|inherit|unset|body|html|document|window|root|host|)$/;

/** Splits at the commas between items, and leaves out the keywords that always match. */
export function splitExtendedSelector(value: string): SelectorPart[] {
  const items = value.replace(/^\s*global\s/, '').match(/(?:\\.|"[^"]*"|'[^']*'|\([^)]*\)|<[^>]*\/>|[^,])+/gs) ?? [];
  return items
    .map((item) => item.trim())
    .filter((text) => !ALWAYS_THERE.test(text))
    .map((text) => {
      const [, direction, rest] = /^(closest|find|next|previous)(?:ElementSibling$|\s+(.*)|$)/s.exec(text) ?? [];
      const css = (direction === undefined ? text : (rest ?? '')).replace(/^<(.*)\/>$/s, '$1');
      return { text, css, direction: direction as SelectorPart['direction'] };
    });
}

/** css-what is more forgiving than a browser, which refuses `#1st`, `#row:1` and `#v1.2`. */
function browserRefuses(css: string): boolean {
  let depth = 0;
  return tokenize({ css }).some((token) => {
    const [type] = token;
    if (type === TokenType.Function || type === TokenType.OpenSquare) depth++;
    if (type === TokenType.CloseParen || type === TokenType.CloseSquare) depth--;
    if (token[0] === TokenType.Hash) return token[4].type !== HashType.ID;
    if (type === TokenType.Delim && depth === 0) return !'.*>+~|&'.includes(token[1]);
    return depth === 0 && (type === TokenType.Number || type === TokenType.Dimension);
  });
}

const ANY: Selector = { type: SelectorType.Universal, namespace: null };

function isId(token: Selector): token is Extract<Selector, { type: SelectorType.Attribute }> {
  return token.type === SelectorType.Attribute && token.name === 'id' && token.action === AttributeAction.Equals;
}

/** Undefined when a browser would throw. Pseudo-classes depend on state, so each is taken to hold. */
export function compileSelector(css: string): CompiledSelector | undefined {
  try {
    const [written] = parse(css);
    if (!written || browserRefuses(css)) return undefined;
    const tokens = written.map((token) =>
      token.type === SelectorType.Pseudo || token.type === SelectorType.PseudoElement ? ANY : token,
    );
    const compounds: Selector[][] = [[]];
    for (const token of tokens) {
      if (isTraversal(token)) compounds.push([]);
      else compounds.at(-1)?.push(token);
    }
    const matcher = (parts: Selector[]): Matcher =>
      compile<AnyNode, Element>([[...parts]], { relativeSelector: false });
    const matchers = compounds.map(matcher);
    const combinators = tokens.filter(isTraversal);
    const matches = matchers.reduce((left, right, index) =>
      combine(left, (combinators[index - 1] as Selector).type, right),
    );
    return {
      ids: tokens.filter(isId).map((token) => token.value),
      onlyIds: tokens.every((token) => isId(token) || isTraversal(token)),
      matches,
      compounds: matchers,
    };
  } catch {
    return undefined;
  }
}
