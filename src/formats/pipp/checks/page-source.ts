// XSLT drops or copies whatever no template expects, so most slips in a Pipp site give a wrong page and no error. This
// folder looks for them: this file in a page's source, result.ts in what a transform made, and exports.ts and
// name-tests.ts across all pages. A name that the site's own stylesheets use is taken as meant.
import { misspeltFrom } from '../../../diagnostics/misspelling.js';
import { type Code, type Diagnostic, diagnostic } from '../../../diagnostics/diagnostic.js';
import { locationAt } from '../../../diagnostics/source-text.js';
import { quote } from '../../../diagnostics/suggest.js';
import { isBlank, locationOf, placeInValue, type XmlDocument, type XmlNode } from '../../../languages/xslt/index.js';
import type { CompiledStylesheet } from '../xml-files.js';
import { STANDARD_ELEMENTS } from './elements.js';
import { isPippElement, unknownPippElement } from './result.js';

/** A page, and what became of it. Offsets identify its nodes, because `xsl:strip-space` works on a copy of the tree. */
export interface TransformedPage {
  readonly source: XmlDocument;
  readonly result: XmlDocument;
  readonly stylesheet: CompiledStylesheet;
  /** The offsets of the nodes that were current when one of Pipp's functions was called. */
  readonly calledOn: ReadonlySet<number>;
  /** The names that the page exported. */
  readonly exported: ReadonlySet<string>;
}

const isElement = (node: XmlNode): boolean => node.kind === 'element';
const isContent = (node: XmlNode): boolean => isElement(node) || (node.kind === 'text' && !isBlank(node.value));

function at(node: XmlNode, code: Code, message: string): Diagnostic {
  const place = node.kind === 'text' ? placeInValue(node, node.value.search(/[^ \t\n]/)) : node;
  return diagnostic(code, message, locationOf(place), { subject: node.name.qualified || undefined });
}

/** What the standard rule for `element` does not read. */
function* ignoredParts(element: XmlNode, known: readonly string[]): Iterable<Diagnostic> {
  const { local } = element.name;
  const valueOf = (name: string): string | undefined => element.attributes.find((one) => one.name.key === name)?.value;
  const absent = known.filter((name) => valueOf(name) === undefined);
  let hasSlip = false;
  for (const attribute of element.attributes) {
    const meant = known.includes(attribute.name.key) ? undefined : misspeltFrom(attribute.name.key, absent);
    if (meant === undefined) continue;
    hasSlip = true;
    yield at(
      attribute,
      'ignored-content',
      `<${local}> does not read ${quote(attribute.name.key)}. Did you mean ${quote(meant)}?`,
    );
  }
  if (local === 'pipp-child-file' && !hasSlip && !valueOf('title')) {
    yield at(
      element,
      'ignored-content',
      `<${local}> has no title, so menus have nothing to show for it. Add title="…".`,
    );
  }
  const isInline = local === 'pipp-code' && !valueOf('src');
  if (isInline && !hasSlip && !element.children.some(isContent)) {
    yield at(
      element,
      'ignored-content',
      `<${local}> has nothing to list. Name a file with src="…", or put the code inside.`,
    );
  }
  if (local === 'pipp-code' && /^(?:yes|true|on|docss)$/i.test(valueOf('docss') ?? '')) {
    yield at(element, 'ignored-content', 'Only docss="1" adds the style sheet. Write that.');
  }
  const lost = isInline ? leftOutOfText(element) : element.children.find(isContent);
  if (!lost) return;
  const message = isInline
    ? 'The listing ends at its first element or comment. Put the code between <![CDATA[ and ]]>.'
    : `What stands inside <${local}> is left out of the page. Write <${local} …/>, and move this after it.`;
  yield at(lost, 'ignored-content', message);
}

/** Where an element's content goes on past its first piece of text, which is all that the standard rules take. */
function leftOutOfText({ children }: XmlNode): XmlNode | undefined {
  const first = children.find(({ kind }) => kind === 'text');
  return children.find((child) => child !== first && isContent(child));
}

function* checkPippElements({ source, result, stylesheet, calledOn, exported }: TransformedPage): Iterable<Diagnostic> {
  const { names } = stylesheet;
  const elements = source.nodes.filter(
    (node) => isElement(node) && isPippElement(node) && !names.used.has(node.name.local),
  );
  if (elements.length === 0) return;
  // Those that reached the result are reported from there.
  const copied = new Set(
    result.nodes.flatMap((node) => (isElement(node) && node.source?.path === source.path ? node.offset : [])),
  );
  for (const element of elements.filter(({ offset }) => !copied.has(offset))) {
    const { name, offset } = element;
    const parent = element.parent as XmlNode;
    const known = STANDARD_ELEMENTS.get(name.key);
    if (known && exported.has(name.key) && parent.parent?.kind === 'root') {
      yield at(element, 'unhandled-element', `<${name.local}> has no effect outside <body>. Move it there.`);
    } else if (calledOn.has(offset) && known) {
      yield* ignoredParts(element, known);
    } else if (!known) {
      yield at(element, 'unhandled-element', unknownPippElement(element, names));
    } else if (!stylesheet.importsStandard) {
      yield at(element, 'unhandled-element', `No template handles <${name.local}>. Import pipp-core.xsl in pipp.xsl.`);
    } else if (!isPippElement(parent)) {
      const advice = 'If it should count, look for a template around it that lacks <xsl:apply-templates/>.';
      yield at(
        element,
        'skipped-element',
        `No template was applied to <${name.local}>, so it has no effect. ${advice}`,
      );
    }
  }
}

/** For a `<pipp>` whose children the standard rule has exported. */
function* checkLayout(top: XmlNode, { result, stylesheet }: TransformedPage): Iterable<Diagnostic> {
  const named = (name: string): XmlNode[] =>
    top.children.filter((child) => isElement(child) && child.name.key === name);
  const [[body, secondBody], [link]] = [named('body'), named('link')];
  // A page with only a `link` is a menu entry for another address.
  if (!body && !link && !result.root.children.some(isContent)) {
    const meant = top.children.find(({ name }) => name.local === 'body' || misspeltFrom(name.local, ['body']));
    yield at(
      meant ?? top,
      'ignored-content',
      'This page has no plain <body>, so it is published empty. Put its content in one.',
    );
    return;
  }
  if (secondBody && result.root.children.filter(({ name }) => name.local === 'html').length > 1) {
    yield at(secondBody, 'ignored-content', 'A second <body> repeats the whole frame of the page. Join the two.');
  }
  const text = top.children.find((child) => child.kind === 'text' && isContent(child));
  if (text) yield at(text, 'ignored-content', 'Text outside <body> is left out of the page. Move it there.');
  if (link && link.attributes.length > 0 && !link.children.some(isContent) && !stylesheet.names.used.has('rel')) {
    const cause = "In <pipp>, <link> gives the page's address in menus, and this one is empty.";
    yield at(
      link,
      'ignored-content',
      `${cause} Write the address as its text, or move an HTML link to the stylesheet.`,
    );
  }
}

/** The standard rules copy a top element or a `<body>` that no template matches, and the page then lacks its frame. */
function* checkFrame(top: XmlNode, { source, result, stylesheet }: TransformedPage): Iterable<Diagnostic> {
  const first = result.root.children.find(isElement);
  if (first?.source?.path !== source.path) return;
  const isExpected =
    top.name.key === 'pipp' || stylesheet.names.used.has(top.name.key) || /^(?:html|svg)$/i.test(top.name.local);
  if (first.offset === top.offset && !isExpected) {
    yield at(
      top,
      'unhandled-element',
      `No template handles this <${top.name.qualified}>. Begin a page with a plain <pipp>.`,
    );
  }
  if (first.name.key !== 'body') return;
  for (const file of stylesheet.sources) {
    const frame = /<[\w.-]+:template\s[^>]*?\bmatch\s*=\s*(?:"[^"[]*"|'[^'[]*')[^>]*(?<!\/)>\s*<html\b/.exec(file.text);
    if (!frame) continue;
    const message = 'This template makes the frame of a page, but was not applied to its <body>. Match "/pipp/body".';
    yield diagnostic('unhandled-element', message, locationAt(file, frame.index), { subject: 'body' });
    return;
  }
}

/**
 * The children of `<pipp>` that hold more than the text which is exported, each with the place where the rest begins.
 */
export function cutExports({ root }: XmlDocument): [name: string, rest: XmlNode][] {
  return (root.children.find(isElement)?.children ?? []).flatMap((child): [string, XmlNode][] => {
    const rest = child.name.key === 'body' ? undefined : leftOutOfText(child);
    return rest ? [[child.name.qualified, rest]] : [];
  });
}

export function checkPageSource(page: TransformedPage): Diagnostic[] {
  const top = page.source.root.children.find(isElement) as XmlNode;
  const findings = [...checkPippElements(page)];
  if (!page.stylesheet.importsStandard) return findings;
  const isExported = top.name.key === 'pipp' && [top, ...top.children].some(({ offset }) => page.calledOn.has(offset));
  return [...findings, ...checkFrame(top, page), ...(isExported ? checkLayout(top, page) : [])];
}
