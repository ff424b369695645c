import fs from 'node:fs';
import { Project } from '../support/project.js';

/** The published files of a project that must build with nothing to report. */
export async function built(files, options = {}) {
  const project = new Project(files);
  await project.buildClean(options);
  return project.output();
}

export const article = (html) => /<article[^>]*>([^]*)<\/article>/.exec(html)[1];

/** The URLs in a page's own text. */
export const urls = (html) => [...article(html).matchAll(/ (?:href|src)="([^"]*)"/g)].map(([, url]) => url);

/** The names in a page's navigation. */
export const menu = (html) =>
  [.../<nav class="pk-menu"[^]*?<\/nav>/.exec(html)[0].matchAll(/>([^<>]+)<\/a>/g)].map(([, name]) => name);

export const numberedPages = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`p${n}.md`, `# Page ${n}\n\nText.`]));

/** The paths of a site, without those that every site gets. */
export const ownFiles = (site) =>
  Object.keys(site).filter((path) => !/^(?:404\.html$|pagekiln\.(?:css|js)$|pagekiln-search\/)/.test(path));

export const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));

/** Makes symbolic links, given as `{ path: target }`. */
export function link(project, links) {
  for (const [name, target] of Object.entries(links)) {
    project.write({ [name]: '' }).write({ [name]: null });
    fs.symlinkSync(target, project.path(name));
  }
}
