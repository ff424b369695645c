import { caught, DiagnosticError, fail } from '../../diagnostics/diagnostic.js';
import { converted, type MappedText, unmapped } from '../../diagnostics/mapped-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { RenderContext } from '../../engine/contract/context.js';
import type { Rendered } from '../../engine/contract/format.js';
import { PageVariables } from '../../engine/sources/page-variables.js';
import { renderOptions, templateAt } from '../../engine/sources/templates.js';
import { compileTemplate, type Dict, renderTemplate, type Template, type Value } from '../../languages/jinja/index.js';
import { pythonMarkdown } from '../../languages/python-markdown/index.js';
import { baseName } from '../../system/files/paths.js';
import { DEFAULT_TEMPLATES } from './detect.js';
import type { ProcessingStep } from './file-types.js';
import { FileValues } from './file-values.js';
import { type FileRenderer, rawText, templateFunctions } from './functions.js';
import { fromRoot } from './layout.js';
import { PageTemplates } from './page-template.js';
import { checkBraces, checkPageSource } from './slips.js';
import type { KeysRead, PageJob, SourceTree } from './source-tree.js';

/** One file on its way through its steps. */
interface FileState {
  readonly path: string;
  readonly page: string;
  /** Shared by all the steps, so the page template sees what the page's own Jinja has changed. */
  readonly metadata: Dict;
  /** What the steps so far have made. Undefined before the first. */
  text: MappedText | undefined;
}

/** Makes one page, and the output of every file that it asks for on the way. */
class PageRenderer implements FileRenderer {
  readonly #globals: Record<string, Value>;
  readonly #beforeTemplate = new Map<string, { file: FileState; content: MappedText; rest: ProcessingStep[] }>();
  readonly #outputs = new Map<string, MappedText>();
  /** The files whose steps are running, outermost first. Each may be there once for each half of its steps. */
  readonly #running: { path: string; half: 'content' | 'output' }[] = [];

  constructor(private readonly files: FileValues) {
    this.#globals = templateFunctions(files, this);
  }

  contentOf(path: string): MappedText {
    return this.#runUpToTemplate(path).content;
  }

  outputOf(path: string): MappedText {
    let output = this.#outputs.get(path);
    if (!output) {
      const { file, rest } = this.#runUpToTemplate(path);
      this.#outputs.set(path, (output = this.#run(file, rest, 'output')));
    }
    return output;
  }

  #runUpToTemplate(path: string): { file: FileState; content: MappedText; rest: ProcessingStep[] } {
    let done = this.#beforeTemplate.get(path);
    if (done) return done;
    const { page, steps } = this.files.handling(path);
    const metadata = this.files.metadata(path, () => this.#textOf(file));
    const file: FileState = { path, page, metadata, text: undefined };
    const embedding = steps.indexOf('jinja2_page_embed');
    const split = embedding < 0 ? steps.length : embedding;
    done = { file, content: this.#run(file, steps.slice(0, split), 'content'), rest: steps.slice(split) };
    this.#beforeTemplate.set(path, done);
    return done;
  }

  #run(file: FileState, steps: readonly ProcessingStep[], half: 'content' | 'output'): MappedText {
    const start = this.#running.findIndex((other) => other.path === file.path && other.half === half);
    if (start >= 0) this.#refuseCycle([...this.#running.slice(start).map(({ path }) => path), file.path]);
    this.#running.push({ path: file.path, half });
    for (const step of steps) {
      if (step === 'jinja2') file.text = this.#runJinja(file);
      else if (step === 'process_md') file.text = this.#markdown(this.#textOf(file), file.path);
      else file.text = this.#embed(file);
    }
    this.#running.pop();
    return this.#textOf(file);
  }

  #textOf({ text, path }: FileState): MappedText {
    return text ?? rawText(this.files, path);
  }

  #runJinja(file: FileState): MappedText {
    const { path, text, metadata } = file;
    // Only a custom chain runs Jinja on what another step has made.
    const template = text ? compileTemplate({ path, text: text.text }) : templateAt(this.files.context, path);
    if (!text && file.page.endsWith('.html')) checkPageSource(template.source, this.files.context);
    return this.#render(template, file, { metadata });
  }

  #embed(file: FileState): MappedText {
    const { files } = this;
    const content = files.traced(this.#textOf(file));
    const template = new PageTemplates(files, file.path, file.metadata).outer();
    const variables = new PageVariables(
      'content',
      new Map<string, () => Value>([
        ['content', () => content],
        ['metadata', () => file.metadata],
      ]),
    );
    const output = this.#render(template, file, variables);
    const { path } = template.source;
    // The template may show the text by other means: as `metadata.content`, or through `get_raw`.
    const isShown = (): boolean =>
      files.facts.keysRead().includes('content') || template.source.text.includes('get_raw');
    const isDefault = DEFAULT_TEMPLATES.some((name) => name === baseName(path));
    const finding = variables.findingIfUnused(path, isDefault, output.text);
    if (finding && content.trim() !== '' && !isShown()) files.context.report(finding);
    return output;
  }

  #render(
    template: Template,
    { path, page, metadata }: FileState,
    variables: Record<string, Value> | Dict,
  ): MappedText {
    const { files } = this;
    const templates = new PageTemplates(files, path, metadata);
    if (page.endsWith('.html')) checkBraces(template.source, files.context);
    return renderTemplate(template, {
      ...renderOptions(files.context, page),
      loader: (name) => templates.load(name),
      variables,
      globals: this.#globals,
      origins: files.origins,
    });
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

  #refuseCycle(cycle: readonly string[]): never {
    const names = cycle.map((file) => quote(fromRoot(this.files.layout, file))).join(' asks for ');
    return fail(
      'include-cycle',
      `Files ask for each other's content in a circle: ${names}. Remove one of these calls, or use get_raw.`,
      undefined,
      { subject: 'get_file_content' },
    );
  }
}

export function renderPage({ source, layout }: PageJob, context: RenderContext<SourceTree>): Rendered<KeysRead> {
  const files = new FileValues(context, layout);
  try {
    const output = { path: files.handling(source).page, content: new PageRenderer(files).outputOf(source) };
    return { outputs: [output], summary: { keys: files.facts.keysRead(), hasListed: files.hasListedKeys } };
  } finally {
    files.facts.record();
  }
}
