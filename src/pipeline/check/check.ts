// The check phase: runs the rules of checks/ over the output, and turns each finding into a diagnostic at the source.
import { checkSite, type VerdictCache } from '../../checks/check-site.js';
import type { Finding } from '../../checks/finding.js';
import { type Code, diagnostic, formatLocation, type Location } from '../../diagnostics/diagnostic.js';
import type { Settings } from '../../settings/settings.js';
import { mapConcurrently } from '../../system/concurrency.js';
import { addTo } from '../../system/multimap.js';
import { joinPath } from '../../system/files/paths.js';
import type * as Locating from './locate/locate.js';
import { inFolder, type Run } from '../run.js';
import type { BuiltSite } from '../environment.js';
import { placeholderFile, type TraceableFile } from '../output/output-file.js';
import type { Candidate } from '../verdict/ignore.js';
import { loadMatcher } from '../verdict/patterns.js';
import { withPublishingAdvice } from './unpublished.js';

const TRACES_AT_ONCE = 16;
/** More findings than this of one code and subject in one file come from a loop, and tell nothing new. */
const MAX_REPEATS = 1000;
/** A search reads the whole source. Past this many findings in one page, a line is given only if it needs no search. */
const MAX_SOUGHT = 1000;

/**
 * A URL may be put together from several sources, as in `{{ folder }}/a.html#b`. This chooses the part at fault: `a.html`
 * for a broken link, unless the slip is known to be in a folder, and `b` for a broken anchor.
 */
function targetOf({ code, subject, soundSegments = 0 }: Finding, offset: number): Locating.Target {
  const path = subject.replace(/[?#].*/s, '');
  let focus = 0;
  if (code === 'broken-anchor') focus = Math.min(subject.indexOf('#') + 1, subject.length - 1);
  if (code === 'broken-link') {
    const before = path
      .replace(/\/$/, '')
      .split('/')
      .slice(0, -1 - soundSegments);
    focus = before.reduce((length, segment) => length + segment.length + 1, 0);
  }
  if (code === 'broken-htmx-selector' && /^#./.test(subject)) focus = 1;
  return { value: subject, offset, focus, isDefinition: code.endsWith('-id') };
}

/** How many files of the site each source goes into. */
function countUses(files: Iterable<TraceableFile>): Map<string, number> {
  const uses = new Map<string, number>();
  for (const file of files) {
    for (const [input] of file.inputs()) {
      const source = joinPath(file.folder, input);
      uses.set(source, (uses.get(source) ?? 0) + 1);
    }
  }
  return uses;
}

class Tracer {
  #uses: Map<string, number> | undefined;

  constructor(
    readonly files: ReadonlyMap<string, TraceableFile>,
    readonly locating: typeof Locating,
  ) {}

  async diagnose(file: TraceableFile, findings: readonly Finding[]): Promise<Candidate[]> {
    const trace = await file.trace();
    return findings.map((finding, index) => {
      const locate = index < MAX_SOUGHT ? this.locating.locate : this.locating.locateExactly;
      const place = (offset: number): Location =>
        inFolder(locate(trace, targetOf(finding, offset)) ?? file.origin, file.folder);
      const { code, subject, missing, firstOffset } = finding;
      let at = place(finding.offset);
      let { message } = finding;
      let other = firstOffset === undefined ? undefined : place(firstOffset);
      if (other) {
        if (this.#isRarer(other, at)) [at, other] = [other, at];
        const isSame = formatLocation(other) === formatLocation(at);
        message += isSame
          ? ' Both come from here, which the page uses twice.'
          : ` The other is at ${formatLocation(other)}.`;
      }
      return {
        ...diagnostic(code as Code, message, at, { subject, related: other && [other] }),
        pages: [finding.page ?? file.path],
        missing,
      };
    });
  }

  /** Of two ids that clash, the one in a page's own text is to be renamed, and not the one in the layout. */
  #isRarer(first: Location, second: Location): boolean {
    this.#uses ??= countUses(this.files.values());
    return (this.#uses.get(first.file) ?? Infinity) < (this.#uses.get(second.file) ?? 0);
  }
}

/**
 * A page that quotes another, as a listing does, spells its links and ids differently. Such a finding takes the words
 * of the quoted page's own, so that the two become one.
 */
function inOwnWords(candidates: readonly Candidate[], files: ReadonlyMap<string, TraceableFile>): Candidate[] {
  const keyOf = (found: Candidate): string => JSON.stringify([found.code, formatLocation(found), found.missing]);
  const isOwn = ({ file, pages }: Candidate): boolean => {
    const page = files.get(pages?.[0] ?? '');
    return page !== undefined && inFolder(page.origin, page.folder).file === file;
  };
  const own = new Map(candidates.filter(isOwn).map((found) => [keyOf(found), found]));
  return candidates.map((found) => {
    const original = isOwn(found) ? undefined : own.get(keyOf(found));
    return original ? { ...original, pages: found.pages } : found;
  });
}

/** Runs the site checks, and traces each finding to the source line that a person has to edit. */
export async function checkFiles(
  files: ReadonlyMap<string, TraceableFile>,
  settings: Settings,
  run: Run,
  verdicts?: VerdictCache,
): Promise<void> {
  const scriptIds = settings.scriptIds.map((id) => id.replace(/^#/, ''));
  const isScriptId = await loadMatcher(scriptIds, settings.places.scriptIds);
  const findings = await checkSite({ files, address: settings.baseUrl, isScriptId }, verdicts);
  const checked = (run.result.checked = { pages: 0, links: 0, ids: 0 });
  for (const { facts } of files.values()) {
    checked.pages += Number(facts?.type === 'html');
    checked.links += facts?.links.length ?? 0;
    checked.ids += facts?.ids.length ?? 0;
  }

  const byFile = new Map<TraceableFile, Finding[]>();
  const repeats = new Map<string, number>();
  for (const finding of findings) {
    const file = files.get(finding.file);
    if (!file || settings.rules[finding.code] === 'off') continue;
    const key = [finding.file, finding.page, finding.code, finding.subject].join('\0');
    const count = (repeats.get(key) ?? 0) + 1;
    repeats.set(key, count);
    if (count > MAX_REPEATS) continue;
    addTo(byFile, file, withPublishingAdvice(finding, file, files));
  }
  if (byFile.size === 0) return;
  const tracer = new Tracer(files, await import('./locate/locate.js'));
  const traced = await mapConcurrently([...byFile], TRACES_AT_ONCE, ([file, found]) => tracer.diagnose(file, found));
  run.report(inOwnWords(traced.flat(), files));
}

export function checkBuiltSite(site: BuiltSite, run: Run, verdicts?: VerdictCache): Promise<void> {
  const { settings, files, keptInOutput } = site;
  const kept = keptInOutput.map((path) => [path, placeholderFile(path, { file: path })] as const);
  return checkFiles(kept.length === 0 ? files : new Map([...kept, ...files]), settings, run, verdicts);
}
