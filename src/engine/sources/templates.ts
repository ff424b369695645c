// How every format that uses Jinja finds its templates and sets up a render.
import { DiagnosticError, fail, type Location } from '../../diagnostics/diagnostic.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import { compileTemplate, type RenderOptions, type SyntaxOptions, type Template } from '../../languages/jinja/index.js';
import { joinPath, leavesFolder, normalizePath, pathBelow } from '../../system/files/paths.js';
import type { Context } from '../contract/context.js';
import { fileProblem } from './file-problem.js';

export interface TemplateOptions {
  /** The folder that files must stay in, links resolved. Default: the source folder. */
  readonly within?: string;
  readonly syntax?: SyntaxOptions;
}

/** A file as a Jinja template. It is compiled once per build, and each caller depends on the file. */
export function templateAt(context: Context, path: string, { within = '', syntax }: TemplateOptions = {}): Template {
  return context.memo(JSON.stringify(['template', path, within, syntax]), (inner) =>
    compileTemplate(inner.read(path, { within }), syntax),
  );
}

/** The templates of an ordered list of folders. The first folder that has a name wins. */
export class TemplateFolders {
  constructor(
    private readonly context: Context,
    private readonly folders: readonly string[],
    private readonly options: TemplateOptions = {},
  ) {}

  /** The `loader` of a render. */
  readonly load = (name: string): Template | { missing: string } => this.find(name) ?? { missing: this.#missing(name) };

  /** `at` is the place that names the template, for the error if the name is refused. */
  find(name: string, at?: Location): Template | undefined {
    const { context, options } = this;
    // As in Jinja2, a leading slash stands for the top of the folder.
    const inner = normalizePath(name.replace(/^\/+/, ''));
    if (leavesFolder(inner)) {
      const message = `The template name ${quote(name)} leads out of ${this.#listed()}. Move the template there.`;
      fail('path-outside-project', message, at, { subject: name });
    }
    for (const folder of this.folders) {
      const found = context.find(joinPath(folder, inner), options.within);
      if (found.kind === 'file') return templateAt(context, found.path, options);
      if (found.kind !== 'missing' && found.kind !== 'folder') {
        throw new DiagnosticError(fileProblem(found, context, { within: options.within, at }));
      }
    }
    return undefined;
  }

  /** Like `find`, but a missing template is an error at `at`. */
  require(name: string, at?: Location): Template {
    return this.find(name, at) ?? fail('missing-template', this.#missing(name), at, { subject: name });
  }

  #listed(): string {
    return this.folders.map((folder) => quote(`${folder || '.'}/`)).join(' or ');
  }

  #missing(name: string): string {
    const { within = '' } = this.options;
    const advice = this.context.memo(JSON.stringify(['nearest template', name, this.folders, within]), (inner) => {
      const names = this.folders.flatMap((folder) =>
        inner.walk(folder, within).map(({ path }) => pathBelow(folder, path)),
      );
      return didYouMean(name, names) || ' Create it, or correct the name.';
    });
    return `There is no template ${quote(name)} in ${this.#listed()}.${advice}`;
  }
}

/** What every render takes from the build. Add `loader`, `variables`, `globals` and `origins`. */
export function renderOptions(context: Context, page: string): RenderOptions {
  return {
    text: context.textOptions,
    limits: { steps: context.limits.templateSteps, depth: context.limits.nesting },
    report: (warning) => context.report(warning),
    suspicions: context,
    preferKeys: true,
    seed: page,
  };
}
