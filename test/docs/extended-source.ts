import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { exampleFiles, manualPage } from '../support/manual.js';
import { Project, REPOSITORY } from '../support/project.js';

/** A copy of the source, with the four examples of the architecture page added just as that page says. */
export function extendedSource() {
  const [, section] = /^## How to add\n([^]*?)^## /m.exec(manualPage('architecture'));
  const copy = new Project();
  for (const name of ['src', 'package.json', 'tsconfig.json']) {
    fs.cpSync(path.join(REPOSITORY, name), copy.path(name), { recursive: true });
  }
  fs.symlinkSync(path.join(REPOSITORY, 'node_modules'), copy.path('node_modules'), 'junction');

  const examples = section.split(/^### /m).slice(1);
  assert.equal(examples.length, 4);
  for (const example of examples) {
    const [[file, code], ...others] = Object.entries(exampleFiles(example));
    assert.deepEqual([others, fs.existsSync(copy.path(file))], [[], false]);
    const [, name, list, listFile] = /^Add `(\w+)` to `(\w+)` in \[`(\S+)`\]/m.exec(example);
    const module = `./${path.posix.relative(path.posix.dirname(listFile), file).replace(/ts$/, 'js')}`;
    const listed = copy.read(listFile).replace(new RegExp(`const ${list}\\b.*?= \\[`), `$&\n  ${name},\n`);
    copy.write({ [file]: code, [listFile]: `import { ${name} } from '${module}';\n${listed}` });
  }
  return copy;
}
