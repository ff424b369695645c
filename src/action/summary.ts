import type { Result, SiteChanges } from '../pipeline/result.js';
import { formatLocation } from '../diagnostics/diagnostic.js';
import { plural } from '../diagnostics/suggest.js';
import { characterReference } from '../languages/html/text.js';
import type { Annotation } from '../report/annotations.js';
import { inert } from '../report/inert.js';
import { countFindings, formatDuration } from '../report/text.js';

/** GitHub discards a summary of over 1 MiB whole. */
const MAX_BYTES = 2 ** 20 - 1024;
const LISTED_CHANGES = 200;
const ICONS = { error: '❌', warning: '⚠️', notice: 'ℹ️' };

export interface SummaryFacts {
  readonly result: Result;
  readonly annotations: readonly Annotation[];
  readonly remarks: readonly string[];
  readonly baseUrl?: string;
  /** What became of the cache, in words. */
  readonly cache?: string;
  readonly artifact?: { readonly name: string; readonly id: number };
  /** Milliseconds spent outside the build. Absent when the step stopped before any build. */
  readonly timings?: ReadonlyMap<string, number>;
}

/** Text that stays text in GitHub's Markdown, also in a table. An underscore inside a word means nothing there. */
function escapeMarkdown(text: string): string {
  return inert(text)
    .replace(/[\\`*[\]|~$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^[#+-]/gu, '\\$&')
    .replace(/[&<>]/g, characterReference)
    .replaceAll('\n', '<br>');
}

function row(cells: readonly string[]): string {
  return `| ${cells.map(escapeMarkdown).join(' | ')} |`;
}

function tableHead(...names: string[]): string[] {
  return [row(names), `|${' --- |'.repeat(names.length)}`];
}

function overview({ result, baseUrl, cache, artifact, timings }: SummaryFacts): string[] {
  if (!timings) return [];
  const { pages, checked, baselined, out, files } = result;
  const { total, ...phases } = result.timings;
  const times = [...Object.entries(phases), ...timings].map(([phase, time]) => `${phase} ${formatDuration(time)}`);
  const facts = {
    Pages: out === undefined ? `${pages.total}` : `${pages.total} (${pages.rendered} rendered, ${pages.reused} reused)`,
    Files: `${files.total}`,
    Checked: checked && `${plural(checked.links, 'link')}, ${plural(checked.ids, 'id')}`,
    Baseline: baselined > 0 && `${plural(baselined, 'known finding')} passed`,
    'Base URL': baseUrl,
    Cache: cache,
    Artifact: artifact && `${artifact.name} (id ${artifact.id})`,
    'Build time': formatDuration(total),
    Phases: times.join(', '),
  };
  return [
    ...tableHead('', ''),
    ...Object.entries(facts).flatMap(([name, value]) => (value ? [row([name, value])] : [])),
    '',
  ];
}

function list(items: readonly string[]): string[] {
  const more = items.length > LISTED_CHANGES ? [`- and ${items.length - LISTED_CHANGES} more`] : [];
  return [...items.slice(0, LISTED_CHANGES).map((item) => `- ${escapeMarkdown(item)}`), ...more, ''];
}

function changeLists({ added, changed, removed, removedFiles, removedAnchors }: SiteChanges): string[] {
  const groups = Object.entries({ added, changed, removed }).filter(([, pages]) => pages.length > 0);
  const lost = [...removed, ...removedFiles, ...removedAnchors];
  const warning = [
    '> [!WARNING]',
    '> These URLs and anchors disappear. Links to them from outside the site will break.',
    '',
  ];
  return [
    '### Changes against the base branch',
    '',
    ...(groups.length === 0 ? ['No page changes.', ''] : []),
    ...groups.flatMap(([verb, pages]) => [`**${plural(pages.length, 'page')} ${verb}**`, '', ...list(pages)]),
    ...(lost.length > 0 ? [...warning, ...list(lost)] : []),
  ];
}

/** The job summary. The findings come last, so that they are what is cut if it grows too long. */
export function summarise(facts: SummaryFacts): string {
  const { result, annotations, remarks } = facts;
  const findings = annotations.map((found) =>
    row([`${ICONS[found.level]} ${found.level}`, formatLocation(found), found.title, found.message]),
  );
  const counted = countFindings(result);
  const lines = [
    `## Pagekiln ${result.ok ? 'passed' : 'failed'}${counted && `: ${counted}`}`,
    '',
    ...overview(facts),
    ...remarks.flatMap((remark) => [`> ${escapeMarkdown(remark)}`, '']),
    ...(result.changes ? changeLists(result.changes) : []),
    ...(findings.length > 0 ? ['### Findings', '', ...tableHead('Level', 'Place', 'Code', 'Message')] : []),
  ];
  let room = MAX_BYTES - Buffer.byteLength(lines.join('\n'));
  const fitting = findings.filter((finding) => (room -= Buffer.byteLength(finding) + 1) >= 0);
  const cut =
    fitting.length < findings.length
      ? ['', `${findings.length - fitting.length} more do not fit here; the log has them all.`]
      : [];
  return `${[...lines, ...fitting, ...cut].join('\n')}\n`;
}
