import { didYouMean, plural, quote } from '../../../diagnostics/suggest.js';
import { type Call, JinjaObject, type Routine, templateError, type Value } from './core.js';

/** A required parameter's name, or an optional one's name, default and other accepted names. */
export type Parameter = string | readonly [name: string, fallback: Value, ...aliases: string[]];

export class JinjaFunction extends JinjaObject {
  readonly typeName = 'function';

  constructor(
    readonly name: string,
    private readonly body: (call: Call) => Value,
  ) {
    super();
  }

  override call(call: Call): Value {
    return this.body(call.name === this.name ? call : { ...call, name: this.name });
  }

  override repr(): string {
    return `<function ${this.name}>`;
  }
}

const nameOf = (parameter: Parameter): string => (typeof parameter === 'string' ? parameter : parameter[0]);

/** The call's arguments in the order of `parameters`, by Python's rules. */
export function bindArguments<const List extends readonly Parameter[]>(
  { name, args, keywords }: Call,
  parameters: List,
): { -readonly [Index in keyof List]: Value } {
  if (args.length > parameters.length) {
    const most = parameters.length === 0 ? 'no arguments' : `at most ${plural(parameters.length, 'argument')}`;
    templateError(`${quote(name)} takes ${most}, but got ${args.length}.`);
  }
  const bound: (Value | undefined)[] = [...args];
  for (const [keyword, value] of keywords) {
    const index = parameters.findIndex(
      (parameter) => nameOf(parameter) === keyword || (typeof parameter !== 'string' && parameter.includes(keyword, 2)),
    );
    if (index < 0) {
      const names = parameters.map(nameOf);
      const hint = didYouMean(keyword, names) || (names.length > 0 ? ` It takes ${names.join(', ')}.` : '');
      templateError(`${quote(name)} has no parameter ${quote(keyword)}.${hint}`);
    }
    if (bound[index] !== undefined) templateError(`${quote(name)} got two values for ${quote(keyword)}.`);
    bound[index] = value;
  }
  parameters.forEach((parameter, index) => {
    if (bound[index] !== undefined) return;
    if (typeof parameter === 'string') templateError(`${quote(name)} needs a value for ${quote(parameter)}.`);
    bound[index] = parameter[1];
  });
  return bound as { -readonly [Index in keyof List]: Value };
}

/** A function with a Python signature: `defineFunction('pad', ['text', ['width', 8]], (text, width) => ...)`. */
export function defineFunction(
  name: string,
  parameters: readonly Parameter[],
  body: (...args: Value[]) => Value,
): JinjaFunction {
  return new JinjaFunction(name, (call) => body(...bindArguments(call, parameters)));
}

/** A filter, test or method. `parameters` are those that follow its subject. */
export function routine<Subject = Value>(
  parameters: readonly Parameter[],
  body: (subject: Subject, ...args: Value[]) => Value,
): Routine<Subject> {
  return (subject, call) => body(subject, ...bindArguments(call, parameters));
}

export function refuseKeywords({ name, keywords }: Call): void {
  if (keywords.size > 0) templateError(`${quote(name)} takes its arguments by position, without names.`);
}

/** Like `routine`, for the many methods of Python that take no keywords. */
export function positional<Subject = Value>(
  parameters: readonly Parameter[],
  body: (subject: Subject, ...args: Value[]) => Value,
): Routine<Subject> {
  return (subject, call) => {
    refuseKeywords(call);
    return body(subject, ...bindArguments(call, parameters));
  };
}

/** A `Map`, so that names such as "constructor" find nothing. */
export function table<Subject = Value>(
  entries: Record<string, Routine<Subject>>,
): ReadonlyMap<string, Routine<Subject>> {
  return new Map(Object.entries(entries));
}
