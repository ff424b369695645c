import { fail } from '../../../diagnostics/diagnostic.js';
import { addTo } from '../../../system/multimap.js';
import type { XmlDocument, XmlNode } from '../xml/tree.js';
import { textOf } from '../xpath/context.js';
import { isNodeSet, type NodeSet } from '../xpath/values.js';
import { Frame, type Key } from './program.js';
import { perTransform, type Transformation } from './transformation.js';

type Index = ReadonlyMap<string, NodeSet>;

class PerKeyAndDocument<Item> {
  readonly #tables = new WeakMap<Key, WeakMap<XmlDocument, Item>>();

  of(key: Key): WeakMap<XmlDocument, Item> {
    let table = this.#tables.get(key);
    if (!table) this.#tables.set(key, (table = new WeakMap()));
    return table;
  }
}

const shared = new PerKeyAndDocument<{ index: Index; steps: number }>();
const usedBy = perTransform(() => new PerKeyAndDocument<Index | 'building'>());

/** The nodes of a document by their values for a key. */
export function keyIndex(key: Key, document: XmlDocument, run: Transformation): Index {
  const used = usedBy(run).of(key);
  const known = used.get(document);
  if (known === 'building') fail('xslt-error', 'A key is defined in terms of itself. Remove key() from its xsl:key.');
  if (known) return known;
  let built = shared.of(key).get(document);
  // A shared index is charged as if it were built anew, so that a limit does not depend on what ran before.
  if (built && run.steps + built.steps <= run.limits.steps) {
    run.spend(built.steps);
  } else {
    const { at, steps } = run;
    used.set(document, 'building');
    built = { index: buildIndex(key, document, run), steps: run.steps - steps };
    run.at = at;
    if (key.isPure) shared.of(key).set(document, built);
  }
  used.set(document, built.index);
  return built.index;
}

function buildIndex(key: Key, document: XmlDocument, run: Transformation): Index {
  const index = new Map<string, XmlNode[]>();
  for (const node of document.nodes) {
    const frame = new Frame(run, node, 1, 1, [], undefined);
    for (const { matches, use } of key.definitions) {
      if (!matches(node, frame)) continue;
      const value = use(frame);
      for (const item of isNodeSet(value) ? value : [value]) {
        const text = textOf(item, run);
        run.spend(2);
        if (index.get(text)?.at(-1) !== node) addTo(index, text, node);
      }
    }
  }
  return index;
}
