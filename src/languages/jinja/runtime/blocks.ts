import type { TextBuilder } from '../../../diagnostics/mapped-text.js';
import { quote } from '../../../diagnostics/suggest.js';
import { type Call, JinjaObject, Undefined, type Value } from '../values/core.js';
import { bindArguments } from '../values/functions.js';
import { type Context, Scope } from './scope.js';

/** One version of a block: what `super` and `self.name` stand for. Level 0 is the most derived. */
export class BlockReference extends JinjaObject {
  readonly typeName = 'block';

  constructor(
    private readonly context: Context,
    private readonly name: string,
    private readonly level: number,
  ) {
    super();
  }

  run(output: TextBuilder): void {
    const { context } = this;
    const scope = new Scope(context);
    scope.variables.set('super', this.#inherited());
    context.render.enter();
    const block = context.blocks.get(this.name)?.[this.level];
    if (block) context.render.shownBlocks.add(block);
    block?.body(scope, output);
    context.render.leave();
  }

  override call(call: Call): Value {
    bindArguments(call, []);
    return this.context.render.capture(this.context.autoescape, (output) => this.run(output));
  }

  override attribute(name: string): Value | undefined {
    return name === 'super' ? this.#inherited() : undefined;
  }

  #inherited(): Value {
    const { context, name, level } = this;
    if (context.blocks.get(name)?.[level + 1]) return new BlockReference(context, name, level + 1);
    return new Undefined(() => `No template further up has a block ${quote(name)} for "super" to show.`, 'super');
  }
}

/** What `self` stands for. */
export class TemplateReference extends JinjaObject {
  readonly typeName = 'template';

  constructor(private readonly context: Context) {
    super();
  }

  override attribute(name: string): Value | undefined {
    return this.context.blocks.has(name) ? new BlockReference(this.context, name, 0) : undefined;
  }

  override attributeNames(): Iterable<string> {
    return this.context.blocks.keys();
  }
}
