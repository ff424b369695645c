// The half of the site steps that runs with each page: what they add to it, and what they take from it.
import { applyEdits } from '../../diagnostics/edits.js';
import { unmapped } from '../../diagnostics/mapped-text.js';
import { factsTypeOf } from '../../languages/html/facts.js';
import { decodeText, losslessEncoding } from '../../system/text/encoding.js';
import { hashOf } from '../../system/text/hash.js';
import type { Context } from '../contract/context.js';
import type { Output } from '../contract/format.js';
import type { Step, StepPage } from '../contract/step.js';
import type { RecordingContext } from '../dependencies/recording-context.js';
import type { Services } from '../services/services.js';

/** The end of the head or the start of the body. The other alternatives step over text that only looks like a tag. */
const HEAD_END = /<!--[^]*?(?:-->|$)|<(script|style|title|textarea|template)\b[^]*?(?:<\/\1|$)|(<\/head|<body)[\s>]/gi;

/** Whether the steps see an output. */
export function isPage({ path, partial, auxiliary }: Output): boolean {
  return factsTypeOf(path) === 'html' && !partial && !auxiliary;
}

/** All that the steps add to the head of a page. */
export function headMarkup(steps: readonly Step[], page: StepPage, context: Context): string {
  return steps.map((step) => step.head?.(page, context) ?? '').join('');
}

/** A page may leave out the tags of its head and body. Its end is then the one place that is sure to do no harm. */
function headEndOf(html: string): number {
  for (const match of html.matchAll(HEAD_END)) if (match[2]) return match.index;
  return html.length;
}

/** An output with what the steps add to it. The rest keeps its origins, so that findings keep their places. */
export function withHeadMarkup(output: Output, steps: readonly Step[], context: Context): Output {
  if (!isPage(output)) return output;
  let { content, encoding } = output;
  if (content instanceof Uint8Array) {
    const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
    encoding = losslessEncoding(bytes);
    content = unmapped(decodeText(bytes, encoding));
  }
  const { text } = content;
  const markup = headMarkup(steps, { path: output.path, info: output.info, isCopy: false, html: () => text }, context);
  if (markup === '') return output;
  const at = headEndOf(text);
  const edited = applyEdits(content, [{ from: at, to: at, text: markup }], context.textOptions.tracing);
  return { ...output, content: edited, encoding };
}

/** What the steps take from one page, by their names. Undefined if none takes anything. */
export function collectParts(
  { steps, cache }: Services,
  page: StepPage,
  context: RecordingContext,
): Record<string, unknown> | undefined {
  const store = (text: string): string => {
    const content = Buffer.from(text);
    const hash = hashOf(content);
    cache.adopt([[hash, content]], [[hash, hash]]);
    context.recording.values.add(hash);
    return hash;
  };
  const collecting = Object.assign(context, { store });
  const parts = steps.map((step) => [step.name, step.collect(page, collecting)] as const);
  const taken = parts.filter(([, part]) => part !== undefined);
  return taken.length > 0 ? Object.fromEntries(taken) : undefined;
}
