import { Project } from './project.js';

/** A FillPouch project whose root is `www`, with `instructions` after the root in site.proj. */
export function fillpouch(files, instructions = '') {
  return new Project({ 'site.proj': `root("www"),\n${instructions}`, ...files });
}

/** A project with one page, one data file, and `script` as its shell component. */
export const withComponent = (script, files = {}) =>
  fillpouch({ 'www/index.sd': 'home', 'data/deep/n.txt': 'one', 'components/010_x': `#!/bin/sh\n${script}`, ...files });
