import type { Finding } from '../../checks/finding.js';
import type { Diagnostic, Location } from '../../diagnostics/diagnostic.js';
import type { Settings } from '../../settings/settings.js';
import { isFatal } from './levels.js';
import { loadMatcher } from './patterns.js';

/** A diagnostic on its way to the verdict. Those of the site checks also say what was sought and not found. */
export interface Candidate extends Diagnostic {
  missing?: Finding['missing'];
}

/** The target as written, and as it resolves, so that one pattern serves pages in every folder. */
function spellingsOfTarget({ subject, missing }: Candidate): string[] {
  const spellings = subject === undefined ? [] : [subject];
  if (missing?.id !== undefined) {
    spellings.push(missing.id, `#${missing.id}`, `${missing.path}#${missing.id}`, `/${missing.path}#${missing.id}`);
  } else if (missing) spellings.push(missing.path, `/${missing.path}`);
  return spellings;
}

async function compile(
  entry: Settings['ignore'][number],
  writtenAt: Location | undefined,
): Promise<(found: Candidate) => boolean> {
  const test = async (
    pattern: string | undefined,
    texts: (found: Candidate) => (string | undefined)[],
  ): Promise<(found: Candidate) => boolean> => {
    if (pattern === undefined) return () => true;
    const matches = await loadMatcher([pattern], writtenAt);
    return (found) => texts(found).some((text) => text !== undefined && matches(text));
  };
  if (typeof entry === 'string') {
    return test(entry, (found) => [...spellingsOfTarget(found), found.file, found.pages?.[0]]);
  }
  const tests = await Promise.all([
    test(entry.code, ({ code }) => [code]),
    test(entry.target, spellingsOfTarget),
    test(entry.file, ({ file }) => [file]),
    test(entry.page, ({ pages }) => [pages?.[0]]),
  ]);
  return (found) => tests.every((passes) => passes(found));
}

/** Runs before findings are merged, while each still belongs to one page. */
export async function withoutIgnored(
  diagnostics: readonly Candidate[],
  { ignore, places }: Settings,
): Promise<Candidate[]> {
  const entries = await Promise.all(ignore.map((entry) => compile(entry, places.ignore)));
  return diagnostics.filter((found) => isFatal(found) || !entries.some((ignores) => ignores(found)));
}
