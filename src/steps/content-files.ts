// The styles, fonts and scripts that formulas and diagrams need. As site steps, they reach a page with any layout, are
// named only by a page that uses them, and are published only with a site that has such a page.
import { readFileSync } from 'node:fs';
import type { Context } from '../engine/contract/context.js';
import type { Output } from '../engine/contract/format.js';
import type { Step, StepPage } from '../engine/contract/step.js';
import { escapeHtml, relativeUrl } from '../languages/html/text.js';
import { DIAGRAM_OPENING } from '../languages/markdown/syntax/mermaid.js';
import { hasMathml } from '../languages/tex/formulas.js';
import { assetPath, packageFilePath } from '../system/assets.js';

/** Marks a picture whose width or height Pagekiln has filled in. */
export const SIZED_ATTRIBUTE = 'data-pk-sized';

const ownFile = (name: string): Buffer => readFileSync(assetPath(`content/${name}`));
const packageFile = (name: string): Buffer => readFileSync(packageFilePath(name));
const joined = (...files: Buffer[]): Buffer => Buffer.from(files.join('\n'));

/** Anything else is a part that a script loads into another page. */
const isWhole = (html: string): boolean => /<(?:!doctype|html|head|body)[\s>]/i.test(html);

/** A relative URL would not do for a 404 page or a part, which are shown at any depth, or after `<base>`. */
function urlOf(path: string, page: StepPage, context: Context): string {
  const html = page.html();
  const needsFullPath = /(?:^|\/)404\.html$/.test(page.path) || !isWhole(html) || /<base\s/i.test(html);
  const url = needsFullPath ? context.setting('baseUrl').path + path : relativeUrl(context.mount + page.path, path);
  return escapeHtml(url);
}

interface Needs {
  readonly name: string;
  isUsedBy(html: string): boolean;
  /** `url` gives the address of one of the files. */
  head(url: (path: string) => string): string;
  files(): Output[];
}

function stepFor(needs: Needs): Step<true> {
  const isUsed = (page: StepPage): boolean => !page.isCopy && needs.isUsedBy(page.html());
  return {
    name: needs.name,
    spansProjects: true,
    head: (page, context) => (isUsed(page) ? needs.head((path) => urlOf(path, page, context)) : undefined),
    collect: (page) => isUsed(page) || undefined,
    combine: () => needs.files(),
  };
}

/** MathML needs a font with a table for mathematics, which Android and Linux lack. Temml's styles even out the browsers. */
const formulas = stepFor({
  name: 'formulas',
  isUsedBy: hasMathml,
  head: (url) => `<link rel="stylesheet" href="${url('pagekiln-math/math.css')}">\n`,
  files: () => [
    { path: 'pagekiln-math/math.css', content: joined(packageFile('temml/dist/Temml-Local.css'), ownFile('math.css')) },
    { path: 'pagekiln-math/Temml.woff2', content: packageFile('temml/dist/Temml.woff2') },
    {
      path: 'pagekiln-math/stix-two-math.woff2',
      content: packageFile('@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2'),
    },
    {
      path: 'pagekiln-math/licences.txt',
      content: joined(packageFile('temml/LICENSE'), packageFile('@fontsource/stix-two-math/LICENSE')),
    },
  ],
});

/** A layout that brings its own Mermaid would draw each diagram a second time. */
const OWN_MERMAID = /<script\s[^<>]*src=["']?[^<>"'\s]*mermaid|<script\b[^<>]*>[^<]*\bimport\b[^<\n]{0,200}mermaid/i;

const diagrams = stepFor({
  name: 'diagrams',
  isUsedBy: (html) => html.includes(DIAGRAM_OPENING) && !OWN_MERMAID.test(html),
  head: (url) =>
    `<link rel="stylesheet" href="${url('pagekiln-diagrams/diagrams.css')}">\n` +
    `<script src="${url('pagekiln-diagrams/pagekiln-diagrams.js')}" defer="defer"></script>\n`,
  files: () => [
    { path: 'pagekiln-diagrams/diagrams.css', content: ownFile('diagrams.css') },
    { path: 'pagekiln-diagrams/pagekiln-diagrams.js', content: ownFile('diagrams.js') },
    { path: 'pagekiln-diagrams/mermaid.js', content: packageFile('@mermaid-js/tiny/dist/mermaid.tiny.js') },
    {
      path: 'pagekiln-diagrams/licences.txt',
      content: joined(packageFile('@mermaid-js/tiny/LICENSE'), ownFile('mermaid-parts.txt')),
    },
  ],
});

/** Under a style such as `max-width: 100%`, a picture with a height would be squeezed. The theme has a rule for that. */
const pictures: Step = {
  name: 'pictures',
  head(page) {
    const html = page.isCopy ? '' : page.html();
    if (!html.includes(` ${SIZED_ATTRIBUTE}`) || html.includes('pagekiln.css"') || !isWhole(html)) return undefined;
    return `<style>:where(img[${SIZED_ATTRIBUTE}]){height:auto}</style>\n`;
  },
  collect: () => undefined,
  combine: () => [],
};

export const CONTENT_STEPS: readonly Step[] = [formulas, diagrams, pictures];
