import type { DetectContext, Detection, NearMiss } from '../../engine/contract/detection.js';
import { filesIn, findFile, foldersIn, hasSitePages } from '../../engine/sources/survey.js';
import { joinPath, parentPath } from '../../system/files/paths.js';

const INSTRUCTION = /\b(?:root|directFiles|g|file|clone|tags?|notes)\s*["(]/i;
const ROOT = /(?:^|,)[ \t]*root\s*\(\s*"([^"\n]*)"/im;
const POUCH = /\[\[\s*(?:i|in|v)\s*\(/;
/** Names that a project file gets by a slip, or from an editor that adds `.txt`. */
const LIKE_PROJECT_FILE = /proj(?!.*\.(?:md|markdown|html?)$)|\.(?:p[roj]{2,4}|txt)$/i;

const isProjectFile = (name: string): boolean => /.\.proj$/i.test(name);

export function projectFilesIn(context: Pick<DetectContext, 'list'>): string[] {
  return filesIn(context, '').filter(isProjectFile);
}

/** MSBuild and some map tools have `.proj` files too. One that is empty, or unreadable, is for the plan to report. */
function mayBeOurs(text: string): boolean {
  return text.trim() === '' || (!/^\s*</.test(text) && INSTRUCTION.test(text));
}

/** Whether a file has a `root` instruction whose folder exists, counted from the top of the source folder. */
function namesRootHere(context: DetectContext, file: string): boolean {
  const root = ROOT.exec(context.text(file))?.[1]?.replaceAll('\\\\', '/');
  return root !== undefined && ['projs', ''].some((base) => context.find(joinPath(base, root)).kind === 'folder');
}

function nearMiss(context: DetectContext): NearMiss | undefined {
  const misnamed = filesIn(context, '').find((file) => LIKE_PROJECT_FILE.test(file) && namesRootHere(context, file));
  if (misnamed !== undefined) {
    return { file: misnamed, problem: `There is no *.proj file. Rename ${misnamed}, so that it ends in .proj.` };
  }
  // The usual roots. Looking into every folder would slow each build of a large Markdown site.
  const roots = ['', 'www', ...foldersIn(context, 'projs').map((site) => `${site}/www`)];
  const home = roots.map((root) => joinPath(root, 'index.sd')).find((file) => POUCH.test(context.text(file)));
  if (home === undefined) return undefined;
  const below = findFile(context, isProjectFile, { enter: (folder) => folder.split('/').length <= 2 });
  if (below !== undefined && parentPath(below) !== '') {
    const way = `Move it up, or name it: "pagekiln build ${below}".`;
    return { file: below, problem: `The project file is in ${parentPath(below)}/, not at the top. ${way}` };
  }
  if (parentPath(home) === '' && hasSitePages(context)) return undefined;
  const root = parentPath(home).replace(/^projs\//, '') || '.';
  return {
    file: below ?? home,
    problem: `There is no *.proj file with a root. Write root("${root}") in ${below ?? 'site.proj'}.`,
  };
}

export const fillpouch: Detection = {
  name: 'fillpouch',
  sign: 'a *.proj file',
  detect: (context) => projectFilesIn(context).find((file) => mayBeOurs(context.text(file))),
  nearMiss,
  claims: isProjectFile,
};
