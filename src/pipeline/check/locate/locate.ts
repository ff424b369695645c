// Finds the source of a value in the output. A page with a finding is rendered again with tracing on, so that each stretch
// of it has an origin (see diagnostics/mapped-text.ts). Where an origin is not exact, seek.ts searches for the value.
import type { Location } from '../../../diagnostics/diagnostic.js';
import type { MappedText, Span } from '../../../diagnostics/mapped-text.js';
import { lastAtOrBefore, locationAt, type SourceText } from '../../../diagnostics/source-text.js';
import type { Trace } from '../../../engine/jobs/render-job.js';
import { MARKDOWN_FILE } from '../../../languages/markdown/file-name.js';
import { maskComments, maskMarkdown } from '../../../languages/markdown/code-mask.js';
import { anywhere, isInsideTag, occurrences, searchesFor, type Sought } from './seek.js';

/** A value in a text. `focus` is the index in it of the part at fault, which decides among several origins. */
export interface Target extends Sought {
  readonly offset: number;
  readonly focus: number;
}

const masks = new WeakMap<object, string>();

function masked(owner: { readonly text: string }, mask: (text: string) => string): string {
  let text = masks.get(owner);
  if (text === undefined) masks.set(owner, (text = mask(owner.text)));
  return text;
}

const matches = new WeakMap<object, Map<string, number[]>>();

/** A value that a page repeats is sought once in each text. */
function once(owner: object, key: unknown[], search: () => number[]): number[] {
  const known = matches.get(owner) ?? new Map<string, number[]>();
  matches.set(owner, known);
  const name = JSON.stringify(key);
  const offsets = known.get(name) ?? search();
  known.set(name, offsets);
  return offsets;
}

function seekInSources(sought: Sought, sources: readonly SourceText[]): Location | undefined {
  for (const [way, search] of searchesFor(sought).entries()) {
    for (const source of sources) {
      const mask = MARKDOWN_FILE.test(source.path) ? maskMarkdown : maskComments;
      const [offset] = once(source, [sought.value, sought.isDefinition, way], () => search(masked(source, mask)));
      if (offset !== undefined) return locationAt(source, offset);
    }
  }
  return undefined;
}

/** Converters keep the order of links and ids, so the third use of a value in the output is its third in the input. */
function seekInInput(input: MappedText, { text }: MappedText, span: Span, target: Target): Target {
  const isUse = (offset: number): boolean =>
    target.isDefinition ? /\sid=["']?$/.test(text.slice(Math.max(0, offset - 5), offset)) : isInsideTag(text, offset);
  const key = [target.value, target.isDefinition];
  const uses = once(span, key, () => occurrences(text, target.value, span.start, span.end).filter(isUse));
  const earlier = lastAtOrBefore(uses, target.offset - 1, (offset) => offset) + 1;
  // Dialects differ in what is code, so what was masked is searched last.
  for (const [pass, haystack] of [masked(input, maskMarkdown), input.text].entries()) {
    for (const [way, search] of [...searchesFor(target), anywhere(target)].entries()) {
      const offsets = once(input, [...key, way, pass], () => search(haystack));
      const offset = offsets[Math.min(earlier, offsets.length - 1)];
      if (offset !== undefined) {
        return { ...target, offset, focus: haystack.startsWith(target.value, offset) ? target.focus : 0 };
      }
    }
  }
  return { ...target, offset: 0, focus: 0 };
}

/** Without `sources`, nothing is searched. */
function follow(mapped: MappedText, target: Target, sources: readonly SourceText[] | undefined): Location | undefined {
  const focus = target.offset + target.focus;
  const span = mapped.spans[lastAtOrBefore(mapped.spans, focus, ({ start }) => start)];
  if (!span || focus >= span.end) return sources && seekInSources(target, sources);
  const { origin } = span;
  const start = Math.max(target.offset, span.start);
  switch (origin.kind) {
    case 'copied':
      return locationAt(origin.source, origin.offset + start - span.start);
    case 'generated':
      return locationAt(origin.source, origin.offset);
    case 'converted':
      return sources && follow(origin.input, seekInInput(origin.input, mapped, span, target), sources);
    case 'edited': {
      const was = origin.input.text.slice(origin.from, origin.to);
      // `startsWith` would copy a long stretch for each finding, and comparing slices does not.
      const isKept = was !== '' && mapped.text.slice(span.start, span.start + was.length) === was;
      const moved = isKept
        ? { offset: origin.from + start - span.start }
        : { offset: origin.from, focus: 0, value: was || target.value };
      return follow(origin.input, { ...target, ...moved }, sources);
    }
    case 'computed': {
      const isWhole = start === target.offset && target.offset + target.value.length <= span.end;
      const value = isWhole ? target.value : target.value.slice(start - target.offset, span.end - target.offset);
      return (sources && seekInSources({ ...target, value }, sources)) ?? locationAt(origin.source, origin.offset);
    }
  }
}

/** Like `locate`, but only where no search is needed. */
export function locateExactly({ output }: Trace, target: Target): Location | undefined {
  return output && follow(output, target, undefined);
}

/** The place in the sources that a person has to edit to change a value in the output. */
export function locate({ output, sources }: Trace, target: Target): Location | undefined {
  return output ? follow(output, target, sources) : seekInSources(target, sources);
}
