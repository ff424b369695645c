// The work behind the rule for htmx's selectors. It builds a page's element tree, and so is loaded only when needed.
import type { Element } from 'domhandler';
import { quote } from '../../diagnostics/suggest.js';
import { PLACEHOLDER } from '../../languages/html/attributes.js';
import { SINGLE_ID_SELECTOR } from '../../languages/html/id-references.js';
import type { Finding } from '../finding.js';
import type { CheckedFile } from '../site.js';
import type { View } from '../views.js';
import { type CompiledSelector, compileSelector, type SelectorPart, splitExtendedSelector } from './selector.js';
import { descendants, htmxOffset, htmxValue, parentOf, requestersOf, siblingOf, treeOf } from './tree.js';
import { adviceForId } from '../suggestions.js';

type Fault = Pick<Finding, 'message' | 'missing'>;

/** Where a selector is evaluated. */
interface SelectorScope {
  readonly view: View;
  readonly file: CheckedFile;
  /** How a message names it. */
  readonly name: string;
}

const RELATION = { closest: 'ancestor', find: 'descendant', next: 'later element', previous: 'earlier element' };

function reachable({ direction }: SelectorPart, from: Element, { file }: SelectorScope): readonly Element[] {
  const { elements } = treeOf(file);
  if (direction === 'find') return descendants(from);
  if (direction === 'next') return elements.slice(elements.indexOf(from) + 1);
  if (direction === 'previous') return elements.slice(0, elements.indexOf(from));
  const ancestors = [];
  for (let step: Element | undefined = from; step; step = parentOf(step)) ancestors.push(step);
  return ancestors;
}

function isMatched(
  part: SelectorPart,
  selector: CompiledSelector,
  requesters: Element[],
  scope: SelectorScope,
): boolean {
  const { view, file } = scope;
  const { direction } = part;
  const matchesHere =
    direction === undefined || requesters.length === 0
      ? treeOf(file).elements.some(selector.matches)
      : requesters.every((requester) => reachable(part, requester, scope).some(selector.matches));
  if (matchesHere) return true;
  // Where a partial lands is not known, so its elements may stand anywhere, except around those of the page.
  const others = view.members.filter((member) => member !== file && (direction !== 'closest' || file !== view.page));
  const matchesIn = (members: CheckedFile[], matcher: CompiledSelector['matches']): boolean =>
    members.some((member) => treeOf(member).elements.some(matcher));
  return (
    selector.compounds.some((compound) => matchesIn(others, compound)) &&
    selector.compounds.every((compound) => matchesIn(view.members, compound))
  );
}

function judgePart(
  attribute: string,
  part: SelectorPart,
  requesters: Element[],
  scope: SelectorScope,
): Fault | undefined {
  const { view, file } = scope;
  const subject = `${attribute} ${quote(part.text)}`;
  if (view.scripted && PLACEHOLDER.test(part.css)) return undefined;
  if (part.css === '' && (part.direction === 'next' || part.direction === 'previous')) {
    const side = part.direction === 'next' ? 'next' : 'prev';
    const alone = requesters.some((element) => !siblingOf(element, side) && (file === view.page || parentOf(element)));
    if (!alone || view.scripted) return undefined;
    return { message: `${subject} matches nothing: the element has no such sibling. Add one, or name the target.` };
  }

  const selector = compileSelector(part.css);
  // The usual slips: the # left out, or an id whose punctuation means something else in CSS.
  const meant = part.css.replace(/^#/, '');
  const spelled = /^[A-Za-z_][\w-]*$/.test(meant) ? `#${meant}` : `[id='${meant}']`;
  const slip = view.ids.has(meant) && spelled !== part.css ? ` Did you mean ${quote(spelled)}?` : '';
  if (!selector) return { message: `${subject} is not a valid CSS selector.${slip || ' Correct it.'}` };

  const absent = selector.ids.find((id) => !view.mayHaveId(id));
  if (absent !== undefined) {
    const advice = slip || adviceForId(absent, view);
    return {
      message: `${subject} needs the id ${quote(absent)}, which no element of ${scope.name} has.${advice}`,
      missing: { path: view.page.path, id: absent },
    };
  }
  if (selector.ids.some((id) => !view.ids.has(id)) || isMatched(part, selector, requesters, scope)) return undefined;
  if (view.open && !selector.onlyIds && !slip) return undefined;
  const sought = part.direction && requesters.length > 0 ? RELATION[part.direction] : 'element';
  return { message: `${subject} matches no ${sought} in ${scope.name}.${slip || ' Correct the selector.'}` };
}

/** `needsAll`: each item of the list counts, and not just the first that matches. */
function judge(
  attribute: string,
  value: string,
  requesters: Element[],
  scope: SelectorScope,
  needsAll: boolean,
): Fault | undefined {
  const faults = splitExtendedSelector(value).map((part) => judgePart(attribute, part, requesters, scope));
  return needsAll || faults.every(Boolean) ? faults.find(Boolean) : undefined;
}

/**
 * hx-select and hx-select-oob pick from the response, so they are judged where that is a file of the site. What the
 * latter picks replaces the page's element of the same id.
 */
function judgeSelection(attribute: string, value: string, owner: Element, view: View): Fault | undefined {
  const isOutOfBand = attribute === 'hx-select-oob';
  const selector = isOutOfBand ? value.replace(/(^|,)\s*#?([^,:]*)[^,]*/g, '$1#$2') : value;
  for (const requester of requestersOf(owner, attribute)) {
    const url = htmxValue(requester, 'hx-get');
    const file = url ? view.fileAt(url) : undefined;
    if (file?.facts?.type !== 'html') continue;
    const fault = judge(attribute, selector, [], { view: view.views.of(file), file, name: file.path }, isOutOfBand);
    if (fault) return fault;
    // Another request for the same file may have brought the id into the page.
    if (!isOutOfBand || file === view.page || countRequests(file, view) > 1) continue;
    for (const item of selector.split(',').filter((text) => SINGLE_ID_SELECTOR.test(text))) {
      const unplaced = judgeReplacement(attribute, item.slice(1), file, view);
      if (unplaced) return unplaced;
    }
  }
  return undefined;
}

function countRequests(file: CheckedFile, view: View): number {
  const links = view.members.flatMap(({ facts }) => facts?.links ?? []);
  return links.filter(([kind, url]) => kind === 'partial' && view.fileAt(url) === file).length;
}

/** The id that arrives in `file` must be in the page already. */
function judgeReplacement(attribute: string, id: string, file: CheckedFile, view: View): Fault | undefined {
  const others = view.members
    .filter((member) => member !== file)
    .flatMap(({ facts }) => [...(facts?.ids ?? []), ...((view.scripted && facts?.templateIds) || [])]);
  if (others.includes(id) || view.mayBeScripted(id)) return undefined;
  const message = `${attribute} replaces the id ${quote(id)}, which no element of the page has.`;
  return { message: message + adviceForId(id, view, new Set(others)), missing: { path: view.page.path, id } };
}

/** An out-of-band element replaces the page's element of the same id, or what follows the colon in its attribute. */
function judgeOutOfBand(value: string, element: Element, scope: SelectorScope): Fault | undefined {
  const { view, file } = scope;
  if (file === view.page) return undefined;
  if (value.includes(':')) return judge('hx-swap-oob', value.slice(value.indexOf(':') + 1), [], scope, false);
  const { id } = element.attribs;
  return id === undefined ? undefined : judgeReplacement('hx-swap-oob', id, file, view);
}

const ATTRIBUTES = ['target', 'include', 'indicator', 'disabled-elt', 'select', 'select-oob', 'swap-oob'];

/** The htmx selectors of one file that need its element tree. Lone ids are judged with the other id references. */
export function checkSelectors(file: CheckedFile, view: View): Finding[] {
  const findings: Finding[] = [];
  const tree = treeOf(file);
  const scope: SelectorScope = { view, file, name: 'the page' };
  for (const element of tree.elements) {
    for (const attribute of ATTRIBUTES.map((name) => `hx-${name}`)) {
      const value = htmxValue(element, attribute);
      if (value === undefined || value === 'unset') continue;
      let fault;
      if (attribute === 'hx-swap-oob') fault = judgeOutOfBand(value, element, scope);
      else if (attribute.startsWith('hx-select')) fault = judgeSelection(attribute, value, element, view);
      else if (!SINGLE_ID_SELECTOR.test(value)) {
        fault = judge(attribute, value, requestersOf(element, attribute), scope, attribute !== 'hx-target');
      }
      if (!fault) continue;
      const offset = htmxOffset(tree, element, attribute);
      findings.push({ ...fault, code: 'broken-htmx-selector', file: file.path, offset, subject: value });
    }
  }
  return findings;
}
