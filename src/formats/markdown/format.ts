// The Markdown format: any folder of `.md` and `.html` files, read as GitHub reads it. This folder decides which files
// are pages and what keys they have. site/ does the rest.
import { SYNTAX } from '../../languages/markdown/syntax/index.js';
import { themedFormat } from '../../site/format.js';
import { clonesOf } from './clones.js';
import { PAGE_FILE } from './detect.js';
import { findFiles } from './files.js';
import { Inheritance, readSources } from './sources.js';

export const format = themedFormat({
  syntax: SYNTAX,
  async read(context) {
    const { files, leftOut, metaFiles, ignored } = findFiles(context);
    const inheritance = new Inheritance(context, metaFiles);
    const pageFiles = files.filter(({ path }) => PAGE_FILE.test(path));
    const { sources, unmade } = await readSources(pageFiles, inheritance, context);
    // A fault in a clone ends the plan, since every link to one of its pages would seem broken on top of it.
    const pages = sources.flatMap((source) => {
      const clone = source.fields.get('clone');
      return clone ? clonesOf(source, clone, context) : [source];
    });
    const copies = files.filter(({ path }) => !PAGE_FILE.test(path));
    return { pages, copies, unmade, leftOut, ignored, fieldsOfFolder: (folder) => inheritance.ofFolder(folder) };
  },
});
