import { type Diagnostic, formatLocation } from '../../diagnostics/diagnostic.js';
import { compareText, withExtension } from '../../system/files/paths.js';

const LISTED_PAGES = 20;
const RANK = { error: 0, warning: 1, notice: 2 };

/** What a finding is about. A layout reaches one file by a different number of `../` from each folder. */
export function subjectOf({ subject, message }: Diagnostic): string {
  return subject?.replace(/^(?:\.\.?\/)+/, '') ?? message;
}

function compareDiagnostics(left: Diagnostic, right: Diagnostic): number {
  return (
    RANK[left.severity] - RANK[right.severity] ||
    compareText(left.file ?? '', right.file ?? '') ||
    (left.line ?? 0) - (right.line ?? 0) ||
    (left.column ?? 0) - (right.column ?? 0) ||
    compareText(left.code, right.code) ||
    compareText(left.pages?.[0] ?? '', right.pages?.[0] ?? '') ||
    compareText(left.message, right.message)
  );
}

/** One diagnostic for each fault in the sources, however many pages show it. */
export function merge<Found extends Diagnostic>(diagnostics: readonly Found[]): Found[] {
  const merged = new Map<string, { first: Found; pages: Set<string> }>();
  for (const found of diagnostics.toSorted(compareDiagnostics)) {
    const key = `${found.code}\0${formatLocation(found)}\0${subjectOf(found)}`;
    let entry = merged.get(key);
    if (!entry) merged.set(key, (entry = { first: found, pages: new Set() }));
    for (const page of found.pages ?? []) entry.pages.add(page);
  }
  return [...merged.values()].map(({ first, pages }) =>
    pages.size === 0 ? first : { ...first, pages: [...pages].slice(0, LISTED_PAGES), pageCount: pages.size },
  );
}

/** Says which pages show the fault, unless the source file's name already does. */
export function withPagesInMessage(found: Diagnostic): Diagnostic {
  const { pages: [page] = [], pageCount = 0, file = '', message } = found;
  const isOwnPage = page !== undefined && `/${withExtension(file, 'html')}`.endsWith(`/${withExtension(page, 'html')}`);
  if (page === undefined || (pageCount === 1 && isOwnPage)) return found;
  const where = pageCount === 1 ? `Seen on ${page}.` : `Seen on ${pageCount} pages, such as ${page}.`;
  return { ...found, message: `${message}${message.includes('\n') ? '\n' : ' '}${where}` };
}
