import { caught, DiagnosticError, fail } from '../../diagnostics/diagnostic.js';
import { type MappedText, TextBuilder } from '../../diagnostics/mapped-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Output, Rendered } from '../../engine/contract/format.js';
import { decodeIfValid } from '../../languages/html/text.js';
import { type ExtraDocument, fileEncodingOf, locationOf, type SerializedResult } from '../../languages/xslt/index.js';
import { namesInPage } from './checks/name-tests.js';
import { checkPageSource, cutExports, type TransformedPage } from './checks/page-source.js';
import { STYLESHEET } from './detect.js';
import { extensionsFor } from './functions/index.js';
import { loadLibraries } from './libraries.js';
import { findExport, type PageContext, type PageJob, type PageSummary } from './model.js';
import { Page } from './page.js';
import { outputOf, resolvePath } from './paths.js';
import { compiledStylesheet, STANDARD, xmlDocument } from './xml-files.js';

const DOCTYPES = new Map([
  ['strict', '<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01//EN" "http://www.w3.org/TR/html4/strict.dtd">'],
  [
    'transitional',
    '<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN" "http://www.w3.org/TR/html4/loose.dtd">',
  ],
  ['frameset', '<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01 Frameset//EN" "http://www.w3.org/TR/html4/frameset.dtd">'],
]);

function doctypeOf({ summary, dtdLocation }: Page): string {
  const dtd = findExport(summary.exports, 'dtd')?.[1] || 'strict';
  return (
    DOCTYPES.get(dtd) ??
    fail('invalid-export', `The dtd ${quote(dtd)} is unknown. Use "strict", "transitional" or "frameset".`, dtdLocation)
  );
}

/** What the standard stylesheet wrote is left without an origin, and so is sought in the user's files. */
function withoutStandardOrigins({ text, spans }: MappedText): MappedText {
  return { text, spans: spans.filter(({ origin }) => 'input' in origin || origin.source.path !== STANDARD) };
}

function outputOfPage(page: Page, result: SerializedResult): Output {
  const doctype = doctypeOf(page);
  const text = new TextBuilder(page.context.textOptions);
  if (!result.output.hasDoctype) text.plain(`${doctype}\n`);
  text.append(withoutStandardOrigins(result));
  return { path: outputOf(page.job.src), content: text.finish(), encoding: fileEncodingOf(result.output.encoding) };
}

/** Its `href` counts as Pipp's paths do. It is auxiliary, so that a view on every page may write the same feed. */
function outputOfExtra(page: Page, extra: ExtraDocument): Output {
  const { href, location, output } = extra;
  try {
    if (/^[a-z][a-z\d+.-]*:|^\/\/|[#?]/i.test(href)) {
      fail('invalid-argument', `${quote(href)} does not name a file of the site. Give a path, such as "/feed.xml".`);
    }
    const path = resolvePath(decodeIfValid(href), page.folder);
    return { path, content: withoutStandardOrigins(extra), encoding: fileEncodingOf(output.encoding), auxiliary: true };
  } catch (thrown) {
    throw new DiagnosticError(caught(thrown, location));
  }
}

function check(page: Page, transformed: Omit<TransformedPage, 'calledOn' | 'exported'>): void {
  const { summary, calledOn, job } = page;
  summary.names = namesInPage(transformed.source);
  const exported = new Set(summary.exports.map(([name]) => name));
  for (const finding of checkPageSource({ ...transformed, calledOn, exported })) page.reports.push(finding);
  for (const [name, rest] of transformed.stylesheet.importsStandard ? cutExports(transformed.source) : []) {
    if (exported.has(name)) (summary.cutExports ??= []).push([name, locationOf(rest) ?? { file: job.src }]);
  }
}

/** A page that fails still tells what it had exported and listed, so that the faults of other pages are found too. */
function transformPage(page: Page): Rendered<PageSummary> {
  const { job, context, summary } = page;
  try {
    const [stylesheet, source] = [compiledStylesheet(STYLESHEET, context), xmlDocument(job.src, context)];
    const result = page.transform(stylesheet, source);
    if (job.summaryOnly) return { outputs: [], summary };
    check(page, { source, result: result.tree, stylesheet });
    const extras = page.extraDocuments.map((extra) => outputOfExtra(page, extra));
    return { outputs: [outputOfPage(page, result), ...extras], summary };
  } catch (thrown) {
    return { outputs: [], summary: { ...summary, failed: true }, failure: caught(thrown) };
  }
}

export async function renderPage(job: PageJob, context: PageContext): Promise<Rendered<PageSummary>> {
  const page = new Page(job, context, await loadLibraries(), extensionsFor);
  const rendered = transformPage(page);
  for (const report of page.reports) context.report(report);
  return rendered;
}
