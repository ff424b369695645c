// This folder turns the result of a build into what people read: text for a terminal here, and annotations beside it.
import path from 'node:path';
import type { Result } from '../pipeline/result.js';
import { CODES } from '../diagnostics/codes/index.js';
import { type Diagnostic, formatLocation, type Location, type Severity } from '../diagnostics/diagnostic.js';
import { firstFew, plural, quote } from '../diagnostics/suggest.js';
import { contains, relativePath } from '../system/files/paths.js';
import { CodeFrames } from './code-frame.js';
import { inert } from './inert.js';
import type { Paint } from './style.js';

/** How many of the files that were left out the summary names. `--verbose` lists them all. */
const MAX_NAMED = 3;
const COLOURS = { error: 'red', warning: 'yellow', notice: 'cyan' } as const;

/** From the working folder where that is shorter, so that a terminal can open it. */
export function displayPath(absolute: string): string {
  return contains(process.cwd(), absolute) ? relativePath(process.cwd(), absolute) || '.' : absolute;
}

/** A diagnostic's message, with what the cache remembers about it. */
export function fullMessages({ diagnostics, history }: Result): string[] {
  const messages = diagnostics.map(({ message }) => message);
  for (const note of history) messages[note.diagnostic] = `${messages[note.diagnostic] ?? ''} ${note.message}`;
  return messages;
}

/** The other places of a diagnostic: how its file came to be used, and what else to look at. */
export function relatedLines(
  { code, chain = [], related = [] }: Diagnostic,
  place: (at: Location) => string,
): string[] {
  const verb = CODES.get(code)?.hasStack ? 'called' : 'included';
  return [...chain.map((link) => `${verb} from ${place(link)}`), ...related.map((other) => `see also ${place(other)}`)];
}

/** Each diagnostic as a block of lines: place, message, code frame and chain. */
export function describeDiagnostics(result: Result, paint: Paint, withNotices = true): string[] {
  const frames = new CodeFrames(result.source, paint);
  const messages = fullMessages(result);
  const place = (at: Partial<Location>): string =>
    inert(formatLocation({ ...at, file: displayPath(path.join(result.source, at.file ?? '')) }));

  return result.diagnostics.flatMap((found, index) => {
    if (found.severity === 'notice' && !withNotices) return [];
    const label = `${paint(COLOURS[found.severity], found.severity)} ${paint('dim', `[${inert(found.code)}]`)}`;
    const lines = [
      found.file === undefined ? label : `${paint('bold', place(found))}: ${label}`,
      ...inert(messages[index] ?? '')
        .split('\n')
        .map((line) => `  ${line}`),
      ...frames.of(found),
      ...relatedLines(found, place).map((line) => paint('dim', `  ${line}`)),
    ];
    return [`${lines.join('\n')}\n`];
  });
}

export function formatDuration(milliseconds: number): string {
  return milliseconds < 1000 ? `${milliseconds} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

/** Such as "2 errors, 1 warning"; empty when there are none. */
export function countFindings({ diagnostics }: Result): string {
  const count = (severity: Severity): string[] => {
    const found = diagnostics.filter((each) => each.severity === severity).length;
    return found > 0 ? [plural(found, severity)] : [];
  };
  return [...count('error'), ...count('warning')].join(', ');
}

/** A project that was taken for another format than its author meant shows here first. */
function describeFormats({ formats }: Result): string {
  const names = [...new Set(formats)];
  return `${names.length === 1 ? 'Format' : 'Formats'}: ${inert(names.join(', '))}.`;
}

/** The closing line of a build or a check. */
export function describeOutcome(result: Result, dryRun: boolean): string {
  const { ok, pages, files, checked, out, baselined, timings } = result;
  const findings = countFindings(result);
  const isBuild = out !== undefined;
  if (!ok) {
    const strictly = result.diagnostics.some(({ severity }) => severity === 'error') ? '' : ' under --strict';
    return `Failed with ${findings}${strictly}.${isBuild ? ' Nothing was published.' : ''}`;
  }
  const time = formatDuration(timings.total);
  const checks = checked && `${plural(checked.links, 'link')} and ${plural(checked.ids, 'id')}`;
  const leftOut = files.leftOut.map((file) => inert(quote(file)));
  const sentences = isBuild
    ? [
        `${dryRun ? 'Would write' : 'Built'} ${plural(pages.total, 'page')} (${pages.rendered} rendered, ${pages.reused} reused) to ${inert(displayPath(out))} in ${time}.`,
        describeFormats(result),
        checks && `Checked ${checks}.`,
        leftOut.length > 0 && `Left out ${firstFew(leftOut, MAX_NAMED)}.`,
      ]
    : [`Checked ${plural(pages.total, 'page')}, ${checks ?? ''} in ${time}.`];
  const known = baselined > 0 && `The baseline lets ${plural(baselined, 'known finding')} pass.`;
  return [...sentences, findings && `${findings}.`, known].filter(Boolean).join(' ');
}

/** What `--verbose` adds, and what a dry run is for. */
export function describeFiles({ files }: Result): string[] {
  return [
    ...files.written.map((file) => `write     ${file}`),
    ...files.removed.map((file) => `remove    ${file}`),
    ...files.leftOut.map((file) => `leave out ${file}`),
  ].map((line) => inert(line));
}

export function describeTimings({ timings }: Result): string {
  const { total, ...phases } = timings;
  return [...Object.entries(phases), ['total', total] as const]
    .map(([phase, time]) => `${phase} ${formatDuration(time)}`)
    .join(', ');
}
