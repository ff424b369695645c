// Mistakes in a page that leave it valid HTML, and lose a part of it or of what it asks for.
import type { Code } from '../../diagnostics/diagnostic.js';
import { misspeltFrom } from '../../diagnostics/misspelling.js';
import { quote } from '../../diagnostics/suggest.js';
import { startsWithFrontMatter } from '../../engine/sources/stray-syntax.js';
import { codeTest } from '../../languages/html/code-ranges.js';
import type { Meta, Page } from './html/parse.js';

/** `message` continues a sentence that starts with "This page". */
export interface Slip {
  readonly code: Code;
  readonly message: string;
  readonly offset: number;
}

const EFFECTIVE_METAS = ['tags', 'category', 'categories', 'theme', 'template'];
const THEME_VARIABLE = /\{\{-?\s*(back_path|theme_path|tags_html|categories_html)\s*-?\}\}/g;

function metaProblem({ name, value, isComplete }: Meta): string | undefined {
  const unquoted = name.replace(/^[“”‘’„]|[“”‘’]$/g, '');
  if (EFFECTIVE_METAS.includes(unquoted)) {
    if (!isComplete || unquoted !== name) {
      return `has a <meta> that does nothing. Write it as <meta name="${unquoted}" content="…">, with straight quotes.`;
    }
    return /;\s*\S/.test(value) ? `has ${quote(value)} as one name. Separate names with commas.` : undefined;
  }
  if (/^(?:draft (?:true|yes)|published (?:false|no)|status draft)$/i.test(`${name} ${value.trim()}`)) {
    return 'is marked as a draft, but AWCM has no drafts, so it is published. Move it out of content/ until it is ready.';
  }
  const meant = name === 'layout' ? 'template' : misspeltFrom(name, EFFECTIVE_METAS);
  return meant && `has a <meta> named ${quote(name)}, which does nothing. Did you mean ${quote(meant)}?`;
}

function* metaSlips({ metas, source }: Page): Generator<Slip> {
  if (startsWithFrontMatter(source.text)) {
    const message =
      'starts with front matter, which AWCM publishes as text. Write a <title> and <meta> elements instead.';
    yield { code: 'ignored-meta', message, offset: 0 };
  }
  for (const meta of metas) {
    const message = metaProblem(meta);
    if (message) yield { code: 'ignored-meta', message, offset: meta.nameOffset };
  }
}

function* lostParts({ lost }: Page): Generator<Slip> {
  const messages = {
    afterBody:
      'goes on after the end of its body, and that part is not published. Move </body> and </html> to the end.',
    openComment: 'has a comment that is never closed, so the rest of it is not shown. End the comment with -->.',
    openElement: 'never closes this element, which takes all that follows for its own text. Add its end tag.',
    openQuote: 'has an attribute here whose quote is not closed, so what follows is not shown. Add the closing quote.',
    inHead: 'has a style or script in its head, which is not published. Move it into the body, or into the theme.',
  };
  for (const [part, offset] of lost) {
    yield { code: part === 'inHead' ? 'head-dropped' : 'text-dropped', message: messages[part], offset };
  }
}

function* themeVariables({ source: { text } }: Page): Generator<Slip> {
  const uses = [...text.matchAll(THEME_VARIABLE)];
  const isCode = uses.length > 0 ? codeTest(text) : undefined;
  for (const { 0: written, index } of uses) {
    const message = `holds ${quote(written)}, which readers get as it stands: only a theme's templates are run through Jinja. Write the value itself.`;
    if (!isCode?.(index)) yield { code: 'jinja-in-content', message, offset: index };
  }
}

function* nonAsciiScripts({ body }: Page): Generator<Slip> {
  for (const token of body) {
    if (token.kind !== 'raw' || !/^(?:script|style)$/.test(token.name)) continue;
    const index = token.text.search(/\P{ASCII}/u);
    const way = `Write it as an escape, or move the ${token.name} to a file.`;
    const message = `has a character beyond ASCII in a <${token.name}>, where it becomes a reference that browsers do not decode. ${way}`;
    if (index >= 0) yield { code: 'script-not-ascii', message, offset: token.offset + index };
  }
}

export function slipsIn(page: Page): Slip[] {
  return [metaSlips, lostParts, themeVariables, nonAsciiScripts].flatMap((find) => [...find(page)]);
}
