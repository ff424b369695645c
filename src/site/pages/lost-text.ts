// Two ways in which a page can build without a fault and still not show what its author wrote.
import { type Diagnostic, diagnostic } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { codeTest } from '../../languages/html/code-ranges.js';

/** Only tags that use Pagekiln's own variables count, since pages about other template languages are common. */
const OWN_TAG = /\{\{-? *(?:page|site|data|row)\.\w+|\{%-? *for \w+ in (?:data\.\w+|pages\()/g;

/** For a page that is no template, but whose text from `start` on has a template's tag outside code. */
export function findUnfilledTag(source: SourceText, start: number): Diagnostic | undefined {
  const text = source.text.slice(start);
  const tags = [...text.matchAll(OWN_TAG)];
  if (tags.length === 0) return undefined;
  const isCode = codeTest(text);
  const tag = tags.find(({ index }) => !isCode(index));
  if (!tag) return undefined;
  const message =
    'This tag is published as it stands. Put "jinja: true" in the front matter to fill it in, or "jinja: false" to keep it.';
  return diagnostic('unfilled-tag', message, locationAt(source, start + tag.index));
}

/** For a page whose layout never read `content`. `file` is the site's template that should have. */
export function findUnshownText(html: string, file: string, isChosen: boolean): Diagnostic | undefined {
  // A title alone is no loss, since layouts show it as `page.title`.
  if (html.replace(/^\s*<h1\b.*<\/h1>/, '').trim() === '') return undefined;
  const message = 'This layout never prints {{ content }}, so the text of the page is not shown. Add it.';
  // A page that picks such a layout may keep its text for readers of the repository, so that is only a notice.
  return diagnostic(isChosen ? 'content-unused' : 'content-dropped', message, { file, line: 1, column: 1 });
}
