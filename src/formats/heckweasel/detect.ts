import { nearest, quote } from '../../diagnostics/suggest.js';
import type { DetectContext, Detection, NearMiss } from '../../engine/contract/detection.js';
import { filesIn, findFile, foldersIn, isSitePage, jsonObjectIn } from '../../engine/sources/survey.js';
import { baseName, joinPath, parentPath } from '../../system/files/paths.js';

type Lookup = Pick<DetectContext, 'find'>;

export const ROOT_NAMES = ['src', 'source'];
export const TEMPLATES_FOLDER = 'templates';
export const DEFAULT_TEMPLATES = ['default.jinja', 'default.jinja2'] as const;

const ROOTS = ['', ...ROOT_NAMES];
/** Where a project that has no `templates/` is likely to keep them. `_layouts/` is the Markdown format's. */
const LIKE_TEMPLATES_FOLDER = /^_?te?m?pl|^(?:layouts?|themes?|views)$/i;
const PRINTS_CONTENT = /\{\{-?\s*content\b/;
const READS_METADATA = /\{[{%][^{}]*\bmetadata[.[]/;

const isFile = (lookup: Lookup, path: string): boolean => lookup.find(path).kind === 'file';

/** The file that marks a folder as the root of a site. */
export function signIn(root: string, lookup: Lookup): string | undefined {
  if (lookup.find(joinPath(root, TEMPLATES_FOLDER)).kind !== 'folder') return undefined;
  return [...DEFAULT_TEMPLATES.map((name) => `${TEMPLATES_FOLDER}/${name}`), '.meta']
    .map((name) => lookup.find(joinPath(root, name)))
    .find(({ kind }) => kind === 'file')?.path;
}

/** Many a Python package has a `templates/default.jinja`. A site has pages or metadata beside it. */
function holdsSite(root: string, context: DetectContext): boolean {
  if (isFile(context, joinPath(root, '.meta'))) return true;
  const isPage = (path: string): boolean => isSitePage(path) || /\.(?:thtml|cont|meta)$/i.test(path);
  const enter = (folder: string): boolean => baseName(folder) !== TEMPLATES_FOLDER;
  return findFile(context, isPage, { from: root, enter }) !== undefined;
}

/** The root's `.meta`, if its `templates` and `template` keys lead to a template. */
function metaNamingTemplate(root: string, context: DetectContext): string | undefined {
  const file = joinPath(root, '.meta');
  const { templates, template } = jsonObjectIn(context, file);
  if (typeof templates !== 'string' && typeof template !== 'string') return undefined;
  const folder = typeof templates === 'string' ? templates : TEMPLATES_FOLDER;
  const names = typeof template === 'string' ? [template] : DEFAULT_TEMPLATES;
  // The folder counts from the root or from its parent, also when the root itself is being built.
  const folders = [joinPath(root, folder), folder, folder.replace(/^(?:\.\/)?(?:src|source)\//, '')];
  return folders.some((each) => names.some((name) => isFile(context, joinPath(each, name)))) ? file : undefined;
}

/** A template that takes Heckweasel's two variables, or takes `content` and has nearly the default's name. */
function pageTemplateIn(root: string, context: DetectContext): string | undefined {
  const folders = foldersIn(context, root).filter((folder) => LIKE_TEMPLATES_FOLDER.test(baseName(folder)));
  const files = [...folders.flatMap((folder) => filesIn(context, folder)), ...filesIn(context, root)];
  return files
    .filter((file) => /\.(?:jin\w*|j2)(?:\.\w+)?$/i.test(file) || (parentPath(file) !== root && /\.t?html$/.test(file)))
    .find((file) => {
      const text = context.text(file);
      const name = baseName(file);
      const isDefault = DEFAULT_TEMPLATES.some((usual) => usual === name) || nearest(name, DEFAULT_TEMPLATES);
      return PRINTS_CONTENT.test(text) && (READS_METADATA.test(text) || isDefault);
    });
}

function nearMissIn(root: string, context: DetectContext): NearMiss | undefined {
  const metaFile = joinPath(root, '.meta');
  const { templates, template: name } = jsonObjectIn(context, metaFile);
  if (typeof templates === 'string' || (typeof name === 'string' && /\.jinja2?$/.test(name))) {
    const wanted = typeof name === 'string' ? name : DEFAULT_TEMPLATES[0];
    const folder = typeof templates === 'string' ? templates : TEMPLATES_FOLDER;
    const problem = `There is no template ${quote(wanted)} in ${quote(joinPath(root, folder))}. Add it, or correct "templates" or "template" here.`;
    return { file: metaFile, problem };
  }
  const template = pageTemplateIn(root, context);
  if (template === undefined || !holdsSite(root, context)) return undefined;
  const expected = joinPath(root, `${TEMPLATES_FOLDER}/${DEFAULT_TEMPLATES[0]}`);
  const way = `Rename ${template}, or name it in ${metaFile} with the keys "templates" and "template".`;
  return { file: template, problem: `There is no ${expected}. ${way}` };
}

export const heckweasel: Detection = {
  name: 'heckweasel',
  sign: 'templates/ with a default.jinja in it or a .meta beside it, or a .meta that names a template; also in src/ or source/',
  detect(context) {
    const root = ROOTS.find((each) => signIn(each, context) !== undefined && holdsSite(each, context));
    return root === undefined ? undefined : signIn(root, context);
  },
  detectUnlessMarkdown: (context) => ROOTS.map((root) => metaNamingTemplate(root, context)).find(Boolean),
  nearMiss: (context) => ROOTS.map((root) => nearMissIn(root, context)).find(Boolean),
};
