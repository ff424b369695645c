import { type Call, expectInteger, JinjaObject, templateError, Tuple, type Value } from '../values/core.js';
import { Dict } from '../values/dict.js';
import { defineFunction, JinjaFunction, refuseKeywords } from '../values/functions.js';
import { Range } from '../values/sequences.js';
import { updateDict } from './collection-methods.js';
import { lipsum } from './lipsum.js';

/** The one kind of object whose attributes `set` can change. */
export class Namespace extends JinjaObject {
  readonly typeName = 'Namespace';

  constructor(readonly attributes: Dict) {
    super();
  }

  override attribute(name: string): Value | undefined {
    return this.attributes.get(name);
  }

  override attributeNames(): Iterable<string> {
    return this.attributes.attributeNames();
  }

  override repr(show: (value: Value) => string): string {
    return `<Namespace ${show(this.attributes)}>`;
  }
}

class Cycler extends JinjaObject {
  readonly typeName = 'Cycler';
  #position = 0;

  constructor(private readonly items: readonly Value[]) {
    super();
  }

  override attribute(name: string): Value | undefined {
    switch (name) {
      case 'items':
        return new Tuple(this.items);
      case 'pos':
        return this.#position;
      case 'current':
        return this.items[this.#position];
      case 'next':
        return defineFunction(name, [], () => {
          const item = this.items[this.#position] ?? null;
          this.#position = (this.#position + 1) % this.items.length;
          return item;
        });
      case 'reset':
        return defineFunction(name, [], () => {
          this.#position = 0;
          return null;
        });
      default:
        return undefined;
    }
  }

  override attributeNames(): Iterable<string> {
    return ['current', 'next', 'reset'];
  }
}

function range(call: Call): Range {
  refuseKeywords(call);
  const numbers = call.args.map(expectInteger);
  if (numbers.length < 1 || numbers.length > 3) templateError('"range" takes one, two or three arguments.');
  if (!numbers.every(Number.isSafeInteger)) templateError('"range" takes numbers below 2 ** 53.');
  const [start = 0, stop = 0, step = 1] = numbers.length === 1 ? [0, ...numbers] : numbers;
  return step === 0 ? templateError('The step of a range cannot be zero.') : new Range(start, stop, step);
}

function cycler(call: Call): Cycler {
  refuseKeywords(call);
  return call.args.length > 0 ? new Cycler(call.args) : templateError('"cycler" needs at least one item.');
}

function joiner(separator: Value): Value {
  let calls = 0;
  return defineFunction('joiner', [], () => (calls++ === 0 ? '' : separator));
}

export const GLOBALS: ReadonlyMap<string, Value> = new Map(
  [
    new JinjaFunction('range', range),
    new JinjaFunction('dict', (call) => updateDict(new Dict(), call)),
    new JinjaFunction('namespace', (call) => new Namespace(updateDict(new Dict(), call))),
    new JinjaFunction('cycler', cycler),
    new JinjaFunction('lipsum', lipsum),
    defineFunction('joiner', [['sep', ', ']], joiner),
  ].map((global) => [global.name, global]),
);
