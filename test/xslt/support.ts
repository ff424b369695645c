// `FUZZ_ROUNDS=8 node --import tsx --test test/xslt/*.test.ts` runs the random tests eight times as long.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { describe, test } from 'node:test';
import { DiagnosticError } from '../../src/diagnostics/diagnostic.js';
import { compileStylesheet, fileEncodingOf, parseXml } from '../../src/languages/xslt/index.js';
import { encodeText } from '../../src/system/text/encoding.js';
import { needs } from '../support/tools.js';

export const XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';
export const LIBRARY = readFileSync(new URL('../../fixtures/xslt/library.xml', import.meta.url), 'utf8');
export const TEXT = '<xsl:output method="text" encoding="UTF-8"/>';
const BARE_XML = '<xsl:output method="xml" omit-xml-declaration="yes" encoding="UTF-8"/>';

export const sheet = (declarations, attributes = '') =>
  `<xsl:stylesheet ${attributes.includes('version=') ? '' : 'version="1.0"'} ${XSL} ${attributes}>${declarations}</xsl:stylesheet>`;
export const onRoot = (body) => `<xsl:template match="/">${body}</xsl:template>`;
export const valueOf = (select) => `<xsl:value-of select="${select.replaceAll('<', '&lt;')}"/>`;
export const each = (select, body) => `<xsl:for-each select="${select.replaceAll('<', '&lt;')}">${body}</xsl:for-each>`;

/** Transforms `source` with the stylesheet `main`. Both can refer to `files`. */
export function transform(main, source = '<doc/>', { files = {}, ...options } = {}) {
  const load = (href, from) => {
    const name = path.posix.join(path.posix.dirname(from), href);
    const text = { ...files, 'main.xsl': main, 'source.xml': source }[name];
    return text === undefined ? undefined : { path: name, text };
  };
  const loadDocument = (href, from) => load(href, from) && parseXml(load(href, from));
  const stylesheet = compileStylesheet({ path: 'main.xsl', text: main }, { load, limits: options.limits });
  return stylesheet.transform(parseXml({ path: 'source.xml', text: source }, options.limits), {
    loadDocument,
    ...options,
  });
}

export function xsltproc(main, source, files = {}) {
  const folder = mkdtempSync(path.join(tmpdir(), 'pagekiln-xslt-'));
  try {
    for (const [name, text] of Object.entries({ ...files, 'main.xsl': main, 'source.xml': source })) {
      mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      writeFileSync(path.join(folder, name), text);
    }
    return spawnSync('xsltproc', ['--nonet', 'main.xsl', 'source.xml'], { cwd: folder, maxBuffer: 1 << 28 });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function faultOf(action) {
  try {
    action();
  } catch (thrown) {
    if (thrown instanceof DiagnosticError) return thrown.diagnostic;
    throw thrown;
  }
  return assert.fail('no diagnostic was raised');
}

/** The bytes that a site would get. */
export const encodeOutput = (text, encoding) => encodeText(text, fileEncodingOf(encoding));

/**
 * Runs each case here and in xsltproc, and compares the bytes but for line breaks at the end. A case is the body of
 * the root template, or `{ body, top, attributes, output, main, source, files }`. One with `departs` gives the rule
 * that xsltproc does not follow and what that rule makes `expected`; xsltproc must then really differ.
 */
export function differential(title, cases) {
  describe(title, needs('xsltproc'), () => {
    for (const [name, given] of Object.entries(cases)) {
      const spec = typeof given === 'string' ? { body: given } : given;
      const { body, top = '', output = BARE_XML, source = LIBRARY, files, departs } = spec;
      const main = spec.main ?? sheet(top + output + (body ? onRoot(`<r>${body}</r>`) : ''), spec.attributes);
      test(departs ? `${name} (xsltproc departs: ${departs})` : name, () => {
        const result = transform(main, source, { files });
        assert.equal(transform(main, source, { files, tracing: true }).text, result.text);
        const reference = xsltproc(main, source, files);
        const charset = /^utf-8$/i.test(result.output.encoding) ? 'utf8' : 'latin1';
        const [ours, theirs] = [encodeOutput(result.text, result.output.encoding), reference.stdout].map((bytes) =>
          Buffer.from(bytes).toString(charset).replace(/\n+$/, ''),
        );
        if (departs) {
          assert.equal(ours, spec.expected);
          assert.notEqual(theirs, ours);
        } else {
          assert.equal(reference.status, 0, reference.stderr.toString());
          assert.equal(ours, theirs);
        }
      });
    }
  });
}
