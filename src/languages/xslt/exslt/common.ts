import { XmlNode } from '../xml/tree.js';
import { isNodeSet, typeName } from '../xpath/values.js';
import { type ExsltModule, returning } from './call.js';

export const COMMON: ExsltModule = {
  'node-set': returning('nodes', [1, 1], (call, value) => {
    if (isNodeSet(value)) return value;
    return value instanceof XmlNode ? [value] : call.build((_tree, addText) => addText(call.text(value)));
  }),

  'object-type': returning('string', [1, 1], (_call, value) => (value instanceof XmlNode ? 'RTF' : typeName(value))),
};
