import type { NodeKind, XmlNode } from '../xml/tree.js';
import type { NodeTest } from '../xpath/syntax.js';
import type { Rule } from './program.js';

/** The rules for one kind of node, best first. */
interface RuleIndex {
  readonly named: Map<string, Rule[]>;
  readonly unnamed: Rule[];
}

/** The template rules of one mode, indexed by the kind and name of the nodes that they can match. */
export class RuleTable {
  readonly #entries: { rule: Rule; test: NodeTest }[] = [];
  readonly #indexes = new Map<NodeKind, RuleIndex>();

  /** Rules are added in the order of the stylesheet, before any is looked up. */
  add(rule: Rule, test: NodeTest): void {
    this.#entries.push({ rule, test });
  }

  /** The rules that may match, best first. Among equals the last in the stylesheet wins. */
  candidates(node: XmlNode): readonly Rule[] {
    const { named, unnamed } = this.#indexes.get(node.kind) ?? this.#buildIndex(node.kind);
    return named.get(node.name.key) ?? unnamed;
  }

  #buildIndex(kind: NodeKind): RuleIndex {
    const index: RuleIndex = { named: new Map(), unnamed: [] };
    const ranked = this.#entries
      .filter(({ test }) => (test.kind ?? kind) === kind)
      .reverse()
      .sort((a, b) => b.rule.precedence - a.rule.precedence || b.rule.priority - a.rule.priority);
    for (const { rule, test } of ranked) {
      if (test.key === undefined) for (const rules of [index.unnamed, ...index.named.values()]) rules.push(rule);
      else if (index.named.has(test.key)) index.named.get(test.key)?.push(rule);
      else index.named.set(test.key, [...index.unnamed, rule]);
    }
    this.#indexes.set(kind, index);
    return index;
  }
}
