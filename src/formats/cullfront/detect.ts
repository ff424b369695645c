import type { DetectContext, Detection } from '../../engine/contract/detection.js';
import { filesIn } from '../../engine/sources/survey.js';

export const BUILD_FILE = 'build.cull.txt';

/** Five quoted values, of which the second and third name the tree and the element file. */
const BUILD_ROW = /^[ \t]*"[^"\n]+"[ \t]*(?:,[ \t]*"[^"\n]*"[ \t]*){4},?[ \t]*(?:\/\/.*)?$/m;
/** The tree row for `<body>`, which every page needs. */
const BODY_ROW = /^[ \t]*"?~"?[ \t]*,[ \t]*\[/m;

const isBuildFile = (name: string): boolean => /.\.cull\.txt$/i.test(name);

/** `build.cull.txt` alone if it is there, since tables may have the same ending. */
export function buildFilesIn(context: Pick<DetectContext, 'list'>): string[] {
  const names = filesIn(context, '').filter(isBuildFile);
  const usual = names.filter((name) => name.toLowerCase() === BUILD_FILE);
  return usual.length > 0 ? usual : names;
}

function holdsBuildRow(context: DetectContext, file: string): boolean {
  const [, ...tables] = BUILD_ROW.exec(context.text(file))?.[0].match(/"[^"]*"/g) ?? [];
  const [tree, elements] = tables.map((quoted) => context.find(quoted.slice(1, -1)).kind);
  return tree === 'file' && elements === 'file';
}

export const cullfront: Detection = {
  name: 'cullfront',
  sign: 'a *.cull.txt file',
  detect: (context) => buildFilesIn(context)[0],
  nearMiss(context) {
    const files = filesIn(context, '').filter((name) => /\.txt$/i.test(name) || /cul|^build(?!.*\.md$)/i.test(name));
    const misnamed = files.find((file) => holdsBuildRow(context, file));
    if (misnamed !== undefined) {
      return { file: misnamed, problem: `There is no ${BUILD_FILE}. Rename ${misnamed}, which holds its rows.` };
    }
    const tree = files.find((file) => /\.txt$/i.test(file) && BODY_ROW.test(context.text(file)));
    const row = `"index.html","${tree ?? ''}","elements.txt","",""`;
    return tree === undefined
      ? undefined
      : { file: tree, problem: `There is no ${BUILD_FILE} beside this tree file. Add one, with a row such as ${row}.` };
  },
  claims: isBuildFile,
};
