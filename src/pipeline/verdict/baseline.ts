import { mkdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import { type Diagnostic, diagnostic, fail } from '../../diagnostics/diagnostic.js';
import { LINE_BREAK } from '../../diagnostics/source-text.js';
import { plural } from '../../diagnostics/suggest.js';
import type { Settings } from '../../settings/settings.js';
import { decodeText } from '../../system/text/encoding.js';
import { hashOf } from '../../system/text/hash.js';
import { parseJsonc } from '../../system/text/jsonc.js';
import { addTo } from '../../system/multimap.js';
import { compareText, relativePath } from '../../system/files/paths.js';
import { writeWholeFile } from '../../system/files/whole-file.js';
import { isFatal } from './levels.js';
import { subjectOf } from './merge.js';

const BASELINE_VERSION = 1;

/** No line number is stored, so moving lines changes nothing. `context`, a hash of the line, tells equal findings in one file apart. */
const ENTRY = v.object({ code: v.string(), file: v.string(), subject: v.string(), context: v.optional(v.string()) });
const BASELINE = v.object({ version: v.literal(BASELINE_VERSION), findings: v.array(ENTRY) });

type Entry = v.InferOutput<typeof ENTRY>;

function canPass(found: Diagnostic): boolean {
  return !isFatal(found) && found.severity !== 'notice';
}

function entriesFor(diagnostics: readonly Diagnostic[], source: string): Entry[] {
  const linesOf = new Map<string, string[]>();
  const lineText = ({ file, line }: Diagnostic): string => {
    if (file === undefined || line === undefined) return '';
    if (!linesOf.has(file)) {
      const absolute = path.join(source, file);
      const exists = statSync(absolute, { throwIfNoEntry: false })?.isFile();
      linesOf.set(file, exists ? decodeText(readFileSync(absolute)).split(LINE_BREAK) : []);
    }
    return linesOf.get(file)?.[line - 1]?.trim() ?? '';
  };
  return diagnostics.map((found) => ({
    code: found.code,
    file: found.file ?? '',
    // Without a subject, the first sentence stands for the finding: advice and positions come later, and may change.
    subject:
      found.subject === undefined ? found.message.replace(/(?<=\.)\s.*/s, '').replace(/:\d+/g, '') : subjectOf(found),
    context: hashOf(lineText(found)).slice(0, 8),
  }));
}

function readBaseline({ baseline, source }: Settings): Entry[] {
  const file = relativePath(source, baseline);
  const document = parseJsonc({ path: file, text: decodeText(readFileSync(baseline)) }, 'invalid-settings');
  const result = v.safeParse(BASELINE, document.value);
  if (result.success) return result.output.findings;
  const keys = (result.issues[0].path ?? []).map(({ key }) => key as string | number);
  const isNewer = keys[0] === 'version' && Number(result.issues[0].input) > BASELINE_VERSION;
  const problem = isNewer
    ? `This baseline is of a later version than ${BASELINE_VERSION}. Update Pagekiln.`
    : 'This is not a baseline as Pagekiln writes it. Restore it, or write it again with --update-baseline.';
  return fail('invalid-settings', problem, document.locate(keys));
}

/** One finding a line, sorted, so that a change to the file is easy to review and to merge. */
export function writeBaseline(diagnostics: readonly Diagnostic[], { baseline, source }: Settings): void {
  const lines = entriesFor(diagnostics.filter(canPass), source)
    .map(({ file, code, subject, context }) => `\n    ${JSON.stringify({ file, code, subject, context })}`)
    .sort(compareText);
  mkdirSync(path.dirname(baseline), { recursive: true });
  writeWholeFile(baseline, `{\n  "version": ${BASELINE_VERSION},\n  "findings": [${lines.join(',')}\n  ]\n}\n`);
}

export function withoutPassable<Found extends Diagnostic>(diagnostics: readonly Found[]): Found[] {
  return diagnostics.filter((found) => !canPass(found));
}

/** Each entry lets one finding pass. `complete`: all was built and checked, so an unused entry is a mended fault. */
export function withoutKnown<Found extends Diagnostic>(
  diagnostics: readonly Found[],
  settings: Settings,
  complete: boolean,
): { left: Found[]; stale?: Diagnostic } {
  const identity = ({ code, file, subject }: Entry): string => JSON.stringify([code, file, subject]);
  const known = new Map<string, Entry[]>();
  for (const entry of readBaseline(settings)) addTo(known, identity(entry), entry);
  const candidates = diagnostics.filter(canPass);
  const entries = entriesFor(candidates, settings.source);
  const passed = new Set<Diagnostic | undefined>();
  // Findings on unchanged lines take their entries first, so that of two equal findings the new one is the one that fails.
  for (const needsContext of [true, false]) {
    for (const [index, entry] of entries.entries()) {
      const entriesLeft = passed.has(candidates[index]) ? [] : (known.get(identity(entry)) ?? []);
      const match = entriesLeft.findIndex(({ context }) => !needsContext || context === entry.context);
      if (match < 0) continue;
      entriesLeft.splice(match, 1);
      passed.add(candidates[index]);
    }
  }
  const unused = [...known.values()].flat().length;
  const message = `The baseline lists ${plural(unused, 'finding')} that no longer occur${unused === 1 ? 's' : ''}. Drop them with --update-baseline.`;
  const stale =
    complete && unused > 0
      ? diagnostic('stale-baseline', message, { file: relativePath(settings.source, settings.baseline) })
      : undefined;
  return { left: diagnostics.filter((found) => !passed.has(found)), stale };
}
