import assert from 'node:assert/strict';
import { DiagnosticError } from '../../src/diagnostics/diagnostic.js';
import { compileTemplate, parseJson, renderTemplate } from '../../src/languages/jinja/index.js';

export const TEXT = { tracing: false, maxLength: 10_000_000 };

/** Renders `templates.main`, or a lone template given as a string. `data` is JSON text, so that `1.0` survives. */
export function renderMapped(templates, { syntax, data, ...options } = {}) {
  const sources = new Map(Object.entries(typeof templates === 'string' ? { main: templates } : templates));
  const loader = (path) =>
    sources.has(path) ? compileTemplate({ path, text: sources.get(path) }, syntax) : { missing: `No "${path}".` };
  const variables = data && parseJson({ path: 'data.json', text: data });
  return renderTemplate(loader('main'), { text: TEXT, loader, variables, ...options });
}

export const render = (templates, options) => renderMapped(templates, options).text;

/** The text, or the diagnostic, which has to have a place. Any other throw fails the test. */
export function attempt(templates, options) {
  try {
    return { text: render(templates, options) };
  } catch (thrown) {
    if (!(thrown instanceof DiagnosticError)) {
      throw new Error(`Crash on ${JSON.stringify(templates)}`, { cause: thrown });
    }
    const { file, line, column } = thrown.diagnostic;
    assert.ok(file && line >= 1 && column >= 1, `No place for ${JSON.stringify(templates)}`);
    return { fault: thrown.diagnostic };
  }
}

export function faultOf(templates, options) {
  const { text, fault } = attempt(templates, options);
  assert.ok(fault, `Expected a fault, but got ${JSON.stringify(text?.slice(0, 200))}`);
  return fault;
}
