import { Project } from './project.js';

/** A FillPouch project whose root is `www`, with `instructions` after the root in site.proj. */
export function fillpouch(files, instructions = '') {
  return new Project({ 'site.proj': `root("www"),\n${instructions}`, ...files });
}
