import type { Explanation } from '../pipeline/why/explain.js';
import { why, type WhyResult } from '../pipeline/why/why.js';
import { formatLocation } from '../diagnostics/diagnostic.js';
import { firstFew, plural } from '../diagnostics/suggest.js';
import { inert } from '../report/inert.js';
import { type Paint, painterFor } from '../report/style.js';
import { baseName } from '../system/files/paths.js';
import { type Flags, printFaults, printJson } from './present.js';

const MAX_LINES = 20;
const MAX_IN_LINE = 3;

function section(title: string, items: readonly string[], paint: Paint): string[] {
  if (items.length === 0) return [];
  const more = items.length > MAX_LINES ? [`and ${items.length - MAX_LINES} more; --json lists them all`] : [];
  return ['', paint('bold', title), ...[...items.slice(0, MAX_LINES), ...more].map((item) => `  ${inert(item)}`)];
}

function describeOutput(output: Explanation, paint: Paint): string[] {
  const { path, kind, format, origin, files, values, reason, editedSince } = output;
  // A page that the format makes up, such as a listing, has an origin only so that its faults have a place.
  const isMadeUp = origin.line === undefined && !files.includes(origin.file);
  const rendered = isMadeUp ? 'is generated; its faults are shown at' : 'is made from';
  const verb = { rendered, copied: 'is a copy of', failed: 'could not be made from' }[kind];
  const place = formatLocation({ file: origin.file, line: origin.line });
  const used = values.map(
    ({ description, files: from }) => description + (from.length ? `, from ${firstFew(from, MAX_IN_LINE)}` : ''),
  );
  const hasNoSource = kind === 'rendered' && isMadeUp && baseName(origin.file) === baseName(path);
  const how = hasNoSource ? 'is generated' : `${verb} ${place}`;
  return [
    `${paint('bold', inert(path))} ${inert(`${how} (${format}).`)}`,
    ...(reason ? [inert(`It was last rendered because ${reason.message}.`)] : []),
    ...section('Files that it read', kind === 'copied' ? [] : files, paint),
    ...section('Values that it used', used, paint),
    ...section('Edited since it was made', editedSince, paint),
  ];
}

function describe(name: string, { outputs, usedBy, published }: WhyResult, paint: Paint): string {
  const count = plural(usedBy.length, outputs.length > 0 ? 'other file' : 'file');
  return [
    ...outputs.map((output) => describeOutput(output, paint)),
    section(`${inert(name)} goes into ${count} of the site`, usedBy, paint).slice(1),
    published ? [] : [paint('yellow', 'That build failed and published nothing. "pagekiln build" shows its faults.')],
  ]
    .flatMap((lines) => (lines.length > 0 ? [`${lines.join('\n')}\n`] : []))
    .join('\n');
}

export async function runWhy(name: string, { json, ...options }: Flags): Promise<void> {
  const result = await why(name, options);
  process.exitCode = result.exitCode;
  if (json) printJson(result);
  else if (result.ok) process.stdout.write(describe(name, result, painterFor(process.stdout)));
  else printFaults(result);
}
