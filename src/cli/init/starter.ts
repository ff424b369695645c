import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { marked } from 'marked';
import { assetPath } from '../../system/assets.js';
import { compareText, relativePath } from '../../system/files/paths.js';

/** A comment on a line of its own, which stands for a file of starters/shared/. */
const SHARED = /^( *)(?:<!--|\/\*) shared: (\S+) (?:-->|\*\/)$/gm;

/** Not a file among the starters, since npm leaves every .gitignore out of a package. */
const GITIGNORE = '# What Pagekiln writes\n_site/\n_meta/\n.pagekiln/\n.pagekiln-*/\n\nnode_modules/\n';

function withShared(text: string, file: string): string {
  return text.replace(SHARED, (_, indent: string, name: string) => {
    const shared = readFileSync(assetPath(`starters/shared/${name}`), 'utf8');
    const content = name.endsWith('.md') && !file.endsWith('.md') ? marked(shared, { async: false }) : shared;
    return content.trimEnd().replace(/^(?=.)/gm, indent);
  });
}

/** The text of each file of a format's starter, by its path in the new project. */
export function starterFiles(format: string): [file: string, text: string][] {
  const folder = assetPath(`starters/${format}`);
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relativePath(folder, path.join(entry.parentPath, entry.name)))
    .sort(compareText)
    .map((file): [string, string] => [file, withShared(readFileSync(path.join(folder, file), 'utf8'), file)]);
  return [...files, ['.gitignore', GITIGNORE]];
}
