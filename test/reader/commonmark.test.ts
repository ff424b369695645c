import assert from 'node:assert/strict';
import { test } from 'node:test';
import spec from 'commonmark-spec';
import { Project } from '../support/project.js';

/** The examples that come out otherwise on purpose. */
const DIFFERENT = [
  // `---` twice is empty front matter.
  98,
  // A `<style` that is never closed would hide the rest of the page, so it is shown as text.
  173,
  // GitHub links a bare URL or mail address.
  602, 606, 608, 611, 612,
];

/** Without what a page gains on top of CommonMark: heading ids, colours in code, and scrolling by keyboard. */
const bare = (html) =>
  html
    .replace(/(?<=<h\d) id="[^"]*"|(?<=<pre) class="highlight"| tabindex="0"/g, '')
    .replace(/(?<=<code class="language-[^"]*">)[^]*?(?=<\/code>)/g, (code) => code.replace(/<\/?span[^>]*>/g, ''))
    .replace(/(?<=<(?:hr|br|img [^>]*?)) \/>/g, '>');

test("CommonMark's examples come out as its specification says, through the command line", async () => {
  const withTabs = (text) => text.replaceAll('→', '\t');
  const project = new Project({
    '_layouts/page.html': '{{ content }}',
    ...Object.fromEntries(spec.tests.map(({ number, markdown }) => [`${number}.md`, withTabs(markdown)])),
  });
  const { status, stderr } = await project.cli(['build', '--no-check']);
  assert.equal(status, 0, stderr);
  const wrong = spec.tests.filter(
    ({ number, html }) => bare(project.output(`${number}.html`)) !== bare(withTabs(html)),
  );
  assert.deepEqual(
    wrong.map(({ number }) => number),
    DIFFERENT,
  );
  assert.equal(spec.tests.length - wrong.length, 645);
});
