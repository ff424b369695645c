import { diagnostic, DiagnosticError, fail } from '../../diagnostics/diagnostic.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import { fileProblem } from '../../engine/sources/file-problem.js';
import type { Copy } from '../../engine/contract/format.js';
import { TemplateFolders } from '../../engine/sources/templates.js';
import type { Loader, Template } from '../../languages/jinja/index.js';
import { baseName, isAbsolutePath, leavesFolder, normalizePath } from '../../system/files/paths.js';
import { entriesIn } from './content.js';
import { THEMES_FOLDER } from './detect.js';
import type { Named } from './pages.js';

export const COMMON_TEMPLATE = 'common.thtml';
export const NAVIGATION_TEMPLATE = 'navigation.thtml';

/** Nothing that a template names may lie outside `themes/`, where config.json does. */
const CONFINED = { within: THEMES_FOLDER };

/** The folder of a theme, which is the same in the project and in the site. */
export function themeFolder(context: Context, { name, at }: Named): string {
  const inner = normalizePath(name);
  if (leavesFolder(inner) || inner === '') {
    fail('path-outside-project', `The theme name ${quote(name)} leads out of themes/. Name a folder in it.`, at);
  }
  const found = context.find(`${THEMES_FOLDER}/${inner}`, THEMES_FOLDER);
  if (found.kind === 'folder') return found.path;
  if (found.kind !== 'missing' && found.kind !== 'file' && context.find(THEMES_FOLDER).kind === 'folder') {
    throw new DiagnosticError(fileProblem(found, context, { ...CONFINED, at }));
  }
  const present = context.list(THEMES_FOLDER).flatMap(({ kind, path }) => (kind === 'folder' ? [baseName(path)] : []));
  const way =
    present.length > 0 ? `The themes are ${present.map(quote).join(', ')}.${didYouMean(name, present)}` : 'Add one.';
  return fail('missing-theme', `There is no theme ${quote(name)} in themes/. ${way}`, at, { subject: name });
}

/** Warns of what a theme in use lacks, and gives its static files. */
export function useTheme(context: Context, folder: string, { at }: Named): Copy[] {
  for (const template of [COMMON_TEMPLATE, NAVIGATION_TEMPLATE]) {
    const file = `${folder}/templates/${template}`;
    if (context.find(file).kind === 'missing') {
      context.report(diagnostic('incomplete-theme', `The theme has no ${file}. Add it.`, at, { subject: file }));
    }
  }
  return entriesIn(context, `${folder}/static`).map(({ path, source }) => ({ path: `${folder}/${path}`, source }));
}

/** Names count from `themes/`, or else from the theme's own templates. */
export function loaderFor(context: Context, folder: string): Loader {
  return new TemplateFolders(context, [THEMES_FOLDER, `${folder}/templates`], CONFINED).load;
}

export function chooseTemplate(context: Context, folder: string, { name, at }: Named): Template {
  if (isAbsolutePath(name)) {
    fail('path-outside-project', `${quote(name)} is an absolute path. Name a template of the theme.`, at);
  }
  const templates = new TemplateFolders(context, [`${folder}/templates`], CONFINED);
  const file = name.endsWith('.thtml') ? name : `${name}.thtml`;
  const wanted = templates.find(file, at);
  if (wanted) return wanted;
  const common = templates.require(COMMON_TEMPLATE, at);
  // A theme without navigation.thtml has had its warning.
  if (file !== NAVIGATION_TEMPLATE) {
    const names = context.list(`${folder}/templates`).map(({ path }) => baseName(path));
    const way = didYouMean(file, names) || ' Create it, or correct the name.';
    const message = `There is no template ${quote(file)} in ${folder}/templates/, so ${COMMON_TEMPLATE} was used.${way}`;
    context.report(diagnostic('template-fallback', message, at, { subject: `${folder}/templates/${file}` }));
  }
  return common;
}
