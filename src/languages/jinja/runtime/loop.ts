import { equals } from '../values/compare.js';
import { type Call, itemsOf, JinjaObject, templateError, Tuple, Undefined, type Value } from '../values/core.js';
import { bindArguments, JinjaFunction, refuseKeywords } from '../values/functions.js';
import { iterate, sizeOf } from '../values/sequences.js';

const ATTRIBUTES = new Map<string, (loop: Loop) => Value>(
  Object.entries<(loop: Loop) => Value>({
    index: (loop) => loop.index + 1,
    index0: (loop) => loop.index,
    revindex: (loop) => loop.size() - loop.index,
    revindex0: (loop) => loop.size() - loop.index - 1,
    first: (loop) => loop.index === 0,
    last: (loop) => loop.itemAt(loop.index + 1) === undefined,
    length: (loop) => loop.size(),
    depth: (loop) => loop.depth + 1,
    depth0: (loop) => loop.depth,
    previtem: (loop) => neighbour(loop, -1, 'previous'),
    nextitem: (loop) => neighbour(loop, 1, 'next'),
    cycle: (loop) =>
      new JinjaFunction('cycle', (call) => {
        refuseKeywords(call);
        if (call.args.length === 0) templateError('"cycle" needs at least one item.');
        return call.args[loop.index % call.args.length] ?? null;
      }),
    changed: (loop) =>
      new JinjaFunction('changed', (call) => {
        refuseKeywords(call);
        const before = loop.watched;
        loop.watched = new Tuple(call.args);
        return !equals(before, loop.watched);
      }),
  }),
);

function neighbour(loop: Loop, step: number, which: string): Value {
  const item = loop.itemAt(loop.index + step);
  return item === undefined ? new Undefined(() => `The loop has no ${which} item here.`) : item;
}

/** The `loop` variable. It reads ahead only as far as the template asks, since a loop's condition may have effects. */
export class Loop extends JinjaObject {
  readonly typeName = 'loop';
  override readonly hasFixedNames = true;
  index = 0;
  /** The arguments of the last call of `loop.changed`. */
  watched: Value = null;
  readonly #items: readonly Value[];
  readonly #read: Value[] = [];
  readonly #rest: Iterator<Value> | undefined;
  #size: number | undefined;

  constructor(
    private readonly source: Value,
    readonly depth: number,
    private readonly recurse: ((items: Value) => Value) | undefined,
  ) {
    super();
    const items = itemsOf(source);
    this.#items = items ?? this.#read;
    this.#rest = items ? undefined : iterate(source);
  }

  itemAt(index: number): Value | undefined {
    while (this.#rest && index >= this.#read.length) {
      const next = this.#rest.next();
      if (next.done) break;
      this.#read.push(next.value);
    }
    return this.#items[index];
  }

  override size(): number {
    const known = this.#rest ? (this.#size ??= sizeOf(this.source)) : this.#items.length;
    if (known === undefined) this.itemAt(Infinity);
    return known ?? this.#items.length;
  }

  override attribute(name: string): Value | undefined {
    return ATTRIBUTES.get(name)?.(this);
  }

  override attributeNames(): Iterable<string> {
    return ATTRIBUTES.keys();
  }

  override call(call: Call): Value {
    const [items] = bindArguments(call, ['iterable']);
    return this.recurse ? this.recurse(items) : templateError('To call "loop", end its "for" tag with "recursive".');
  }

  override repr(): string {
    return `<LoopContext ${this.index + 1}/${this.size()}>`;
  }
}
