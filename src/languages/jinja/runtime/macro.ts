import { didYouMean, plural, quote } from '../../../diagnostics/suggest.js';
import { spend } from '../values/budget.js';
import { type Call, JinjaObject, templateError, Tuple, Undefined, type Value } from '../values/core.js';
import { Dict } from '../values/dict.js';
import type { Evaluate, Execute, Scope } from './scope.js';

export interface CompiledMacro {
  readonly name: string;
  readonly parameters: readonly { name: string; fallback: Evaluate | undefined }[];
  /** A macro accepts a call block, further arguments and further keywords only if its body names them. */
  readonly takes: Readonly<Record<'caller' | 'varargs' | 'kwargs', boolean>>;
  readonly body: Execute;
}

const NO_CALLER = new Undefined(
  () => '"caller" is undefined, because the macro was not called by {% call %}.',
  'caller',
);

export class Macro extends JinjaObject {
  readonly typeName = 'Macro';

  constructor(
    private readonly compiled: CompiledMacro,
    private readonly closure: Scope,
  ) {
    super();
  }

  override call(call: Call): Value {
    const { parameters, body } = this.compiled;
    const scope = this.closure.child();
    const { render, variables } = scope;
    const omitted = this.#bind(call, variables);
    if (render.marks) {
      for (const [index, { name }] of parameters.entries()) {
        render.marks.assign(name, call.operands?.get(index) ?? call.operands?.get(name) ?? [null, undefined]);
      }
    }
    render.enter();
    for (const { name, fallback } of parameters) {
      if (!fallback || !omitted.includes(name)) continue;
      const value = fallback(scope);
      render.marks?.assign(name, render.marks.operand(value));
      variables.set(name, value);
    }
    const text = render.capture(call.caller.autoescape, (output) => body(scope, output));
    render.leave();
    return text;
  }

  /** Sets the parameters, and returns the names of those that the call leaves out. */
  #bind({ args, keywords }: Call, variables: Map<string, Value>): string[] {
    const { name: macro, parameters, takes } = this.compiled;
    spend(parameters.length * 2);
    const unused = new Map(keywords);
    const take = (name: string): Value | undefined => {
      const value = unused.get(name);
      unused.delete(name);
      return value;
    };
    const omitted: string[] = [];
    parameters.forEach(({ name }, index) => {
      let value = index < args.length ? args[index] : take(name);
      if (value === undefined) {
        omitted.push(name);
        value = new Undefined(() => `The macro ${quote(macro)} was called without ${quote(name)}.`, name);
      }
      variables.set(name, value);
    });
    if (takes.caller) variables.set('caller', take('caller') ?? NO_CALLER);
    if (takes.kwargs) variables.set('kwargs', new Dict(unused));
    else for (const keyword of unused.keys()) this.#refuse(keyword);
    if (takes.varargs) variables.set('varargs', new Tuple(args.slice(parameters.length)));
    else if (args.length > parameters.length) {
      templateError(
        `The macro ${quote(macro)} takes at most ${plural(parameters.length, 'argument')}, but got ${args.length}.`,
      );
    }
    return omitted;
  }

  #refuse(keyword: string): never {
    const macro = `The macro ${quote(this.compiled.name)}`;
    const names = this.compiled.parameters.map(({ name }) => name);
    if (names.includes(keyword)) templateError(`${macro} got two values for ${quote(keyword)}.`);
    if (keyword === 'caller') templateError(`${macro} never uses caller(), so it cannot take a call block.`);
    return templateError(`${macro} has no parameter ${quote(keyword)}.${didYouMean(keyword, names)}`);
  }

  override attribute(name: string): Value | undefined {
    const { parameters, takes } = this.compiled;
    if (name === 'name') return this.compiled.name;
    if (name === 'arguments') return new Tuple(parameters.map((parameter) => parameter.name));
    if (name === 'catch_kwargs') return takes.kwargs;
    if (name === 'catch_varargs') return takes.varargs;
    return name === 'caller' ? takes.caller || parameters.some((parameter) => parameter.name === name) : undefined;
  }

  override repr(): string {
    return `<Macro '${this.compiled.name}'>`;
  }
}
