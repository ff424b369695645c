import { stylesheet } from '../pipp/support.js';

// The least that each format needs around one text. `more` adds or replaces files.

export const times = (count, write) => Array.from({ length: count }, (_, n) => write(n)).join('');
export const numbered = (count, entry) => Object.fromEntries(Array.from({ length: count }, (_, n) => entry(n)));

export const fillpouch = (page, more) => ({ 'site.proj': 'root("www")', 'www/index.sd': page, ...more });

export const cullfront = (tree, elements = '', more?) => ({
  'build.cull.txt': '"index.html","tree.txt","elements.txt","none.txt","none.txt"',
  'tree.txt': `!,[]\n${tree}`,
  'elements.txt': elements,
  'none.txt': '',
  ...more,
});

export const heckweasel = (page, more) => ({
  'src/index.thtml': page,
  'src/templates/default.jinja': '{{ content }}',
  ...more,
});

export const awcm = (template, more) => ({
  'config.json': '{"theme": "oak"}',
  'content/index.html': '<title>Start</title><body>Hello</body>',
  'themes/oak/templates/common.thtml': template,
  'themes/oak/templates/navigation.thtml': '',
  ...more,
});

export const pipp = (template, rules = '', more?) => ({
  'index.pip': '<pipp><body/></pipp>',
  'pipp.xsl': stylesheet(`<xsl:output method="html"/><xsl:template match="/">${template}</xsl:template>${rules}`),
  ...more,
});

export const fil = (body, url = '/') => ({
  'index.js': `module.exports = { outPath: 'dist', routeHandlers: { page: {
    handles: () => [${JSON.stringify(url)}], handle: () => ({ body: ${body} }) } } }`,
});

export const markdown = (layout, more) => ({ 'index.md': '# Start\n', '_layouts/page.html': layout, ...more });
