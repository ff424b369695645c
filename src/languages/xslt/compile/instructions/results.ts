import { fail } from '../../../../diagnostics/diagnostic.js';
import type { Span } from '../../../../diagnostics/mapped-text.js';
import type { Frame, Instruction } from '../../run/program.js';
import { Copier } from '../../xml/copy.js';
import {
  isXmlName,
  makeName,
  type Name,
  NO_NAMESPACES,
  splitName,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
} from '../../xml/names.js';
import { appendSpans, spansOf } from '../../xml/origins.js';
import { attributeNode, type Place, XmlNode } from '../../xml/tree.js';
import { textOf } from '../../xpath/context.js';
import { toFirst } from '../../xpath/convert.js';
import { isNodeSet, type Value } from '../../xpath/values.js';
import { useAttributeSets } from '../attribute-sets.js';
import { asIs, expressionIn } from '../expressions.js';
import { capturing, fillElement, sequence } from '../flow.js';
import { childrenAmong, flag, misplaced, notAName, required, resolveName } from '../reading.js';
import { NOTHING, type Scope } from '../scope.js';
import { optionalTemplate, spansOfValue, valueTemplate, warnIfNaN } from '../value-templates.js';

export function literalText(node: XmlNode, raw = false): Instruction {
  return ({ run }) => {
    run.at = node;
    run.output.text(node.value, node, run.tracing ? spansOf(node, node) : undefined, raw);
    return undefined;
  };
}

export function compileText(element: XmlNode): Instruction {
  const raw = flag(element, 'disable-output-escaping');
  for (const child of element.children) if (child.kind === 'element') misplaced(child);
  return sequence(element.children.map((child) => (child.kind === 'text' ? literalText(child, raw) : NOTHING)));
}

function print(value: Value, place: Place, raw: boolean, { run }: Frame): void {
  run.output.text(textOf(value, run), place, run.tracing ? spansOfValue(value, place) : undefined, raw);
}

export function compileValueOf(element: XmlNode, scope: Scope): Instruction {
  childrenAmong(element);
  const select = required(element, 'select');
  const evaluate = expressionIn(select, scope, toFirst);
  const raw = flag(element, 'disable-output-escaping') ?? false;
  return (frame) => {
    print(warnIfNaN(evaluate(frame), select, frame), element, raw, frame);
    return undefined;
  };
}

export function compileCopyOf(element: XmlNode, scope: Scope): Instruction {
  childrenAmong(element);
  const evaluate = expressionIn(required(element, 'select'), scope, asIs);
  return (frame) => {
    const value = evaluate(frame);
    const copier = new Copier(frame.run.output, element, frame.run.tracing);
    if (value instanceof XmlNode) copier.deep(value);
    else if (!isNodeSet(value)) print(value, element, false, frame);
    else for (const node of value) copier.deep(node);
    return undefined;
  };
}

export function compileCopy(element: XmlNode, scope: Scope): Instruction {
  const body = scope.body(element.children);
  const content = sequence([useAttributeSets(attributeNode(element, 'use-attribute-sets'), scope), body]);
  return (frame) => {
    const { node, run } = frame;
    run.at = element;
    new Copier(run.output, element, run.tracing).shallow(node);
    if (node.kind === 'element') return fillElement(content, frame);
    return node.kind === 'root' ? body(frame) : undefined;
  };
}

function reject(message: string): never {
  return fail('xslt-error', message);
}

function nameFor(written: string, uri: string | undefined, instruction: XmlNode): Name {
  const isAttribute = instruction.name.local === 'attribute';
  if ((isAttribute && written === 'xmlns') || uri === XMLNS_NAMESPACE) {
    reject('A namespace declaration cannot be made as a node. Give the element a namespace instead.');
  }
  if (uri === undefined) {
    const name = resolveName(written, instruction.namespaces, reject);
    return name.prefix || isAttribute ? name : makeName(name.local, instruction.namespaces.get(''));
  }
  const { prefix, local } = splitName(written) ?? reject(notAName(written));
  if (uri === XML_NAMESPACE) return makeName(local, uri, 'xml');
  return makeName(local, uri, uri === '' || prefix === 'xml' || prefix === 'xmlns' ? '' : prefix);
}

/** The name that `xsl:element` or `xsl:attribute` gives its node. */
function compileName(instruction: XmlNode, scope: Scope): (frame: Frame) => Name {
  const nameOf = valueTemplate(required(instruction, 'name'), scope);
  const namespaceOf = optionalTemplate(instruction, 'namespace', scope);
  let last: { written: string; uri: string | undefined; name: Name } | undefined;
  return (frame) => {
    const written = nameOf(frame);
    const uri = namespaceOf?.(frame);
    frame.run.at = instruction;
    if (last?.written !== written || last.uri !== uri) {
      last = { written, uri, name: nameFor(written, uri, instruction) };
    }
    return last.name;
  };
}

export function compileElement(element: XmlNode, scope: Scope): Instruction {
  const name = compileName(element, scope);
  const sets = useAttributeSets(attributeNode(element, 'use-attribute-sets'), scope);
  const content = sequence([sets, scope.body(element.children)]);
  return (frame) => {
    frame.run.output.open(name(frame), NO_NAMESPACES, element);
    return fillElement(content, frame);
  };
}

/** The text that stands directly in a captured tree. XSLT says to ignore other nodes, with all that they hold. */
function topLevelText(root: XmlNode, spans?: Span[]): string {
  let text = '';
  for (const child of root.children) {
    if (child.kind !== 'text') continue;
    if (spans) appendSpans(spans, child.spans ?? [], text.length);
    text += child.value;
  }
  return text;
}

/** Evaluates a name and then the content, and hands both to `add`. */
function namedNode<NodeName>(
  element: XmlNode,
  scope: Scope,
  nameOf: (frame: Frame) => NodeName,
  add: (name: NodeName, content: XmlNode, frame: Frame) => void,
): Instruction {
  const body = scope.body(element.children);
  return (frame) => {
    const name = nameOf(frame);
    return capturing(body, element, (root) => add(name, root, frame))(frame);
  };
}

export function compileAttribute(element: XmlNode, scope: Scope): Instruction {
  return namedNode(element, scope, compileName(element, scope), (name, content, { run }) => {
    const spans = run.tracing ? [] : undefined;
    if (run.output.canExtendStartTag()) run.output.attribute(name, topLevelText(content, spans), element, spans);
  });
}

export function compileComment(element: XmlNode, scope: Scope): Instruction {
  return capturing(scope.body(element.children), element, (content, { run }) => {
    const text = topLevelText(content);
    run.spend(text.length);
    run.output.comment(text.replace(/-(?=-|$)/g, '- '), element);
  });
}

export function compileProcessingInstruction(element: XmlNode, scope: Scope): Instruction {
  return namedNode(element, scope, valueTemplate(required(element, 'name'), scope), (target, content, { run }) => {
    if (!isXmlName(target)) reject(notAName(target));
    if (target.toLowerCase() === 'xml') reject('A processing instruction cannot be named "xml". Use xsl:output.');
    run.output.processingInstruction(target, topLevelText(content).replaceAll('?>', '? >'), element);
  });
}
