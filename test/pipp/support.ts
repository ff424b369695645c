import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { placeOf, places, Project, REPOSITORY } from '../support/project.js';

export const BAKERY = 'fixtures/pipp/bakery';
export const bakeryFile = (name) => fs.readFileSync(path.join(REPOSITORY, BAKERY, name));

export const stylesheet = (content) =>
  `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:pipp="http://pajhome.org.uk/web/pipp/xml-namespace" extension-element-prefixes="pipp">
${content}
</xsl:stylesheet>`;

/** A `pipp.xsl` that prints `before` and the body in a `main` element. */
export const frame = (before = '', more = '') =>
  stylesheet(`<xsl:import href="pipp-core.xsl"/>
<xsl:output method="html"/>
<xsl:template match="/pipp/body"><main>${before}<xsl:apply-templates/></main></xsl:template>
${more}`);

export const view = (content) =>
  stylesheet(`<xsl:output method="html"/>\n<xsl:template match="/">${content}</xsl:template>`);

export const page = (body = '', exported = '') => `<pipp>${exported}\n<body>${body}</body></pipp>`;
export const print = (expression) => `<xsl:value-of select="${expression}"/>`;
export const child = (...names) => names.map((name) => `<pipp-child src="${name}"/>`).join('');
export const MENU = `<xsl:value-of select="pipp:map-view('/menu.xsl')" disable-output-escaping="yes"/>`;

export const site = (files) => new Project({ 'pipp.xsl': frame(), 'index.pip': page(), ...files });

/** What a page's `main` element holds. */
export const main = (project, name = 'index.html') => /<main>(.*)<\/main>/s.exec(project.output(name))[1];

/** Asserts, cold and warm, that the diagnostics are `[code, file, text that starts at their place]`. */
export async function assertReports(project, ...expected) {
  const cold = await project.build();
  assert.deepEqual(
    places(cold),
    expected.map(([code, file, needle]) => `${code} ${needle ? placeOf(project, file, needle) : file}`),
  );
  assert.doesNotMatch(JSON.stringify(cold.diagnostics), /\\u0000|pipp-standard/);
  assert.deepEqual((await project.build()).diagnostics, cold.diagnostics);
  if (!cold.ok) assert.deepEqual(project.output(), {});
  return cold.diagnostics;
}
