import {
  type Alias,
  type Document,
  type ErrorCode,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Node,
  parseDocument,
  visit,
  type YAMLError,
} from 'yaml';
import { type Diagnostic, diagnostic, fail } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import { dataOf, entriesOf, type Field, placeOf } from './fields.js';
import { DRAFT_KEYS, knownKey } from './keys.js';

/** A top-level key with a value that has no quotes. */
const PLAIN_VALUE = /^([\w-]+:[ \t]+)([\p{L}\p{N}].*)/gmu;
/** A private-use character that stands in for a colon while the library parses, so that offsets stay the same. */
const HIDDEN_COLON = '\uF03A';
const MAX_DEPTH = 100;
/** Aliases can multiply a few lines into millions of values. */
const MAX_ALIASED_VALUES = 100_000;

/** An aliased text counts as one value for so many characters. */
const CHARACTERS_PER_VALUE = 100;

const ADVICE: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: 'Indent with spaces.',
  MISSING_CHAR: 'Look for a missing quote, a missing space after a colon, or a missing --- below front matter.',
  MULTILINE_IMPLICIT_KEY: 'Each key needs a colon and a space after it, and front matter needs a --- below it.',
};

/** What each alias stands for. The library would search the whole document anew for each use. */
function aliasesOf(document: Document): Map<Alias, Node | undefined> {
  const anchors = new Map<string, Node>();
  const aliases = new Map<Alias, Node | undefined>();
  visit(document, {
    Node(_, node) {
      if (isAlias(node)) aliases.set(node, anchors.get(node.source));
      else if (node.anchor) anchors.set(node.anchor, node);
    },
  });
  return aliases;
}

/** Of a key that is written twice, YAML keeps the last value. Letter case does not set two known keys apart. */
function reportRepeatedKeys(
  pairs: readonly (readonly [string, Field])[],
  isTop: boolean,
  report: (warning: Diagnostic) => void,
): void {
  const seen = new Map<string, Field>();
  for (const [key, field] of pairs) {
    const name = (isTop ? knownKey(key) : undefined) ?? key;
    const first = seen.get(name);
    seen.set(name, field);
    if (!first || key === '<<' || JSON.stringify(dataOf(first)) === JSON.stringify(dataOf(field))) continue;
    const message = `${quote(name)} is given twice, and only one of the values counts. Remove the other${isTop ? '' : ', or start a new row with "-"'}.`;
    const details = { subject: name, related: [placeOf(first)] };
    if (isTop && DRAFT_KEYS.has(name)) fail('syntax-error', message, placeOf(field), details);
    report(diagnostic('ignored-value', message, placeOf(field), details));
  }
}

/**
 * The YAML in a stretch of a file. Dates stay text. `report` is for front matter: it hears of keys that are given twice,
 * and makes `title: One: two`, which YAML forbids, a mere warning.
 */
export function parseYaml(
  source: SourceText,
  start = 0,
  end = source.text.length,
  report?: (warning: Diagnostic) => void,
): Field {
  let text = source.text.slice(start, end).replace(/\r(?!\n)/g, '\n');
  if (report) {
    text = text.replace(PLAIN_VALUE, (line, key: string, rest: string, offset: number) => {
      const [value = ''] = rest.split(/\s#/);
      if (!/:(?:\s|$)/.test(value)) return line;
      const message = 'This value holds ": ", which YAML allows only in quotes. Put quotes round it.';
      report(diagnostic('unquoted-value', message, locationAt(source, start + offset + key.length)));
      return key + rest.replaceAll(':', HIDDEN_COLON);
    });
  }
  const document = parseDocument(text, { prettyErrors: false, uniqueKeys: false });
  // Microsoft's tools write `- %` for an alias of that name, and the parser still reads the value as text.
  const isPercent = ({ code, pos }: YAMLError): boolean => code === 'BAD_SCALAR_START' && text[pos[0]] === '%';
  for (const { pos } of document.errors.filter(isPercent)) {
    const message = 'This value starts with "%", which YAML allows only in quotes. Put quotes round it.';
    report?.(diagnostic('unquoted-value', message, locationAt(source, start + pos[0])));
  }
  const error = document.errors.find((found) => !report || !isPercent(found));
  if (error?.code === 'RESOURCE_EXHAUSTION') {
    fail('limit-exceeded', 'The YAML nests too deeply. Check that its brackets pair up.', locationAt(source, start));
  }
  if (error) {
    const cause = error.code === 'MULTIPLE_DOCS' ? 'It holds several documents' : error.message.replace(/\.$/, '');
    const advice = ADVICE[error.code] ?? 'Put quotes round a value that holds ": " or starts with a sign.';
    fail('syntax-error', `This is not valid YAML: ${cause}. ${advice}`, locationAt(source, start + error.pos[0]));
  }

  let budget = text.length + MAX_ALIASED_VALUES;
  let aliases: Map<Alias, Node | undefined> | undefined;
  function fieldOf(node: unknown, outerOffset: number, depth: number): Field {
    const offset = isNode(node) && node.range ? start + node.range[0] : outerOffset;
    if (isScalar(node)) budget -= (node.source?.length ?? 0) / CHARACTERS_PER_VALUE;
    if (depth > MAX_DEPTH || budget-- < 0) {
      const message = 'The YAML nests too deeply or repeats too much. Look for an alias that holds itself.';
      fail('limit-exceeded', message, locationAt(source, offset));
    }
    const inner = (child: unknown): Field => fieldOf(child, offset, depth + 1);
    if (isAlias(node)) {
      const anchored = (aliases ??= aliasesOf(document)).get(node);
      if (!anchored && report) {
        const message = 'YAML takes a value that starts with * for an alias, so it is lost. Put quotes round it.';
        report(diagnostic('unquoted-value', message, locationAt(source, offset)));
      }
      return inner(anchored);
    }
    if (isSeq(node)) return { source, offset, value: node.items.map(inner) };
    if (isMap(node)) {
      const pairs = node.items.map(
        ({ key, value }) => [isScalar(key) ? (key.source ?? '') : '', inner(value)] as const,
      );
      if (report) reportRepeatedKeys(pairs, depth === 0, report);
      const merged = pairs.flatMap(([key, value]) => (key === '<<' ? [...(entriesOf(value) ?? [])] : []));
      return { source, offset, value: new Map([...merged, ...pairs.filter(([key]) => key !== '<<')]) };
    }
    if (!isScalar(node)) return { source, offset, value: null };
    const { value } = node;
    if (typeof value === 'number' && Number.isFinite(value)) return { source, offset, value, written: node.source };
    if (typeof value === 'boolean') return { source, offset, value, written: node.source };
    if (value === null) return { source, offset, value };
    return {
      source,
      offset: offset + Number(node.type?.startsWith('QUOTE') ?? 0),
      value: (node.source ?? '').replaceAll(HIDDEN_COLON, ':'),
    };
  }
  return fieldOf(document.contents, start, 0);
}
