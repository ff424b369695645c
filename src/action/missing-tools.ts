// The JavaScript action has only the runner's tools, where the container brings pandoc, sharp, curl and Python modules.
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Result } from '../pipeline/result.js';
import type { Options } from '../settings/settings.js';
import { actionReference } from '../system/action-reference.js';

/** What a message says when a program, an interpreter or a Python module is missing. */
const SAYS_MISSING = /not installed|not on the PATH|command not found|: not found$|No module named/m;

/**
 * Without pandoc the engine converts with marked and gives a notice. That would change the pages and their ids for
 * whoever moves from the container, so here it is an error, whatever level the project's own rules give it.
 */
export function refusingMarkdownFallback(options: Options): Options {
  return { ...options, rules: { ...options.rules, 'markdown-fallback': 'error' } };
}

function messageFor({ code, message }: Diagnostic): string {
  const container = `the container action, "uses: ${actionReference('container')}"`;
  if (code === 'markdown-fallback') {
    return (
      `This site's Markdown is converted by pandoc 2.17 or later, which this runner lacks. Use ${container}, or install ` +
      'pandoc in an earlier step. The input "markdown: marked" does without it, but gives other HTML and heading ids.'
    );
  }
  if (code === 'sharp-unavailable') {
    return `Thumbnails and graphical titles need sharp, which the JavaScript action lacks. Use ${container}.`;
  }
  const canBeMissingTool = ['system-error', 'component-cannot-start', 'component-failed'].includes(code);
  if (!canBeMissingTool || !SAYS_MISSING.test(message)) return message;
  return (
    `${message}\nThe JavaScript action uses the runner's own tools. Install what is missing in an earlier step, or use ` +
    `${container}, which has pandoc, curl, Perl, and Python with Jinja2, Beautiful Soup and lxml.`
  );
}

/** Gives each finding about a missing tool the ways out that a workflow has. */
export function explainMissingTools(result: Result): Result {
  return { ...result, diagnostics: result.diagnostics.map((found) => ({ ...found, message: messageFor(found) })) };
}
