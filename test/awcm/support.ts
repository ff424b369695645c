import { parse, parseFragment } from 'parse5';
import { Project } from '../support/project.js';

export const COMMON = 'themes/oak/templates/common.thtml';
export const NAVIGATION = 'themes/oak/templates/navigation.thtml';

export const page = (title, body, meta = {}) =>
  `<title>${title}</title>${Object.entries(meta)
    .map(([name, content]) => `<meta name="${name}" content="${content}">`)
    .join('')}\n<body>${body}</body>\n`;

/** A sound site whose pages are their title, a bar and their article. */
export function site(files = {}) {
  return new Project({
    'config.json': '{"theme": "oak"}',
    'content/index.html': page('Start', '<p>Hello</p>'),
    [COMMON]: '{{ title }}|{{ article }}\n',
    [NAVIGATION]: '{% extends "oak/templates/common.thtml" %}',
  }).write(files);
}

export const withHomePage = { 'pagekiln.jsonc': { awcm: { homePage: true } }, 'content/index.html': null };

export const shell = (...lines) => `#!/bin/sh\nset -e\n${lines.join('\n')}\n`;

function describe(node) {
  if (!node.childNodes) return [node.nodeName, node.value ?? node.data];
  return [
    node.nodeName,
    Object.fromEntries((node.attrs ?? []).map(({ name, value }) => [name, value])),
    ...node.childNodes.map(describe),
  ];
}

/** The tree that a browser builds, as plain data. */
export const treeOf = (html) => describe(parse(html));
export const fragmentOf = (html) => describe(parseFragment(html));

export const hrefsIn = (html) => [...html.matchAll(/href="([^"]*)"/g)].map((match) => match[1]);
