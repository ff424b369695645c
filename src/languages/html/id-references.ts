import { type Attribute, decoded, offsetWithin, PLACEHOLDER, type Tag, valueOf } from './attributes.js';
import type { IdReference } from './facts.js';

interface ReferenceRule {
  /** The elements on which the attribute means anything; all, if left out. */
  readonly on?: RegExp;
  readonly list?: true;
  /** What the named element has to be. */
  readonly target?: { readonly description: string; readonly accepts: (tag: Tag) => boolean };
}

const named = (description: string, names: RegExp): ReferenceRule['target'] => ({
  description,
  accepts: (tag) => names.test(tag.name),
});

const LIST: ReferenceRule = { list: true };
/** A custom element, with a hyphen in its name, may declare itself a form control. */
const LABELABLE = /^(?:button|input|meter|output|progress|select|textarea)$|-/;
const LABEL_FOR: ReferenceRule = {
  on: /^label$/,
  target: {
    description: 'a visible form control',
    accepts: (tag) => LABELABLE.test(tag.name) && valueOf(tag, 'type')?.toLowerCase() !== 'hidden',
  },
};

const RULES = new Map<string, ReferenceRule>([
  ['form', { on: /^(?:button|fieldset|input|object|output|select|textarea)$/, target: named('a <form>', /^form$/) }],
  ['list', { on: /^input$/, target: named('a <datalist>', /^datalist$/) }],
  ['headers', { on: /^t[dh]$/, list: true, target: named('a table cell', /^t[dh]$/) }],
  [
    'popovertarget',
    { on: /^(?:button|input)$/, target: { description: 'a popover', accepts: (tag) => tag.attributes.has('popover') } },
  ],
  ['commandfor', { on: /^button$/ }],
  ['itemref', LIST],
  ['aria-activedescendant', {}],
  ['aria-controls', LIST],
  ['aria-describedby', LIST],
  ['aria-details', LIST],
  ['aria-errormessage', LIST],
  ['aria-flowto', LIST],
  ['aria-labelledby', LIST],
  ['aria-owns', LIST],
]);

export const HTMX_SELECTOR = /^hx-(?:target|include|indicator|disabled-elt)$/;
/** So common that it is judged like any id reference, and the page needs no element tree. */
export const SINGLE_ID_SELECTOR = /^#[A-Za-z_][\w-]*$/;

export interface PendingReference {
  readonly reference: IdReference;
  readonly target?: ReferenceRule['target'];
  /** A script may create the element when it is first needed. */
  readonly onDemand?: boolean;
}

export function referencesIn(tag: Tag, name: string, attribute: Attribute): PendingReference[] | undefined {
  if (name === 'usemap' && (tag.name === 'img' || tag.name === 'object')) {
    const map = decoded(attribute);
    return map === '' ? undefined : [{ reference: [name, map, attribute.offset] }];
  }
  if (name.startsWith('hx-')) {
    const selector = decoded(attribute);
    const isId = HTMX_SELECTOR.test(name) && SINGLE_ID_SELECTOR.test(selector);
    return isId ? [{ reference: [name, selector.slice(1), attribute.offset] }] : undefined;
  }
  const rule = name === 'for' ? (tag.name === 'output' ? LIST : LABEL_FOR) : RULES.get(name);
  if (!rule || (rule.on && !rule.on.test(tag.name))) return undefined;
  // ARIA lets a collapsed control name content that does not exist yet.
  const onDemand =
    name === 'aria-controls' &&
    (valueOf(tag, 'aria-expanded') === 'false' || valueOf(tag, 'aria-selected') === 'false');
  const value = decoded(attribute);
  // The blanks in `{{ name }}` do not part two ids.
  return [...value.matchAll(rule.list && !PLACEHOLDER.test(value) ? /[^\t\n\f\r ]+/g : /.+/gs)].map((id) => ({
    reference: [name, id[0], offsetWithin(attribute, id.index)],
    target: rule.target,
    onDemand,
  }));
}
