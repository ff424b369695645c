import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { writeCorpus } from './corpus.js';
import { CLI, discard, scratch, timed } from './measure.js';

/** A generated project, and the ways to time a build of it. Every build runs the checks, and must pass them. */
export class Site {
  #edits = 0;

  constructor(kind, pages) {
    this.kind = kind;
    this.pages = pages;
    this.root = fs.mkdtempSync(path.join(scratch, `${kind}-`));
    this.sources = writeCorpus(kind, this.root, pages);
  }

  discard(...names) {
    discard(...names.map((name) => path.join(this.root, name)));
  }

  #build(markdown) {
    const sample = timed([process.execPath, CLI, 'build', '--markdown', markdown], this.root);
    const [, total, rendered] = /Built (\d+) pages \((\d+) rendered.* Checked \d+ links/
      .exec(sample.stdout)
      .map(Number);
    assert.ok(total >= this.pages);
    return { ...sample, total, rendered };
  }

  cold(markdown = 'marked') {
    this.discard('_site', '.pagekiln', '.pagekiln-_site');
    const sample = this.#build(markdown);
    assert.equal(sample.rendered, sample.total);
    return sample;
  }

  /** Changes one word of one page, and returns that word. */
  edit() {
    const word = `edit${++this.#edits}x`;
    const file = this.sources[1];
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/ (?:edit\d+x|cache) /, ` ${word} `));
    return word;
  }

  /** As in CI: the cache restored, every file time new, no output, and one page edited. */
  warm() {
    this.discard('_site', '.pagekiln-_site');
    const now = new Date();
    for (const file of this.sources) fs.utimesSync(file, now, now);
    const word = this.edit();
    const sample = this.#build('marked');
    assert.ok(fs.readFileSync(path.join(this.root, '_site/p1.html'), 'utf8').includes(word));
    return sample;
  }
}
