import { fail, type Location } from '../../../diagnostics/diagnostic.js';
import { didYouMean, plural, quote } from '../../../diagnostics/suggest.js';
import { unknownName } from '../faults.js';
import type { ExtensionCall } from '../options.js';
import type { Frame } from '../run/program.js';
import type { Name } from '../xml/names.js';
import { locationOf } from '../xml/origins.js';
import type { Place, XmlNode } from '../xml/tree.js';
import type { Compiled } from '../xpath/context.js';
import { builtInFunction, builtInNames, findExtension, type FunctionSite, inFrame } from './functions.js';

class Call implements ExtensionCall {
  constructor(
    readonly place: Place,
    readonly node: XmlNode,
    readonly meter: ExtensionCall['meter'],
  ) {}

  get location(): Location | undefined {
    return locationOf(this.place);
  }

  get sourceLocation(): Location | undefined {
    return locationOf(this.node);
  }
}

/** A fault that XSLT reports only if the expression is evaluated. It is placed then, with the chain of calls. */
export function failingLater(place: () => Place, raise: (frame: Frame) => never): Compiled {
  const evaluate = inFrame((frame) => {
    frame.run.at = place();
    return raise(frame);
  });
  return { type: 'any', evaluate };
}

function unknownFunction(name: Name, { run }: Frame): never {
  const extensions = Object.entries(run.options.extensions ?? {});
  const siblings = extensions.flatMap(([uri, table]) => (uri === name.uri ? Object.keys(table) : []));
  const home = extensions.find(([, table]) => Object.hasOwn(table, name.local))?.[0];
  const advice = home
    ? ` There is one in the namespace ${quote(home)}; call it with a prefix that is bound to that.`
    : didYouMean(name.local, [...siblings, ...builtInNames(name.uri)]);
  const namespace = name.uri && siblings.length === 0 ? ` in the namespace ${quote(name.uri)}` : '';
  return unknownName(`There is no function ${name.qualified}()${namespace}.${advice}`, name.qualified);
}

function wrongCount(name: Name, [least, most]: readonly [number, number], given: number): string {
  const range = least === most ? '' : most === Infinity ? 'at least ' : `${least} or `;
  return `${name.qualified}() takes ${range}${plural(most === Infinity ? least : most, 'argument')}, not ${given}.`;
}

function extensionCall(name: Name, args: readonly Compiled[], place: Place): Compiled {
  const evaluate = inFrame((frame) => {
    const { run } = frame;
    const { at } = run;
    const extension = findExtension(name, frame);
    if (extension?.arity !== args.length) {
      run.at = place;
      if (!extension) return unknownFunction(name, frame);
      fail('xslt-error', wrongCount(name, [extension.arity, extension.arity], args.length));
    }
    const values = args.map((argument) => argument.evaluate(frame));
    run.at = place;
    run.node = frame.current;
    const result = extension.call(values, new Call(place, frame.current, run)) ?? '';
    const plain = typeof result === 'object' ? result.text : result;
    run.spend(10 + (typeof plain === 'string' ? plain.length >> 4 : 0));
    run.at = at;
    return run.tracing ? result : plain;
  });
  return { type: 'any', evaluate };
}

export function compileCall(name: Name, args: readonly Compiled[], site: FunctionSite, place: () => Place): Compiled {
  const definition = builtInFunction(name, site);
  if (!definition) return extensionCall(name, args, place());
  const [least, most] = definition.arity;
  if (args.length >= least && args.length <= most) return definition.compile(...args);
  return failingLater(place, () => fail('xslt-error', wrongCount(name, definition.arity, args.length)));
}
