import { manualPage, exampleFiles } from '../support/manual.js';
import { Project } from '../support/project.js';

export const NO_CHECK = { check: false };

/** A project with these files in `src/`. Its default template prints only the content. */
export function site(files = {}) {
  const all = { 'index.md': '', 'templates/default.jinja': '{{ content }}', ...files };
  return new Project(Object.fromEntries(Object.entries(all).map(([name, text]) => [`src/${name}`, text])));
}

/** What a page with this text comes to, among those files. */
export async function output(text, files = {}) {
  const project = site({ 'page.thtml': text, ...files });
  await project.buildClean(NO_CHECK);
  return project.output('page.html');
}

/** The project that the manual shows. */
export function documentedExample() {
  return new Project(exampleFiles(manualPage('formats/heckweasel')));
}
