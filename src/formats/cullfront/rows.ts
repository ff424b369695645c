// The five kinds of row, and how each is made from its fields. lines.ts splits a file into those fields.
import { type Diagnostic, diagnostic, fail } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import { startOf, type StringValue, type TermReader, type Value } from '../../languages/terms.js';
import type { RowKind } from './lines.js';
import { attributeProblem, checkSpelling, isSwapStyle } from './spelling.js';

export interface Attribute {
  readonly name: string;
  /** Absent for `n("name")`. */
  readonly value?: StringValue;
  readonly source: SourceText;
}

export interface KeyedRow {
  readonly id: StringValue;
  readonly source: SourceText;
}

export interface TreeRow extends KeyedRow {
  readonly children: readonly StringValue[];
}

/** An HTMX or an Alpine row: both only add attributes. */
export interface AttributeRow extends KeyedRow {
  readonly attributes: readonly Attribute[];
}

export interface ElementRow extends AttributeRow {
  readonly tag: string;
  readonly contents: readonly StringValue[];
}

export interface BuildRow {
  readonly source: SourceText;
  readonly output: StringValue;
  /** Tree, element, HTMX and Alpine file. */
  readonly tables: readonly StringValue[];
}

export const HEAD = '!';
export const BODY = '~';

const METHODS = ['get', 'post', 'put', 'patch', 'delete'];
const TAG_NAME = /^[A-Za-z][\w:.-]*$/;
const ATTRIBUTE_NAME = /^[^\s"'<>/=\p{Cc}]+$/u;

type Report = (fault: Diagnostic) => void;

function string(value: Value | undefined, reader: TermReader): StringValue {
  if (value?.type === 'string') return value;
  return reader.fail('A value in double quotes is expected here.', value ? startOf(value) : reader.offset);
}

/** A tag or a method may be a bare word. */
function word(value: Value | undefined, reader: TermReader): StringValue {
  return value?.type === 'word' ? { ...value, type: 'string', raw: value.text } : string(value, reader);
}

function list(value: Value | undefined, reader: TermReader): readonly Value[] {
  return value?.type === 'list'
    ? value.items
    : reader.fail('A list in [ ] is expected here.', value ? startOf(value) : reader.offset);
}

function refuse(message: string, value: StringValue, { source }: TermReader): never {
  return fail('invalid-row', message, locationAt(source, value.offset));
}

function keyed(id: StringValue, reader: TermReader): KeyedRow {
  return id.text === '' ? refuse('This row has no ID. Start it with one.', id, reader) : { id, source: reader.source };
}

function readItems(
  value: Value | undefined,
  reader: TermReader,
  report: Report,
): Pick<ElementRow, 'attributes' | 'contents'> {
  const { source } = reader;
  const attributes: Attribute[] = [];
  const contents: StringValue[] = [];
  for (const item of list(value, reader)) {
    const kind = item.type === 'term' ? item.name : '';
    if (item.type !== 'term' || !/^(?:nv|n|v)$/.test(kind) || item.args.length !== (kind === 'nv' ? 2 : 1)) {
      return reader.fail('An item is nv("name", "value"), n("name") or v("content").', startOf(item));
    }
    const first = string(item.args[0], reader);
    if (kind === 'v') contents.push(first);
    else if (!ATTRIBUTE_NAME.test(first.text)) {
      refuse(
        `${quote(first.text)} cannot be an attribute's name. Leave out spaces, quotes and < > / =.`,
        first,
        reader,
      );
    } else if (first.text.toLowerCase() === 'id') {
      report(
        diagnostic(
          'ignored-item',
          "The id comes from the row's own ID, so this item is ignored. Remove it.",
          locationAt(source, item.offset),
        ),
      );
    } else {
      checkSpelling('attribute', first, source, report);
      const value = kind === 'nv' ? string(item.args[1], reader) : undefined;
      const problem = attributeProblem(first.text, value?.text, attributes);
      if (problem) {
        report(diagnostic('misplaced-value', problem, locationAt(source, item.offset), { subject: first.text }));
      }
      attributes.push({ name: first.text, value, source });
    }
  }
  return { attributes, contents };
}

function readAttributes(value: Value | undefined, reader: TermReader, report: Report): readonly Attribute[] {
  const { attributes, contents } = readItems(value, reader, report);
  for (const content of contents) {
    const message = 'This file only adds attributes, so this content is ignored. Move it to the element file.';
    report(diagnostic('ignored-item', message, locationAt(reader.source, content.offset)));
  }
  return attributes;
}

export const BUILD_ROWS: RowKind<BuildRow> = {
  name: 'the build',
  shape: '"index.html","tree.txt","elements.txt","htmx.txt","alpine.txt"',
  fields: 4,
  bareFirst: false,
  make: (output, fields, reader) => ({
    source: reader.source,
    output,
    tables: fields.map((field) => string(field, reader)),
  }),
};

export const TREE_ROWS: RowKind<TreeRow> = {
  name: 'a tree',
  shape: 'parent,["child","child"]',
  fields: 1,
  bareFirst: true,
  make: (id, [children], reader) => ({
    ...keyed(id, reader),
    children: list(children, reader).map((child) => string(child, reader)),
  }),
};

export const ELEMENT_ROWS: RowKind<ElementRow> = {
  name: 'an element',
  shape: 'id,"tag",[nv("name","value"),n("name"),v("content")]',
  fields: 2,
  bareFirst: true,
  make(id, [written, items], reader, report) {
    const tag = word(written, reader);
    if (!TAG_NAME.test(tag.text) && id.text !== HEAD && id.text !== BODY) {
      refuse(`${quote(tag.text)} cannot be a tag. Write a name such as "div", or "t" for bare content.`, tag, reader);
    }
    checkSpelling('tag', tag, reader.source, report);
    return { ...keyed(id, reader), tag: tag.text, ...readItems(items, reader, report) };
  },
};

export const HTMX_ROWS: RowKind<AttributeRow> = {
  name: 'an HTMX',
  shape: 'id,"trigger","method","url","target","swap",[nv("name","value")]',
  fields: 6,
  bareFirst: true,
  make(id, [trigger, written, url, target, swap, extra], reader, report) {
    const { source } = reader;
    const method = word(written, reader);
    const verb = method.text.toLowerCase().replace(/^hx-/, '');
    if (method.text !== '' && !METHODS.includes(verb)) {
      refuse(
        `There is no method ${quote(method.text)}.${didYouMean(verb, METHODS)} Known: ${METHODS.join(', ')}.`,
        method,
        reader,
      );
    }
    const unlessEmpty = (name: string, field: Value | undefined): Attribute[] => {
      const value = string(field, reader);
      return value.text === '' ? [] : [{ name, value, source }];
    };
    const request = { name: `hx-${verb}`, value: string(url, reader), source };
    if (verb === '' && /[./]/.test(request.value.text)) {
      const message =
        'This row has no method, so its URL is left out and nothing is requested. Add one, such as "get".';
      report(diagnostic('ignored-item', message, locationAt(source, method.offset)));
    }
    const { text: selector, offset } = string(target, reader);
    if (isSwapStyle(selector)) {
      const message = `${quote(selector)} is a swap style, and stands in the place of the target. The target comes first.`;
      report(diagnostic('misplaced-value', message, locationAt(source, offset), { subject: selector }));
    }
    checkSpelling('trigger', string(trigger, reader), source, report);
    checkSpelling('swap style', string(swap, reader), source, report);
    const attributes = [
      ...unlessEmpty('hx-trigger', trigger),
      ...(verb === '' ? [] : [request]),
      ...unlessEmpty('hx-target', target),
      ...unlessEmpty('hx-swap', swap),
      ...readAttributes(extra, reader, report),
    ];
    return { ...keyed(id, reader), attributes };
  },
};

export const ALPINE_ROWS: RowKind<AttributeRow> = {
  name: 'an Alpine',
  shape: 'id,[nv("name","value"),n("name")]',
  fields: 1,
  bareFirst: true,
  make: (id, [items], reader, report) => ({ ...keyed(id, reader), attributes: readAttributes(items, reader, report) }),
};
