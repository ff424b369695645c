import { readdirSync, readFileSync } from 'node:fs';
import { layout } from './layout.js';

const pageIds = () => readdirSync('pages').flatMap((name) => /^(.+)\.html$/.exec(name)?.[1] ?? []);

export default {
  outPath: '_site',
  contentTypes: {
    page: {
      content({ id }) {
        const html = readFileSync(`pages/${id}.html`, 'utf8');
        return { title: /<h1.*?>(.*?)<\/h1>/.exec(html)?.[1] ?? id, html };
      },
    },
  },
  routeHandlers: {
    pages: {
      handles: () => pageIds().map((id) => ({ url: `/${id}.html`, data: id })),
      handle: async ({ data, project }) => ({ body: layout(await project.valueOf({ id: data, type: 'page' })) }),
    },
    styles: {
      handles: () => ['/style.css'],
      handle: () => ({ body: readFileSync('style.css') }),
    },
  },
};
