import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { holdsOutput } from '../../system/files/output-manifest.js';
import { statsOf } from '../../system/files/paths.js';
import type { OutputFolder } from './output-folder.js';

/** Every site in the Markdown format has these at its top, also one with layouts of its own. */
const THEME_FILES = ['pagekiln.css', 'pagekiln.js'];
/** Editors such as Word also sign their pages, so only site generators count. */
const GENERATOR = /<meta name="?generator"? content="?(?:docusaurus|eleventy|hugo|jekyll|mdbook|mkdocs|zola)/i;

/**
 * Whether an output folder shows that it was generated. Its manifest says so, but git ignores that, so a fresh checkout
 * of a site that is committed has only the files to go by.
 */
export function isMarkedAsOutput(output: OutputFolder): boolean {
  const { out } = output;
  const home = path.join(out, 'index.html');
  return (
    THEME_FILES.some((name) => existsSync(path.join(out, name))) ||
    holdsOutput(out, output.written()) ||
    (statsOf(home)?.isFile() === true && GENERATOR.test(readFileSync(home, 'latin1')))
  );
}
