import { nearest } from '../../diagnostics/suggest.js';
import type { DetectContext, Detection, NearMiss } from '../../engine/contract/detection.js';
import { filesIn, findFile, foldersIn, hasSitePages, jsonObjectIn } from '../../engine/sources/survey.js';
import { parentPath } from '../../system/files/paths.js';

export const CONFIG_FILE = 'config.json';
export const CONTENT_FOLDER = 'content';
export const THEMES_FOLDER = 'themes';

const isTemplate = (path: string): boolean => /(?:^|\/)(?:templates\/[^/]+|common)\.thtml$/i.test(path);
const isHtml = (path: string): boolean => /\.html?$/i.test(path);
const isFolder = (context: DetectContext, name: string): boolean => context.find(name).kind === 'folder';

/** Hugo may have the very same three names, and a `theme` key too. */
function isHugo(context: DetectContext): boolean {
  const keys = Object.keys(jsonObjectIn(context, CONFIG_FILE));
  return keys.some((key) => /^baseurl$/i.test(key)) && !findFile(context, isTemplate, { from: THEMES_FOLDER });
}

function missingConfig(context: DetectContext): NearMiss | undefined {
  const template = findFile(context, isTemplate, { from: THEMES_FOLDER });
  if (template === undefined || !isFolder(context, CONTENT_FOLDER)) return undefined;
  const files = filesIn(context, '');
  const other = nearest(CONFIG_FILE, files) ?? files.find((name) => /^.?(?:conf|settings)/i.test(name));
  const way =
    other === undefined
      ? 'Add it, with {"theme": "NAME"}, and see that git does not ignore it.'
      : `Is ${other} meant to be it?`;
  return { file: other ?? template, problem: `There is no ${CONFIG_FILE}. ${way}` };
}

function missingFolders(context: DetectContext): NearMiss | undefined {
  const config = jsonObjectIn(context, CONFIG_FILE);
  if (typeof config.theme !== 'string' && !isFolder(context, CONTENT_FOLDER) && !isFolder(context, THEMES_FOLDER)) {
    return undefined;
  }
  const template = findFile(context, isTemplate, { enter: (folder) => folder.split('/').length <= 3 });
  // With no theme in sight, it takes pages in HTML, and nothing that would make a site without them.
  const isMeant =
    template === undefined
      ? typeof config.theme === 'string' &&
        findFile(context, isHtml, { from: CONTENT_FOLDER }) !== undefined &&
        (Object.keys(config).some((key) => /^(?:ftp|default_template$)/i.test(key)) ||
          (!findFile(context, (path) => path.endsWith('.md'), { from: CONTENT_FOLDER }) &&
            !hasSitePages(context, CONTENT_FOLDER)))
      : typeof config.theme === 'string' || template.startsWith(`${THEMES_FOLDER}/`);
  if (!isMeant || isHugo(context)) return undefined;

  const folders = foldersIn(context, '');
  const problems = [];
  if (!isFolder(context, CONTENT_FOLDER)) {
    const other = nearest(CONTENT_FOLDER, folders) ?? findFile(context, isHtml)?.match(/^([^/]+)\//)?.[1];
    const way = other === undefined ? 'Put the pages there.' : `If ${other}/ holds the pages, rename it.`;
    problems.push(`There is no ${CONTENT_FOLDER}/. ${way}`);
  }
  if (!isFolder(context, THEMES_FOLDER)) {
    const other = nearest(THEMES_FOLDER, folders);
    const where = template === undefined ? '' : `, not in ${parentPath(template)}/`;
    const way =
      other !== undefined && template?.split('/').length === 4
        ? `Rename ${other}/.`
        : `Templates belong in ${THEMES_FOLDER}/NAME/templates/${where}.`;
    problems.push(`There is no ${THEMES_FOLDER}/. ${way}`);
  }
  return { file: CONFIG_FILE, problem: problems.join(' ') };
}

export const awcm: Detection = {
  name: 'awcm',
  sign: 'config.json, content/ and themes/',
  detect(context) {
    const hasFolders = isFolder(context, CONTENT_FOLDER) && isFolder(context, THEMES_FOLDER);
    return hasFolders && context.find(CONFIG_FILE).kind === 'file' && !isHugo(context) ? CONFIG_FILE : undefined;
  },
  nearMiss: (context) => (context.find(CONFIG_FILE).kind === 'file' ? missingFolders(context) : missingConfig(context)),
};
