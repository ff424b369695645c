import type { Location } from '../../../diagnostics/diagnostic.js';
import type { MappedText } from '../../../diagnostics/mapped-text.js';
import { placed } from '../faults.js';
import type { TransformOptions } from '../options.js';
import { serialize } from '../output/serializer.js';
import { type EffectiveOutput, effectiveOutput, type OutputSettings } from '../output/settings.js';
import { locationOf } from '../xml/origins.js';
import type { Place, XmlDocument } from '../xml/tree.js';
import { complete } from './pausing.js';
import { Frame, type Program } from './program.js';
import { applyRule } from './templates.js';
import { Transformation } from './transformation.js';

export interface SerializedResult extends MappedText {
  readonly output: EffectiveOutput;
}

/** What an `exsl:document` made. Storing it is left to the host. */
export interface ExtraDocument extends SerializedResult {
  readonly href: string;
  readonly location: Location | undefined;
}

export interface TransformResult extends SerializedResult {
  readonly extraDocuments: readonly ExtraDocument[];
}

function serialized(tree: XmlDocument, settings: OutputSettings, run: Transformation): SerializedResult {
  const output = effectiveOutput(settings, tree);
  const textOptions = { tracing: run.tracing, maxLength: run.limits.outputLength };
  return { ...serialize(tree, settings, output, textOptions), output };
}

function resultsOf(run: Transformation): TransformResult {
  let length = 0;
  const extraDocuments = run.extraResults.map(({ href, document, settings, element }) => {
    run.at = element;
    const result = serialized(document, settings, run);
    run.checkLength((length += result.text.length));
    return { ...result, href, location: locationOf(element) };
  });
  run.at = run.program.place;
  const tree = run.output.finish();
  run.options.onResultTree?.(tree);
  return { ...serialized(tree, run.program.output, run), extraDocuments };
}

export function transform(program: Program, source: XmlDocument, options: TransformOptions): TransformResult {
  let run: Transformation | undefined;
  try {
    run = new Transformation(program, program.strip(source), options);
    // Each is evaluated, used or not, because it may call a function for its effect.
    for (const variable of program.globals.values()) run.global(variable);
    const frame = new Frame(run, run.source.root, 1, 1, [], undefined);
    complete(applyRule(frame, frame, { place: program.place, args: [], mode: '' }));
    if (options.meter) options.meter.steps = run.steps;
    return resultsOf(run);
  } catch (thrown) {
    if (!run) throw placed(thrown, program.place);
    const isBuiltIn = ({ source }: Place): boolean => source !== undefined && source.path === options.builtIn;
    const calls = run.calls.filter((call) => call !== program.place && !isBuiltIn(call));
    throw placed(thrown, isBuiltIn(run.at) ? run.node : run.at, calls);
  }
}
