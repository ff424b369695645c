import { fail, type Location } from '../../../diagnostics/diagnostic.js';
import { didYouMean, plural, quote } from '../../../diagnostics/suggest.js';
import { EXSLT_MODULES } from '../exslt/index.js';
import { unknownName } from '../faults.js';
import type { ExtensionCall } from '../options.js';
import { type Frame, inFrame, type Program, type Routine } from '../run/program.js';
import { callFunction } from '../run/user-functions.js';
import type { Name } from '../xml/names.js';
import { locationOf } from '../xml/origins.js';
import { attributeNode, type Place, type XmlNode } from '../xml/tree.js';
import type { Compiled } from '../xpath/context.js';
import type { ExpressionOf } from '../xpath/syntax.js';
import type { Value } from '../xpath/values.js';
import { builtInFunction, findExtension, unprefixedFunctionNames } from './functions.js';
import { isXsl } from './reading.js';

class Call implements ExtensionCall {
  constructor(
    readonly place: Place,
    readonly node: XmlNode,
    readonly isEscaped: boolean,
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

/** The names of all functions that have a namespace, by that namespace. */
function namespacedFunctions({ run }: Frame): [uri: string, local: string][] {
  const tables = [...Object.entries(run.options.extensions ?? {}), ...EXSLT_MODULES];
  const defined = Array.from(run.program.functions.keys(), (key): [string, string] => {
    const end = key.lastIndexOf('}');
    return [key.slice(1, end), key.slice(end + 1)];
  });
  return [
    ...tables.flatMap(([uri, table]) => Object.keys(table).map((local): [string, string] => [uri, local])),
    ...defined,
  ];
}

function unknownFunction(name: Name, frame: Frame): never {
  const known = namespacedFunctions(frame);
  const siblings = known.flatMap(([uri, local]) => (uri === name.uri ? local : []));
  const home = known.find(([, local]) => local === name.local)?.[0];
  const advice = home
    ? ` There is one in the namespace ${quote(home)}; call it with a prefix that is bound to that.`
    : didYouMean(name.local, [...siblings, ...(name.uri === '' ? unprefixedFunctionNames() : [])]);
  const namespace = name.uri && siblings.length === 0 ? ` in the namespace ${quote(name.uri)}` : '';
  return unknownName(`There is no function ${name.qualified}()${namespace}.${advice}`, name.qualified);
}

function wrongCount(name: Name, [least, most]: readonly [number, number], given: number): string {
  const range = least === most ? '' : most === Infinity ? 'at least ' : `${least} or `;
  return `${name.qualified}() takes ${range}${plural(most === Infinity ? least : most, 'argument')}, not ${given}.`;
}

/** Whether a call opens the `select` of an `xsl:value-of` that escapes what it prints. */
function opensEscapedValue({ index }: ExpressionOf<'call'>, attribute: XmlNode): boolean {
  const element = attribute.parent as XmlNode;
  const isRaw = attributeNode(element, 'disable-output-escaping')?.value.trim() === 'yes';
  return isXsl(element, 'value-of') && !isRaw && attribute.value.slice(0, index).trim() === '';
}

function extensionCall(name: Name, args: readonly Compiled[], place: Place, isEscaped: boolean): Compiled {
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
    const result = extension.call(values, new Call(place, frame.current, isEscaped && run.isPrinting, run)) ?? '';
    const plain = typeof result === 'object' ? result.text : result;
    run.spend(10 + (typeof plain === 'string' ? plain.length >> 4 : 0));
    run.at = at;
    return run.tracing ? result : plain;
  });
  return { type: 'any', evaluate };
}

/** Evaluates the arguments of a `func:function`. There may be fewer than it has parameters, but not more. */
export function userArguments(
  name: Name,
  routine: Routine,
  args: readonly Compiled[],
  place: Place,
): (frame: Frame) => Value[] {
  return (frame) => {
    const most = routine.parameters.size;
    if (args.length <= most) return args.map((argument) => argument.evaluate(frame));
    frame.run.at = place;
    return fail('xslt-error', `${name.qualified}() takes at most ${plural(most, 'argument')}, not ${args.length}.`);
  };
}

/** A call in `attribute`. The stylesheet's own functions come first, then the built-in ones, and then the host's. */
export function compileCall(
  call: ExpressionOf<'call'>,
  args: readonly Compiled[],
  attribute: XmlNode,
  program: Program,
  place: () => Place,
): Compiled {
  const { name } = call;
  const routine = program.functions.get(name.key);
  if (routine) {
    const at = place();
    const argumentsIn = userArguments(name, routine, args, at);
    return { type: 'any', evaluate: inFrame((frame) => callFunction(routine, argumentsIn(frame), frame, at)) };
  }
  const definition = builtInFunction(name, attribute.parent as XmlNode);
  if (!definition) return extensionCall(name, args, place(), opensEscapedValue(call, attribute));
  const [least, most] = definition.arity;
  if (args.length >= least && args.length <= most) return definition.compile(...args);
  return failingLater(place, () => fail('xslt-error', wrongCount(name, definition.arity, args.length)));
}
