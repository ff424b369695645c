import { caught, fail } from '../../diagnostics/diagnostic.js';
import { TextBuilder } from '../../diagnostics/mapped-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Output, Rendered } from '../../engine/contract/format.js';
import { withLateModules } from '../../engine/late-module.js';
import { fileEncodingOf, type TransformResult } from '../../languages/xslt/index.js';
import { STYLESHEET } from './detect.js';
import { extensionsFor } from './functions/index.js';
import { findExport, type PageContext, type PageJob, type PageSummary } from './model.js';
import { Page } from './page.js';
import { outputOf } from './paths.js';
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

function outputOfPage(page: Page, result: TransformResult): Output {
  const doctype = doctypeOf(page);
  const text = new TextBuilder(page.context.textOptions);
  if (!result.output.hasDoctype) text.plain(`${doctype}\n`);
  // What the standard stylesheet wrote is left without an origin, and so is sought in the user's files.
  const spans = result.spans.filter(({ origin }) => 'input' in origin || origin.source.path !== STANDARD);
  text.append({ text: result.text, spans });
  return { path: outputOf(page.job.src), content: text.finish(), encoding: fileEncodingOf(result.output.encoding) };
}

/** A page that fails still tells what it had exported and listed, so that the faults of other pages are found too. */
function transformPage(page: Page): Rendered<PageSummary> {
  const { job, context, summary } = page;
  try {
    const { stylesheet } = compiledStylesheet(STYLESHEET, context);
    const result = page.transform(stylesheet, xmlDocument(job.src, context));
    return { outputs: job.draft ? [] : [outputOfPage(page, result)], summary };
  } catch (thrown) {
    return { outputs: [], summary: { ...summary, failed: true }, failure: caught(thrown) };
  }
}

export function renderPage(job: PageJob, context: PageContext): Promise<Rendered<PageSummary>> {
  return withLateModules(() => {
    const page = new Page(job, context, extensionsFor);
    const rendered = transformPage(page);
    for (const report of page.reports) context.report(report);
    return rendered;
  });
}
