import { type AnyNode, type Element, hasChildren, isTag } from 'domhandler';
import { parse, parseFragment } from 'parse5';
import { adapter } from 'parse5-htmlparser2-tree-adapter';
import { valueOffset } from '../../languages/html/attributes.js';
import type { CheckedFile } from '../site.js';

/** A file's elements in document order, as a browser builds them: with the implied `<tbody>` and the like. */
export interface ElementTree {
  readonly html: string;
  readonly elements: readonly Element[];
}

export function descendants(root: AnyNode): Element[] {
  const found: Element[] = [];
  const pending = hasChildren(root) ? root.children.toReversed() : [];
  for (let node; (node = pending.pop());) {
    if (isTag(node)) found.push(node);
    if (hasChildren(node)) for (const child of node.children.toReversed()) pending.push(child);
  }
  return found;
}

/** The content of a `<template>` is taken to be shown where the template stands, as Alpine and Vue do it. */
export function parentOf({ parent }: Element): Element | undefined {
  const outer = parent && !isTag(parent) ? parent.parent : parent;
  return outer && isTag(outer) ? outer : undefined;
}

export function siblingOf(element: Element, side: 'next' | 'prev'): Element | undefined {
  let node: AnyNode | null = element[side];
  while (node && !isTag(node)) node = node[side];
  return node ?? undefined;
}

const trees = new WeakMap<CheckedFile, ElementTree>();

export function treeOf(file: CheckedFile): ElementTree {
  let tree = trees.get(file);
  if (!tree) {
    const html = file.text();
    const options = { treeAdapter: adapter, sourceCodeLocationInfo: true, scriptingEnabled: false };
    const root = file.facts?.whole ? parse(html, options) : parseFragment(html, options);
    trees.set(file, (tree = { html, elements: descendants(root) }));
  }
  return tree;
}

export function htmxValue(element: Element, name: string): string | undefined {
  return element.attribs[name] ?? element.attribs[`data-${name}`];
}

export function htmxOffset({ html }: ElementTree, element: Element, name: string): number {
  const spelled = name in element.attribs ? name : `data-${name}`;
  const location = adapter.getNodeSourceCodeLocation(element);
  const start = location?.attrs?.[spelled]?.startOffset;
  return start === undefined ? (location?.startOffset ?? 0) : valueOffset(html, start, spelled);
}

const VERBS = ['hx-get', 'hx-post', 'hx-put', 'hx-patch', 'hx-delete'];

/** The elements that send a request and inherit the attribute `name` from `owner`, which may be one of them. */
export function requestersOf(owner: Element, name: string): Element[] {
  const blocks = (element: Element): boolean =>
    htmxValue(element, 'hx-disinherit')
      ?.split(/\s+/)
      .some((word) => word === '*' || word === name) ?? false;
  const inherits = (element: Element): boolean => {
    for (let step: Element | undefined = element; step; step = parentOf(step)) {
      if (step !== element && blocks(step)) return false;
      if (htmxValue(step, name) !== undefined) return step === owner;
    }
    return false;
  };
  return [owner, ...descendants(owner)].filter(
    (element) => VERBS.some((verb) => htmxValue(element, verb) !== undefined) && inherits(element),
  );
}
