import { type Code, caught, DiagnosticError, fail } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import { TemplateFolders } from '../../engine/sources/templates.js';
import { type Dict, type Template, textOf } from '../../languages/jinja/index.js';
import { joinPath } from '../../system/files/paths.js';
import { keyPlace } from './facts.js';
import type { FileValues } from './file-values.js';
import { defaultTemplateIn, defaultTemplatesKey } from './keys.js';
import { templateFolders } from './layout.js';

/** Finds the templates of one file by its metadata, which the file's own Jinja may have changed. */
export class PageTemplates {
  constructor(
    private readonly files: FileValues,
    private readonly path: string,
    private readonly metadata: Dict,
  ) {}

  load(name: string): Template | { missing: string } {
    return new TemplateFolders(this.files.context, this.#folders()).load(name);
  }

  /** The template that the file's content goes into. */
  outer(): Template {
    const { context } = this.files;
    const folders = this.#folders();
    const name = this.#text('template') ?? defaultTemplateIn(folders, context);
    try {
      return new TemplateFolders(context, folders).require(name);
    } catch (thrown) {
      const fault = caught(thrown);
      if (fault.file !== undefined) throw thrown;
      // One place for all the pages that lack the default template, so that they make one error.
      const isDefault = name === defaultTemplateIn(folders, context);
      const otherwise = { file: isDefault ? joinPath(folders[0] ?? '', name) : this.path };
      const written = context.derive(keyPlace, this.path, 'template');
      throw new DiagnosticError({ ...fault, ...(written?.value === name ? written.at : otherwise) });
    }
  }

  #folders(): string[] {
    const { layout } = this.files;
    const written = this.#text('templates');
    if (written === undefined || written === defaultTemplatesKey(layout)) return [layout.templates];
    const folders = templateFolders(layout, written);
    if (folders.length > 0) return folders;
    const message = `The template folder ${quote(written)} lies outside the project. Move it into the project.`;
    return this.#refuse('templates', 'path-outside-project', message);
  }

  /** Undefined for a key that is cancelled. */
  #text(key: string): string | undefined {
    const value = this.metadata.get(key) ?? null;
    if (value === null) return undefined;
    return textOf(value) ?? this.#refuse(key, 'invalid-metadata', `"${key}" must be a name in double quotes.`);
  }

  #refuse(key: string, code: Code, message: string): never {
    return fail(code, message, this.files.context.derive(keyPlace, this.path, key)?.at ?? { file: this.path });
  }
}
