// Mistakes that leave a project valid but change its site. Each must be reported on the line that needs the edit.
import { testErrorTable } from '../support/error-table.js';
import { site } from './site.js';

const TITLE = '{\n  "title": "Plums"\n}';

testErrorTable(site, [
  [
    'a .meta without the extension of its page',
    { 'index.meta': TITLE },
    'warning unmatched-metadata src/index.meta:2:3',
    /belong in "index\.md\.meta"/,
  ],
  [
    'a .meta named after the output',
    { 'index.html.meta': TITLE },
    'warning unmatched-metadata src/index.html.meta:2:3',
    /belong in "index\.md\.meta"/,
  ],
  [
    'a misspelt .meta',
    { 'indx.md.meta': TITLE },
    'warning unmatched-metadata src/indx.md.meta:2:3',
    /belong in "index\.md\.meta"/,
  ],
  [
    'a .meta beside its folder',
    { 'log.meta': TITLE, 'log/a.md': '' },
    'warning unmatched-metadata src/log.meta:2:3',
    /belong in "log\/\.meta"/,
  ],
  [
    'a .meta whose page was renamed',
    { 'damsons.md.meta': `// Old.\n${TITLE}` },
    'warning unmatched-metadata src/damsons.md.meta:3:3',
    /no file "damsons\.md".* or remove it/,
  ],
]);
