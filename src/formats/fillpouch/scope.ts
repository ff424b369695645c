import type { Location } from '../../diagnostics/diagnostic.js';
import { type MappedText, unmapped } from '../../diagnostics/mapped-text.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import type { RenderContext } from '../../engine/contract/context.js';
import { backPath } from '../../languages/html/text.js';
import { mapString } from '../../languages/quoted-string.js';
import type { Binding } from './arguments.js';
import { bindingPlace, globalNames, globalValue, layout, type PageJob, type ProjectData } from './project-data.js';

export interface Variable {
  readonly text: string;
  /** Where its value is written; a built-in one has no place. */
  at(): Location | undefined;
  mapped(): MappedText | undefined;
}

/** The variables at one point of a page: those of `in` over the entry's, over the globals, over the built-in ones. */
export class Scope {
  constructor(
    readonly job: PageJob,
    readonly context: RenderContext<ProjectData>,
    /** The innermost last. */
    readonly locals: readonly (Binding & { source: SourceText })[] = [],
  ) {}

  with(bindings: readonly Binding[], source: SourceText): Scope {
    if (bindings.length === 0) return this;
    return new Scope(this.job, this.context, [...this.locals, ...bindings.map((binding) => ({ ...binding, source }))]);
  }

  get(name: string): Variable | undefined {
    const local = this.locals.findLast((binding) => binding.name === name);
    if (local) {
      const { source, value } = local;
      return {
        text: value.text,
        at: () => locationAt(source, value.offset),
        mapped: () => mapString(source, value.offset),
      };
    }
    const { job, context } = this;
    const text =
      job.variables.find(([own]) => own === name)?.[1] ?? context.derive(globalValue, name) ?? this.#builtIn(name);
    if (text === undefined) return undefined;
    return {
      text,
      at: () => context.derive(bindingPlace, job.page, name)?.at,
      mapped() {
        const place = context.derive(bindingPlace, job.page, name);
        return place && mapString(context.read(context.derive(layout).projectFile), place.offset);
      },
    };
  }

  /** Only a trace needs to know where a value is written. */
  valueOf(variable: Variable): MappedText | undefined {
    return this.context.textOptions.tracing ? variable.mapped() : unmapped(variable.text);
  }

  names(): string[] {
    const { locals, job, context } = this;
    const own = [...locals.map(({ name }) => name), ...job.variables.map(([name]) => name)];
    return [...own, ...context.derive(globalNames)];
  }

  adviceFor(name: string): string {
    return didYouMean(name, this.names()) || ` Give it one with g("${name}", "…") in the project file.`;
  }

  #builtIn(name: string): string | undefined {
    if (name === 'url') return this.job.page;
    return name === 'back_path' ? backPath(this.job.page) : undefined;
  }
}
