import { caught, DiagnosticError, fail } from '../../diagnostics/diagnostic.js';
import { converted, type MappedText, unmapped } from '../../diagnostics/mapped-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { RenderContext } from '../../engine/contract/context.js';
import type { Rendered } from '../../engine/contract/format.js';
import { withLateModules } from '../../engine/late-module.js';
import { renderOptions, templateAt } from '../../engine/sources/templates.js';
import { compileTemplate, renderTemplate, type Template, type Value } from '../../languages/jinja/index.js';
import { pythonMarkdown } from '../../languages/python-markdown/index.js';
import { FileValues } from './file-values.js';
import { rawText, templateFunctions } from './functions.js';
import { fromRoot } from './layout.js';
import { PageTemplates } from './page-template.js';
import type { PageJob, SourceTree } from './source-tree.js';

/** Makes one page, and the output of every file that it asks for on the way. */
class PageRenderer {
  readonly #globals: Record<string, Value>;
  readonly #finished = new Map<string, MappedText>();
  /** The files whose output is being made, outermost first. */
  readonly #open: string[] = [];

  constructor(private readonly files: FileValues) {
    this.#globals = templateFunctions(files, (path) => this.outputOf(path));
  }

  outputOf(path: string): MappedText {
    let output = this.#finished.get(path);
    if (output) return output;
    if (this.#open.includes(path)) this.#refuseCycle(path);
    this.#open.push(path);
    this.#finished.set(path, (output = this.#runSteps(path)));
    this.#open.pop();
    return output;
  }

  #runSteps(path: string): MappedText {
    const { files } = this;
    const { page, steps } = files.handling(path);
    const metadata = files.metadata(path);
    const templates = new PageTemplates(files, path, metadata);
    const render = (template: Template, variables: Record<string, Value>): MappedText =>
      renderTemplate(template, {
        ...renderOptions(files.context, page),
        loader: (name) => templates.load(name),
        variables,
        globals: this.#globals,
        origins: files.origins,
      });

    let text: MappedText | undefined;
    for (const step of steps) {
      if (step === 'jinja2') {
        // Only a custom chain runs Jinja on what another step has made.
        text = render(text ? compileTemplate({ path, text: text.text }) : templateAt(files.context, path), {
          metadata,
        });
        continue;
      }
      text ??= rawText(files, path);
      if (step === 'process_md') text = this.#markdown(text, path);
      else text = render(templates.outer(), { content: files.traced(text), metadata });
    }
    return text ?? rawText(files, path);
  }

  #markdown(input: MappedText, file: string): MappedText {
    const { context } = this.files;
    try {
      const html = context.rememberText(['python-markdown', input.text], () => pythonMarkdown(input.text));
      return context.textOptions.tracing ? converted(html, input) : unmapped(html);
    } catch (thrown) {
      throw new DiagnosticError(caught(thrown, { file }));
    }
  }

  #refuseCycle(path: string): never {
    const cycle = [...this.#open.slice(this.#open.indexOf(path)), path];
    const names = cycle.map((file) => quote(fromRoot(this.files.layout, file))).join(' asks for ');
    return fail(
      'include-cycle',
      `get_file_content goes round in a circle: ${names}. Remove one of these calls, or use get_raw.`,
      undefined,
      { subject: 'get_file_content' },
    );
  }
}

export function renderPage({ source, layout }: PageJob, context: RenderContext<SourceTree>): Promise<Rendered> {
  return withLateModules(() => {
    const files = new FileValues(context, layout);
    try {
      return { outputs: [{ path: files.handling(source).page, content: new PageRenderer(files).outputOf(source) }] };
    } finally {
      files.facts.record();
    }
  });
}
