// The functions that XSLT adds to XPath, and the lookup of any built-in function by its name.
import { createHash } from 'node:crypto';
import { fail } from '../../../diagnostics/diagnostic.js';
import { didYouMean, quote } from '../../../diagnostics/suggest.js';
import { EXSLT_MODULES, exsltFunction } from '../exslt/index.js';
import { EXSLT } from '../exslt/namespaces.js';
import { unknownName } from '../faults.js';
import type { ExtensionFunction } from '../options.js';
import { formatNumber } from '../output/format-number.js';
import { resolveDocument } from '../run/documents.js';
import { keyIndex } from '../run/keys.js';
import { type Frame, inFrame, type Program } from '../run/program.js';
import { type Name, nameKey, NO_NAME } from '../xml/names.js';
import { NO_NODES, type XmlDocument, XmlNode } from '../xml/tree.js';
import { type Compiled, type Evaluate, textOf } from '../xpath/context.js';
import { toFirstNode, toNodes, toNumber, toString } from '../xpath/convert.js';
import {
  boolean,
  CONTEXT_NODE,
  CORE_FUNCTIONS,
  define,
  type FunctionDefinition,
  nodes,
  string,
} from '../xpath/functions.js';
import { inDocumentOrder } from '../xpath/order.js';
import { isNodeSet } from '../xpath/values.js';
import { resolveName } from './reading.js';
import { isInstructionName, XSLT_NAMESPACE } from './vocabulary.js';

/** The stylesheet element that holds a call. It gives the namespaces and the base for `document()`. */
export type FunctionSite = XmlNode;

/** An argument that holds a qualified name. */
function nameArgument(argument: Compiled, { namespaces }: FunctionSite): Evaluate<Name> {
  const text = toString(argument);
  let last: { written: string; name: Name } | undefined;
  return (context) => {
    const written = text(context);
    if (last?.written !== written) {
      last = { written, name: resolveName(written, namespaces, (message) => fail('xslt-error', message)) };
    }
    return last.name;
  };
}

export function lookUp<Item>(table: ReadonlyMap<string, Item>, what: string, { key, qualified }: Name): Item {
  const item = table.get(key);
  if (item) return item;
  const advice = didYouMean(key, table.keys()) || ' Declare it at the top level of the stylesheet.';
  return unknownName(`There is no ${what} named ${quote(qualified)}.${advice}`, qualified);
}

const pathTags = new WeakMap<XmlDocument, string>();

/** The path's hash keeps apart the ids of two transforms whose results end up on one page. */
function generateId(node: XmlNode, { run }: Frame): string {
  const { document } = node;
  const tag = pathTags.get(document) ?? createHash('sha256').update(document.path).digest('hex').slice(0, 4);
  pathTags.set(document, tag);
  return `id${tag}${run.rank(document)}n${node.order}${node.kind === 'namespace' ? `s${node.index}` : ''}`;
}

const SYSTEM_PROPERTIES = new Map<string, string | number>([
  [nameKey(XSLT_NAMESPACE, 'version'), 1],
  [nameKey(XSLT_NAMESPACE, 'vendor'), 'Pagekiln'],
]);

const EXTENSION_ELEMENTS = [nameKey(EXSLT.common, 'document'), nameKey(EXSLT.functions, 'result')];

const XSLT_FUNCTIONS: Record<string, (site: FunctionSite) => FunctionDefinition> = {
  current: () => define(0, 0, () => nodes(inFrame((frame) => [frame.current]))),

  document: (site) =>
    define(1, 2, ({ evaluate }, baseArgument?: Compiled) => {
      const selectBase = baseArgument && toNodes(baseArgument);
      return nodes(
        inFrame((frame) => {
          const value = evaluate(frame);
          const base = selectBase?.(frame)[0]?.document;
          const found = (isNodeSet(value) ? value : [value]).flatMap((item) => {
            const own = item instanceof XmlNode && item !== value ? item.document : site.document;
            return resolveDocument(textOf(item, frame.run), base ?? own, frame.run) ?? [];
          });
          for (const node of found) frame.run.rank(node.document);
          return inDocumentOrder(found, frame.run);
        }),
      );
    }),

  key: (site) =>
    define(2, 2, (nameText, { evaluate }) => {
      const name = nameArgument(nameText, site);
      return nodes(
        inFrame((frame) => {
          const { run } = frame;
          const key = lookUp(run.program.keys, 'key', name(frame));
          const value = evaluate(frame);
          const index = keyIndex(key, frame.node.document, run);
          if (!isNodeSet(value)) return index.get(textOf(value, run)) ?? NO_NODES;
          const texts = [...new Set(value.map((node) => textOf(node, run)))];
          const lists = texts.map((text) => index.get(text) ?? NO_NODES);
          if (lists.length <= 1) return lists[0] ?? NO_NODES;
          run.spend(lists.reduce((sum, list) => sum + list.length, value.length));
          return inDocumentOrder(lists.flat(), run);
        }),
      );
    }),

  'format-number': (site) =>
    define(2, 3, (valueArgument, patternArgument, formatName?: Compiled) => {
      const [number, pattern] = [toNumber(valueArgument), toString(patternArgument)];
      const name = formatName && nameArgument(formatName, site);
      return string(
        inFrame((frame) => {
          const [value, text] = [number(frame), pattern(frame)];
          frame.run.spend(20 + 4 * text.length);
          return formatNumber(
            value,
            text,
            lookUp(frame.run.program.decimalFormats, 'decimal format', name?.(frame) ?? NO_NAME),
          );
        }),
      );
    }),

  'unparsed-entity-uri': () =>
    define(1, 1, (argument) => {
      const name = toString(argument);
      return string((context) => context.node.document.unparsedEntities.get(name(context)) ?? '');
    }),

  'generate-id': () =>
    define(0, 1, (argument = CONTEXT_NODE) => {
      const select = toFirstNode(argument);
      return string(
        inFrame((frame) => {
          const node = select(frame);
          return node ? generateId(node, frame) : '';
        }),
      );
    }),

  'system-property': (site) =>
    define(1, 1, (argument) => {
      const name = nameArgument(argument, site);
      return { type: 'any', evaluate: (context) => SYSTEM_PROPERTIES.get(name(context).key) ?? '' };
    }),

  'element-available': (site) =>
    define(1, 1, (argument) => {
      const name = nameArgument(argument, site);
      return boolean((context) => {
        const { prefix, uri, local } = name(context);
        const namespace = prefix ? uri : (site.namespaces.get('') ?? '');
        if (namespace === XSLT_NAMESPACE) return isInstructionName(local);
        return EXTENSION_ELEMENTS.includes(nameKey(namespace, local));
      });
    }),

  'function-available': (site) =>
    define(1, 1, (argument) => {
      const nameOf = nameArgument(argument, site);
      return boolean(
        inFrame((frame) => {
          const name = nameOf(frame);
          const defined = frame.run.program.functions.get(name.key);
          return (defined ?? builtInFunction(name, site) ?? findExtension(name, frame)) !== undefined;
        }),
      );
    }),
};

function own<Item>(table: Readonly<Record<string, Item>> | undefined, name: string): Item | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

export function builtInFunction({ uri, local }: Name, site: FunctionSite): FunctionDefinition | undefined {
  if (uri === '') return CORE_FUNCTIONS.get(local) ?? own(XSLT_FUNCTIONS, local)?.(site);
  return exsltFunction(uri, local, site);
}

export function unprefixedFunctionNames(): string[] {
  return [...CORE_FUNCTIONS.keys(), ...Object.keys(XSLT_FUNCTIONS)];
}

/** A call of the host's or the stylesheet's own function may do anything, and `document()` reads a file. */
export function hasEffects({ uri, key }: Name, { functions }: Program): boolean {
  return uri === '' ? key === 'document' : functions.has(key) || !EXSLT_MODULES.has(uri);
}

export function findExtension({ uri, local }: Name, { run }: Frame): ExtensionFunction | undefined {
  return own(own(run.options.extensions, uri), local);
}
