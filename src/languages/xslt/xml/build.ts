import type { MappedText } from '../../../diagnostics/mapped-text.js';
import { makeName, type Name, NO_NAMESPACES } from './names.js';
import { TreeBuilder } from './tree-builder.js';
import { NOWHERE, type XmlDocument } from './tree.js';

/** An element without a namespace, as plain data. The caller sees to it that names pass `isXmlName`. */
export interface ElementData {
  readonly name: string;
  readonly attributes?: Readonly<Record<string, string>>;
  readonly children?: readonly (ElementData | MappedText | string)[];
}

/** Builds a document in code. `path` is the base for `document()`, and seeds `generate-id()`. */
export function buildXml(top: ElementData, path: string): XmlDocument {
  const builder = new TreeBuilder(path, NOWHERE);
  const names = new Map<string, Name>();
  const nameOf = (local: string): Name => {
    let name = names.get(local);
    if (!name) names.set(local, (name = makeName(local)));
    return name;
  };
  // In reverse order; `undefined` stands for an end tag.
  const pending: (ElementData | MappedText | string | undefined)[] = [top];
  while (pending.length > 0) {
    const item = pending.pop();
    if (item === undefined) builder.close();
    else if (typeof item === 'string') builder.text(item, NOWHERE);
    else if ('text' in item) builder.text(item.text, NOWHERE, [...item.spans]);
    else {
      builder.open(nameOf(item.name), NO_NAMESPACES, NOWHERE);
      for (const [name, value] of Object.entries(item.attributes ?? {})) {
        builder.newAttribute(nameOf(name), value, NOWHERE);
      }
      pending.push(undefined);
      for (const child of item.children?.toReversed() ?? []) pending.push(child);
    }
  }
  return builder.finish();
}
