import { createHash } from 'node:crypto';
import { fail } from '../../../diagnostics/diagnostic.js';
import { didYouMean, quote } from '../../../diagnostics/suggest.js';
import { unknownName } from '../faults.js';
import type { ExtensionFunction } from '../options.js';
import { formatNumber } from '../output/format-number.js';
import { resolveDocument } from '../run/documents.js';
import { keyIndex } from '../run/keys.js';
import type { Frame } from '../run/program.js';
import { type Name, nameKey, NO_NAME } from '../xml/names.js';
import { spansAt } from '../xml/origins.js';
import { NO_NODES, type XmlDocument, XmlNode } from '../xml/tree.js';
import { type Compiled, type Evaluate, textOf } from '../xpath/context.js';
import { toNodes, toNumber, toString } from '../xpath/convert.js';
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
import { isNodeSet, typeName } from '../xpath/values.js';
import { resolveName } from './reading.js';
import { isInstructionName, XSLT_NAMESPACE } from './vocabulary.js';

const EXSLT_COMMON = 'http://exslt.org/common';

/** The stylesheet element that holds a call. It gives the namespaces and the base for `document()`. */
export type FunctionSite = XmlNode;

/** Under XSLT, each XPath context is a frame: expressions start from one, and `fork` keeps the class. */
export function inFrame<Result>(evaluate: (frame: Frame) => Result): Evaluate<Result> {
  return evaluate as Evaluate<Result>;
}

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
      const select = toNodes(argument);
      return string(
        inFrame((frame) => {
          const [node] = select(frame);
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
        return (prefix ? uri : site.namespaces.get('')) === XSLT_NAMESPACE && isInstructionName(local);
      });
    }),

  'function-available': (site) =>
    define(1, 1, (argument) => {
      const nameOf = nameArgument(argument, site);
      return boolean(
        inFrame((frame) => {
          const name = nameOf(frame);
          return (builtInFunction(name, site) ?? findExtension(name, frame)) !== undefined;
        }),
      );
    }),
};

const EXSLT_FUNCTIONS: Record<string, (site: FunctionSite) => FunctionDefinition> = {
  'node-set': (site) =>
    define(1, 1, ({ evaluate }) =>
      nodes(
        inFrame((frame) => {
          const value = evaluate(frame);
          if (isNodeSet(value)) return value;
          if (value instanceof XmlNode) return [value];
          const builder = frame.run.newTree(site);
          const text = textOf(value, frame.run);
          builder.text(text, site, spansAt('computed', text.length, site));
          return builder.finish().root.children;
        }),
      ),
    ),

  'object-type': () =>
    define(1, 1, ({ evaluate }) =>
      string((context) => {
        const value = evaluate(context);
        return value instanceof XmlNode ? 'RTF' : typeName(value);
      }),
    ),
};

function own<Item>(table: Readonly<Record<string, Item>> | undefined, name: string): Item | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

export function builtInFunction({ uri, local }: Name, site: FunctionSite): FunctionDefinition | undefined {
  if (uri === '') return CORE_FUNCTIONS.get(local) ?? own(XSLT_FUNCTIONS, local)?.(site);
  return uri === EXSLT_COMMON ? own(EXSLT_FUNCTIONS, local)?.(site) : undefined;
}

export function builtInNames(uri: string): string[] {
  if (uri === '') return [...CORE_FUNCTIONS.keys(), ...Object.keys(XSLT_FUNCTIONS)];
  return uri === EXSLT_COMMON ? Object.keys(EXSLT_FUNCTIONS) : [];
}

export function findExtension({ uri, local }: Name, { run }: Frame): ExtensionFunction | undefined {
  return own(own(run.options.extensions, uri), local);
}
