import type { MappedText } from '../../../diagnostics/mapped-text.js';
import { placed } from '../faults.js';
import type { TransformOptions } from '../options.js';
import { serialize } from '../output/serializer.js';
import { type EffectiveOutput, effectiveOutput } from '../output/settings.js';
import type { Place, XmlDocument } from '../xml/tree.js';
import { complete } from './pausing.js';
import { Frame, type Program } from './program.js';
import { applyRule } from './templates.js';
import { Transformation } from './transformation.js';

export interface TransformResult extends MappedText {
  readonly output: EffectiveOutput;
}

export function transform(program: Program, source: XmlDocument, options: TransformOptions): TransformResult {
  let run: Transformation | undefined;
  try {
    run = new Transformation(program, program.strip(source), options);
    for (const variable of program.globals.values()) run.global(variable);
    const frame = new Frame(run, run.source.root, 1, 1, [], undefined);
    complete(applyRule(frame, frame, { place: program.place, args: [], mode: '' }));
    run.at = program.place;
    if (options.meter) options.meter.steps = run.steps;
    const result = run.output.finish();
    const output = effectiveOutput(program.output, result);
    const textOptions = { tracing: run.tracing, maxLength: run.limits.outputLength };
    return { ...serialize(result, program.output, output, textOptions), output };
  } catch (thrown) {
    if (!run) throw placed(thrown, program.place);
    const isBuiltIn = ({ source }: Place): boolean => source !== undefined && source.path === options.builtIn;
    const calls = run.calls.filter((call) => call !== program.place && !isBuiltIn(call));
    throw placed(thrown, isBuiltIn(run.at) ? run.node : run.at, calls);
  }
}
