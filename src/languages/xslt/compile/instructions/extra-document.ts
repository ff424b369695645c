import { fail } from '../../../../diagnostics/diagnostic.js';
import { EXSLT } from '../../exslt/namespaces.js';
import type { Instruction } from '../../run/program.js';
import type { XmlNode } from '../../xml/tree.js';
import { capturing } from '../flow.js';
import { checkAttributes, isElement, notOneOf, required } from '../reading.js';
import type { Scope } from '../scope.js';
import { mergeOutput } from '../settings.js';
import { optionalTemplate, valueTemplate } from '../value-templates.js';
import { ATTRIBUTES } from '../vocabulary.js';

const OUTPUT_ATTRIBUTES = ATTRIBUTES.get('output') ?? [];

export function isExtraDocument(node: XmlNode): boolean {
  return isElement(node, EXSLT.common, 'document');
}

/**
 * `exsl:document`, which makes a result besides the main one. Its attributes are those of `xsl:output`, with braces.
 */
export function compileExtraDocument(element: XmlNode, scope: Scope): Instruction {
  checkAttributes(element, ['href', ...OUTPUT_ATTRIBUTES]);
  const hrefOf = valueTemplate(required(element, 'href'), scope);
  const templates = new Map(OUTPUT_ATTRIBUTES.map((name) => [name, optionalTemplate(element, name, scope)]));
  const body = scope.body(element.children);
  return (frame) => {
    const href = hrefOf(frame);
    const values = new Map(Array.from(templates, ([name, template]) => [name, template?.(frame)]));
    frame.run.at = element;
    const settings = mergeOutput({ cdataSectionElements: new Set() }, element, {
      text: (name) => values.get(name),
      choice(name, choices) {
        const value = values.get(name);
        if (value === undefined) return undefined;
        return choices.find((choice) => choice === value) ?? fail('xslt-error', notOneOf(name, value, choices));
      },
    });
    const keep = ({ document }: XmlNode): void =>
      void frame.run.extraResults.push({ href, document, settings, element });
    return capturing(body, element, keep, true)(frame);
  };
}
