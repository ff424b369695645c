// Compares the names in a stylesheet's paths with those in its input. A path with a misspelt name selects nothing.
import { misspeltFrom } from '../../../diagnostics/misspelling.js';
import { type Diagnostic, diagnostic } from '../../../diagnostics/diagnostic.js';
import { quote } from '../../../diagnostics/suggest.js';
import { type XmlDocument } from '../../../languages/xslt/index.js';
import type { NameTest, StylesheetNames } from '../stylesheet-names.js';
import { BROWSER_ELEMENTS } from './elements.js';

const MAP_NAMES = ['page', '@src', 'exports', 'links', 'link', 'produces', 'depends', 'depend', 'edepends', 'children'];

/** The names of a page's elements, and those of its attributes with "@" before them. */
export function namesInPage({ nodes }: XmlDocument): string[] {
  const names = new Set<string>();
  for (const { kind, name } of nodes) {
    if (kind === 'element') names.add(name.local);
    else if (kind === 'attribute') names.add(`@${name.local}`);
  }
  return [...names];
}

function adviceFor(test: NameTest, present: ReadonlySet<string>, used: ReadonlySet<string>): string | undefined {
  const { name, attribute, isWhole } = test;
  const alike = [...present].filter((other) => other.startsWith('@') === name.startsWith('@'));
  // A template for an element that no page has yet is common. It is a slip only if a like element has no template.
  const isLeftOut = (other: string): boolean => !used.has(other) && !BROWSER_ELEMENTS.has(other);
  const meant =
    name.length < 4 ? undefined : misspeltFrom(name, attribute === 'match' ? alike.filter(isLeftOut) : alike);
  if (meant !== undefined) return `Did you mean ${quote(meant)}?`;
  const isCapitalised = (one: string): boolean => /^\p{Lu}\p{Ll}/u.test(one);
  return isWhole && attribute === 'select' && isCapitalised(name) && !alike.some(isCapitalised)
    ? `For text, write it in quotes: '${name}'.`
    : undefined;
}

function unmatched(test: NameTest, message: string): Diagnostic {
  return diagnostic('unmatched-name', message, test.at(), { subject: test.name });
}

/** `present` are the names in all that the stylesheet is run on, and `input` says what that is. */
function checkNames(names: StylesheetNames, present: ReadonlySet<string>, input: string): Diagnostic[] {
  if (names.hasOtherInput) return [];
  const optional = new Set(names.tests.filter(({ isTested }) => isTested).map(({ name }) => name));
  return names.tests.flatMap((test) => {
    const isPlausible = present.has(test.name) || optional.has(test.name) || BROWSER_ELEMENTS.has(test.name);
    const advice = isPlausible ? undefined : adviceFor(test, present, names.used);
    return advice === undefined ? [] : unmatched(test, `There is no ${quote(test.name)} in ${input}. ${advice}`);
  });
}

export function checkPagePaths(names: StylesheetNames, inPages: ReadonlySet<string>): Diagnostic[] {
  return checkNames(names, inPages, 'any page');
}

export function checkViewPaths(names: StylesheetNames, exported: ReadonlySet<string>): Diagnostic[] {
  const entersExports =
    names.hasOtherInput ||
    names.used.has('links') ||
    names.tests.some(({ name, isLast }) => name === 'exports' && isLast);
  const bare = names.tests.filter(
    ({ name, attribute, isWhole }) =>
      isWhole && attribute !== 'match' && exported.has(name) && (name === 'link' || !MAP_NAMES.includes(name)),
  );
  return [
    ...checkNames(names, new Set([...MAP_NAMES, ...exported]), 'the site map'),
    ...(entersExports ? [] : bare).map((test) =>
      unmatched(test, `A page of the site map has no ${quote(test.name)} of its own. Write "exports/${test.name}".`),
    ),
  ];
}
