import { SelectorType } from 'css-what';
import type { Element } from 'domhandler';
import { parentOf, siblingOf } from './tree.js';

export type Matcher = (element: Element) => boolean;

const previousSiblingOf = (element: Element): Element | undefined => siblingOf(element, 'prev');

/** Whether some element that `step` leads to matches. Each answer is kept, so no way is walked twice. */
function somewhere(step: (element: Element) => Element | undefined, matches: Matcher): Matcher {
  const known = new Map<Element, boolean>();
  return (element) => {
    const walked: Element[] = [];
    let answer: boolean | undefined;
    for (let next = step(element); next && answer === undefined; next = step(next)) {
      walked.push(next);
      answer = known.get(next) ?? (matches(next) || undefined);
    }
    for (const passed of walked) known.set(passed, answer ?? false);
    return answer ?? false;
  };
}

/**
 * Joins two parts of a selector. css-select tries every choice of ancestors anew, which takes exponential time for
 * `p div div div` in deep markup.
 */
export function combine(left: Matcher, combinator: SelectorType, right: Matcher): Matcher {
  const step =
    combinator === SelectorType.Child || combinator === SelectorType.Descendant ? parentOf : previousSiblingOf;
  if (combinator === SelectorType.Descendant || combinator === SelectorType.Sibling) {
    const isBefore = somewhere(step, left);
    return (element) => right(element) && isBefore(element);
  }
  return (element) => {
    const other = right(element) && step(element);
    return other ? left(other) : false;
  };
}
