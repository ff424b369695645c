import type { Frame } from '../run/program.js';
import type { Transformation } from '../run/transformation.js';
import { spansAt } from '../xml/origins.js';
import type { TreeBuilder } from '../xml/tree-builder.js';
import { XmlNode } from '../xml/tree.js';
import { type Compiled, textOf } from '../xpath/context.js';
import { numberOf } from '../xpath/convert.js';
import { asNodeSet, type NodeSet, type Value } from '../xpath/values.js';

/** What each type of result is in JavaScript. */
interface Results {
  string: string;
  number: number;
  boolean: boolean;
  nodes: NodeSet;
  any: Value;
}

export interface ExsltFunction {
  readonly type: Compiled['type'];
  readonly arity: readonly [least: number, most: number];
  readonly apply: (call: ExsltCall, ...args: Value[]) => Value;
}

export type ExsltModule = Readonly<Record<string, ExsltFunction>>;

export function returning<Type extends keyof Results>(
  type: Type,
  arity: ExsltFunction['arity'],
  apply: (call: ExsltCall, ...args: Value[]) => Results[Type],
): ExsltFunction {
  return { type, arity, apply };
}

/** One call of an EXSLT function. It converts arguments, and counts that work against the step limit. */
export class ExsltCall {
  readonly run: Transformation;

  constructor(
    { run }: Frame,
    /** The stylesheet element that holds the call. */
    readonly site: XmlNode,
  ) {
    this.run = run;
  }

  text(value: Value): string {
    const text = textOf(value, this.run);
    this.run.spend(1 + (text.length >> 2));
    return text;
  }

  number(value: Value): number {
    return numberOf(value, this.run);
  }

  /** As in xsltproc, a result tree fragment counts as its root. */
  nodes(value: Value): NodeSet {
    const nodes = value instanceof XmlNode ? [value] : asNodeSet(value);
    this.run.spend(nodes.length);
    return nodes;
  }

  /** Pays for a string before it is made. */
  reserve(length: number): void {
    this.run.checkLength(length);
    this.run.spend(length >> 2);
  }

  /** The top-level nodes of a new tree. */
  build(fill: (tree: TreeBuilder, addText: (text: string) => void) => void): NodeSet {
    const { run, site } = this;
    const tree = run.newTree(site);
    fill(tree, (text) => tree.text(text, site, run.tracing ? spansAt('computed', text.length, site) : undefined));
    return tree.finish().root.children;
  }
}
