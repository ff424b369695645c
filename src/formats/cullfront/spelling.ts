// Words of HTML and htmx that a row spells nearly right. A browser ignores such a word without complaint. Any word that
// is not close to a known one passes, since custom elements, attributes and events are all legal.
import { type Diagnostic, diagnostic } from '../../diagnostics/diagnostic.js';
import { misspeltFrom } from '../../diagnostics/misspelling.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { StringValue } from '../../languages/terms.js';
import { HTML_ELEMENTS } from '../../languages/html/elements.js';

interface Vocabulary {
  readonly known: ReadonlySet<string>;
  /** Real words that happen to be one slip away from a known one. */
  readonly lookalikes: ReadonlySet<string>;
}

const vocabulary = (known: string, lookalikes = ''): Vocabulary => ({
  known: new Set(known.split(' ')),
  lookalikes: new Set(lookalikes.split(' ')),
});

const VOCABULARIES = {
  tag: {
    ...vocabulary('', 'line mask path mpath mtable mstyle mspace blink frame dir nobr rtc'),
    known: HTML_ELEMENTS,
  },
  attribute: vocabulary(
    'href class style title type name value action method target placeholder required checked disabled ' +
      'hx-get hx-post hx-trigger hx-target hx-swap hx-select hx-confirm x-data x-show x-text x-model x-init',
    'ref values x-ref',
  ),
  'swap style': vocabulary('innerHTML outerHTML textContent beforebegin afterbegin beforeend afterend delete none'),
  trigger: vocabulary('click change submit load revealed intersect every input keyup keydown mouseenter mouseover'),
};

const NEEDS_VALUE = /^(?:href|src|class|style|hx-(?:get|post|target))$/i;

export function isSwapStyle(text: string): boolean {
  return VOCABULARIES['swap style'].known.has(text);
}

/** What is wrong with an attribute whose name is spelt rightly, given those before it in its row. */
export function attributeProblem(
  name: string,
  value: string | undefined,
  earlier: readonly { name: string }[],
): string | undefined {
  if (value === undefined && NEEDS_VALUE.test(name)) return `This attribute needs a value. Write nv("${name}","…").`;
  if (value === undefined && /^[A-Z][a-z]+$/.test(name) && !VOCABULARIES.attribute.known.has(name.toLowerCase())) {
    return `This makes an attribute, and shows no text. Did you mean v("${name}")?`;
  }
  if (value !== undefined && NEEDS_VALUE.test(value) && /^\w+\.\w+$/.test(name)) {
    return `The name comes first. Did you mean nv("${value}","${name}")?`;
  }
  const isRepeated = /^(?:class|style)$/.test(name) && earlier.some((other) => other.name === name);
  return isRepeated
    ? `This replaces the row's earlier ${name}, and does not add to it. Join the two values.`
    : undefined;
}

/** Slips in words too short for `misspeltFrom` to judge. */
const SHORT_SLIPS = new Map(Object.entries({ scr: 'src', atl: 'alt', dvi: 'div', idv: 'div', igm: 'img', nva: 'nav' }));

/** Warns if a value, or the first word of a trigger or a swap, is misspelt. */
export function checkSpelling(
  kind: keyof typeof VOCABULARIES,
  value: StringValue,
  source: SourceText,
  report: (warning: Diagnostic) => void,
): void {
  const { known, lookalikes } = VOCABULARIES[kind];
  const isOfHtml = kind === 'tag' || kind === 'attribute';
  // HTML ignores letter case in names, and htmx does not in its values.
  const word = isOfHtml ? value.text.toLowerCase() : (/^\w+(?![\w:.-])/.exec(value.text)?.[0] ?? '');
  const isCustom = kind === 'tag' ? /[-:]/.test(word) : !/^\w/.test(word);
  if (isCustom || known.has(word) || lookalikes.has(word)) return;
  const withoutOn = kind === 'trigger' && known.has(word.replace(/^on/, '')) ? word.slice('on'.length) : undefined;
  const meant = (isOfHtml ? SHORT_SLIPS.get(word) : withoutOn) ?? misspeltFrom(word, known);
  if (meant === undefined) return;
  const message = `There is no ${kind} ${quote(word)}, so it has no effect. Did you mean ${quote(meant)}?`;
  report(diagnostic('misspelt-name', message, locationAt(source, value.offset), { subject: word }));
}
