import fs from 'node:fs';
import path from 'node:path';
import { REPOSITORY } from './project.js';

/** A page of docs/, such as `formats/pipp`. */
export const manualPage = (name) => fs.readFileSync(path.join(REPOSITORY, `docs/${name}.md`), 'utf8');

/** The files of an example: each is a block of code under a line that holds only its name. */
export function exampleFiles(text) {
  const blocks = text.matchAll(/^`(\S+)`:?\n\n(?:<!--.*\n)?```\w+\n([^]*?)```/gm);
  return Object.fromEntries([...blocks].map(([, name, content]) => [name, content]));
}
