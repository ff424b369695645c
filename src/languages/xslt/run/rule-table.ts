import type { NodeKind, XmlNode } from '../xml/tree.js';
import type { NodeTest } from '../xpath/syntax.js';
import type { Rule } from './program.js';

interface Shelf {
  readonly named: Map<string, Rule[]>;
  readonly unnamed: Rule[];
}

/** The template rules of one mode, indexed by the kind and name of the nodes that they can match. */
export class RuleTable {
  readonly #entries: { rule: Rule; test: NodeTest }[] = [];
  readonly #shelves = new Map<NodeKind, Shelf>();

  /** Rules are added in the order of the stylesheet, before any is looked up. */
  add(rule: Rule, test: NodeTest): void {
    this.#entries.push({ rule, test });
  }

  /** The rules that may match, best first. Among equals the last in the stylesheet wins. */
  candidates(node: XmlNode): readonly Rule[] {
    const { named, unnamed } = this.#shelves.get(node.kind) ?? this.#shelve(node.kind);
    return named.get(node.name.key) ?? unnamed;
  }

  #shelve(kind: NodeKind): Shelf {
    const shelf: Shelf = { named: new Map(), unnamed: [] };
    const ranked = this.#entries
      .filter(({ test }) => (test.kind ?? kind) === kind)
      .reverse()
      .sort((a, b) => b.rule.precedence - a.rule.precedence || b.rule.priority - a.rule.priority);
    for (const { rule, test } of ranked) {
      if (test.key === undefined) for (const rules of [shelf.unnamed, ...shelf.named.values()]) rules.push(rule);
      else if (shelf.named.has(test.key)) shelf.named.get(test.key)?.push(rule);
      else shelf.named.set(test.key, [...shelf.unnamed, rule]);
    }
    this.#shelves.set(kind, shelf);
    return shelf;
  }
}
