import { describe } from 'node:test';
import { testErrorTable } from '../support/error-table.js';
import { Project } from '../support/project.js';

const awcm = (link, files) => ({
  'config.json': { theme: 'oak' },
  'themes/oak/templates/common.thtml': '{{ article }}',
  'themes/oak/templates/navigation.thtml': '',
  'content/index.html': `<title>Trips</title>\n<a href="${link}">Map</a>`,
  ...files,
});
const fillPouch = (link, files) => ({
  'site.proj': 'root("www"), file("www/index.sd")',
  'www/index.sd': `<title>Beans</title>\n<a href="${link}">Plan</a>`,
  ...files,
});

describe('a broken link to a file that exists among the sources', () => {
  testErrorTable(
    (files) => new Project(files),
    [
      [
        'outside the content folder',
        awcm('maps/alps.pdf', { 'maps/alps.pdf': '%PDF' }),
        'error broken-link content/index.html:2:10',
        /"maps\/alps.pdf" exists, but is not published. Move it to "content\/maps\/alps.pdf".$/,
      ],
      [
        'outside the root',
        fillPouch('plan.pdf', { 'plan.pdf': '%PDF' }),
        'error broken-link www/index.sd:2:10',
        /Move it to "www\/plan.pdf"/,
      ],
      [
        'in a folder whose name starts with a dot',
        fillPouch('.files/plan.pdf', { 'www/.files/plan.pdf': '%PDF' }),
        'error broken-link www/index.sd:2:10',
        /"www\/.files\/plan.pdf" exists, but is not published. Names that start with a dot .* Rename ".files"/,
      ],
      [
        'of a kind that the format leaves out',
        fillPouch('news.crl', { 'www/news.crl': '' }),
        'error broken-link www/index.sd:2:10',
        /The fillpouch format leaves it out/,
      ],
      [
        'a source that is published under another name keeps the suggestion of that name',
        fillPouch('plan.sd', { 'www/plan.sd': '<title>Plan</title>' }),
        'error broken-link www/index.sd:2:10',
        /not in the site. Did you mean "plan.html"\?$/,
      ],
    ],
  );
});
