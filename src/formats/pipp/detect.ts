import { nearest } from '../../diagnostics/suggest.js';
import type { DetectContext, Detection, NearMiss } from '../../engine/contract/detection.js';
import { filesIn, findFile, hasSitePages } from '../../engine/sources/survey.js';
import { baseName } from '../../system/files/paths.js';

export const TOP_PAGE = 'index.pip';
export const STYLESHEET = 'pipp.xsl';

const isFile = (context: DetectContext, name: string): boolean => context.find(name).kind === 'file';

/** The file that has a name or is most likely meant to have it: one of its kind at the top, or that name further down. */
function standIn(context: DetectContext, name: string, candidates: readonly string[]): string | undefined {
  if (isFile(context, name)) return name;
  const isNamed = (path: string): boolean => baseName(path) === name;
  return (
    nearest(name, candidates) ??
    candidates[0] ??
    findFile(context, isNamed, { enter: (folder) => !folder.includes('/') })
  );
}

function nearMiss(context: DetectContext): NearMiss | undefined {
  const files = filesIn(context, '');
  // Python's pip has .pip files too, but those are not XML.
  const pages = files.filter((name) =>
    /\.pip$/i.test(name)
      ? /^\s*</.test(context.text(name))
      : /^index\.(?:xml|p\w+)(?:\.\w+)?$/i.test(name) && /<pipp[\s>]/.test(context.text(name)),
  );
  if (pages.length === 0 && !isFile(context, STYLESHEET)) return undefined;
  const stylesheets = files.filter((name) => /\.(?:xslt?|xls)(?:\.txt)?$|^pipp\.xs/i.test(name));
  const page = standIn(context, TOP_PAGE, pages);
  const stylesheet = standIn(context, STYLESHEET, stylesheets);
  // Half a project is not enough to refuse a repository that has other pages.
  const isMeant = stylesheet === undefined ? page === TOP_PAGE && !hasSitePages(context) : page !== undefined;
  if (!isMeant) return undefined;
  const wrong = [
    { name: TOP_PAGE, found: page },
    { name: STYLESHEET, found: stylesheet },
  ].filter(({ name, found }) => found !== name);
  const problems = wrong.map(
    ({ name, found }) => `There is no ${name}. ${found === undefined ? 'Add it.' : `Is ${found} meant to be it?`}`,
  );
  return { file: wrong[0]?.found ?? TOP_PAGE, problem: problems.join(' ') };
}

export const pipp: Detection = {
  name: 'pipp',
  sign: `${TOP_PAGE} and ${STYLESHEET}`,
  detect: (context) => (isFile(context, TOP_PAGE) && isFile(context, STYLESHEET) ? TOP_PAGE : undefined),
  nearMiss,
};
