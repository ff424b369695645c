// XSLT ignores some misspelt names without a word. These checks run once for each stylesheet, and each needs strong
// evidence: a name that does nothing where it stands, one keystroke away from a name that would.
import { misspeltFrom } from '../../../diagnostics/misspelling.js';
import { type Diagnostic, diagnostic } from '../../../diagnostics/diagnostic.js';
import { quote } from '../../../diagnostics/suggest.js';
import type { Program } from '../run/program.js';
import { locationOf, placeInValue } from '../xml/origins.js';
import { attributeNode, type Place, type XmlNode } from '../xml/tree.js';
import { isXsl } from './reading.js';

const CODE_ELEMENTS = ['script', 'style', 'code', 'pre', 'kbd', 'samp', 'tt', 'textarea'];

function slip(place: Place, message: string, subject: string): Diagnostic {
  return diagnostic('xslt-slip', message, locationOf(place), { subject });
}

function attributesOf(nodes: readonly XmlNode[], locals: readonly string[], name: string): XmlNode[] {
  return nodes.flatMap((node) => (locals.some((local) => isXsl(node, local)) ? (attributeNode(node, name) ?? []) : []));
}

function valuesOf(attributes: readonly XmlNode[]): Set<string> {
  return new Set(attributes.map(({ value }) => value));
}

/** A parameter that is passed to a template which does not have it. */
function ignoredParameters(nodes: readonly XmlNode[], { templates }: Program): Diagnostic[] {
  const templateNames = attributesOf(nodes, ['template'], 'name');
  const anywhere = valuesOf(attributesOf(nodes, ['param'], 'name'));
  return attributesOf(nodes, ['with-param'], 'name').flatMap((passed) => {
    const call = passed.parent?.parent as XmlNode;
    const callee = isXsl(call, 'call-template') ? templates.get(attributeNode(call, 'name')?.value ?? '') : undefined;
    const declared = callee ? new Set(callee.parameters.keys()) : anywhere;
    if (declared.has(passed.value)) return [];
    const isCallee = ({ value }: XmlNode): boolean => value === attributeNode(call, 'name')?.value;
    const locals = attributesOf(templateNames.findLast(isCallee)?.parent?.children ?? [], ['variable'], 'name');
    const variable = locals.find(({ value }) => value === passed.value);
    if (variable) {
      return slip(
        variable,
        `A caller passes ${quote(passed.value)}, but a variable ignores that. Write xsl:param.`,
        passed.value,
      );
    }
    const others = valuesOf(attributesOf(call.children, ['with-param'], 'name'));
    const meant = misspeltFrom(
      passed.value,
      [...declared].filter((name) => !others.has(name)),
    );
    if (meant === undefined) return [];
    const message = `The template has no parameter ${quote(passed.value)}, so this value is ignored. Did you mean ${quote(meant)}?`;
    return slip(passed, message, passed.value);
  });
}

/** A mode that is applied but has no rules, or that has rules but is never applied. */
function unmatchedModes(nodes: readonly XmlNode[]): Diagnostic[] {
  const [applied, declared] = [
    attributesOf(nodes, ['apply-templates'], 'mode'),
    attributesOf(nodes, ['template'], 'mode'),
  ];
  const unmatched = (modes: readonly XmlNode[], others: ReadonlySet<string>, fault: string): Diagnostic[] =>
    modes.flatMap((mode) => {
      const meant = others.has(mode.value) ? undefined : misspeltFrom(mode.value, others);
      return meant === undefined
        ? []
        : slip(mode, `${fault} ${quote(mode.value)}. Did you mean ${quote(meant)}?`, mode.value);
    });
  return [
    ...unmatched(applied, valuesOf(declared), 'No template has the mode'),
    ...unmatched(declared, valuesOf(applied), 'No xsl:apply-templates has the mode'),
  ];
}

/** `{$name}` in text and a bare `$name` in an attribute are printed as they stand. */
function unevaluatedVariables(nodes: readonly XmlNode[]): Diagnostic[] {
  const variables = valuesOf(attributesOf(nodes, ['variable', 'param'], 'name'));
  return nodes.flatMap((node) => {
    const { kind, value, parent } = node;
    if (!parent || isXsl(parent) || CODE_ELEMENTS.includes(parent.name.local)) return [];
    const match = kind === 'text' ? /\{\$([^\s{}]+)\}/.exec(value) : kind === 'attribute' && /^\$(\S+)$/.exec(value);
    if (!match || !variables.has(match[1] ?? '')) return [];
    const written = kind === 'text' ? `<xsl:value-of select="$${match[1] ?? ''}"/>` : `{${value}}`;
    const message = `${quote(match[0])} is printed as it stands. For the variable's value, write ${written}.`;
    return slip(placeInValue(node, match.index), message, match[0]);
  });
}

/** `declarations` are the top-level elements of a stylesheet and of all that it imports. */
export function findSlips(declarations: readonly XmlNode[], program: Program): Diagnostic[] {
  const nodes = declarations.flatMap(({ document, order, last }) => document.nodes.slice(order, last + 1));
  return [...ignoredParameters(nodes, program), ...unmatchedModes(nodes), ...unevaluatedVariables(nodes)];
}
