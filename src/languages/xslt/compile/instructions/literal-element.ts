import type { Frame, Instruction } from '../../run/program.js';
import { makeName, type Name, nameKey, type Namespaces, NO_NAMESPACES } from '../../xml/names.js';
import { attributeNode, type XmlNode } from '../../xml/tree.js';
import { useAttributeSets } from '../attribute-sets.js';
import { fillElement, sequence } from '../flow.js';
import { checkAttributes, listedNamespaces } from '../reading.js';
import type { Scope } from '../scope.js';
import { valueTemplate } from '../value-templates.js';
import { LITERAL_ATTRIBUTES, XSLT_NAMESPACE } from '../vocabulary.js';

type Aliases = ReadonlyMap<string, string>;

function aliased(name: Name, aliases: Aliases): Name {
  const uri = aliases.get(name.uri);
  return uri === undefined ? name : makeName(name.local, uri, uri ? name.prefix : '');
}

function resultNamespaces(element: XmlNode, aliases: Aliases): Namespaces {
  const excluded = [
    XSLT_NAMESPACE,
    ...listedNamespaces(element, 'exclude-result-prefixes'),
    ...listedNamespaces(element, 'extension-element-prefixes'),
  ];
  const kept = [...element.namespaces]
    .filter(([, uri]) => !excluded.includes(uri) && aliases.get(uri) !== '')
    .map(([prefix, uri]) => [prefix, aliases.get(uri) ?? uri] as const);
  return kept.length > 0 ? new Map(kept) : NO_NAMESPACES;
}

function compileAttribute(attribute: XmlNode, scope: Scope): Instruction {
  const name = attribute.name.uri ? aliased(attribute.name, scope.program.aliases) : attribute.name;
  const template = valueTemplate(attribute, scope);
  return (frame: Frame) => {
    const spans = frame.run.tracing ? [] : undefined;
    frame.run.output.attribute(name, template(frame, spans), attribute, spans);
    return undefined;
  };
}

export function compileLiteralElement(element: XmlNode, scope: Scope): Instruction {
  checkAttributes(element, LITERAL_ATTRIBUTES, XSLT_NAMESPACE);
  const name = aliased(element.name, scope.program.aliases);
  const namespaces = resultNamespaces(element, scope.program.aliases);
  const attributes = element.attributes.filter((attribute) => attribute.name.uri !== XSLT_NAMESPACE);
  const content = sequence([
    useAttributeSets(attributeNode(element, nameKey(XSLT_NAMESPACE, 'use-attribute-sets')), scope),
    ...attributes.map((attribute) => compileAttribute(attribute, scope)),
    scope.body(element.children),
  ]);
  return (frame) => {
    frame.run.at = element;
    frame.run.output.open(name, namespaces, element);
    return fillElement(content, frame);
  };
}
