import { diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import { fileProblem } from '../../engine/sources/file-problem.js';
import type { StringValue } from '../../languages/terms.js';
import {
  foldName,
  isAbsolutePath,
  joinPath,
  leavesFolder,
  normalizePath,
  withExtension,
} from '../../system/files/paths.js';
import type { Clone, ProjectFile } from './project-file.js';
import type { ProjectLayout } from './project-data.js';

/** A `file` or `clone` instruction that names a page. */
export interface Entry {
  /** Where it stands, or is taken to stand, below the root. */
  readonly place: string;
  readonly page: string;
  /** The main file; absent if that is missing. */
  readonly source: string | undefined;
  readonly origin: Location;
  readonly variables: Map<string, StringValue>;
}

/** Resolves the `file` and `clone` instructions, and reports those that cannot be. */
export class Entries {
  /** By the number of the instruction; a faulty one leaves a gap. */
  readonly files: (Entry | undefined)[];
  readonly clones: Entry[];
  /** The root, counted from the base. */
  readonly #rootParts: string[];

  constructor(
    readonly project: ProjectFile,
    readonly text: SourceText,
    readonly layout: ProjectLayout,
    readonly context: Context,
  ) {
    this.#rootParts = normalizePath(project.root?.text ?? '')
      .split('/')
      .filter(Boolean)
      .map(foldName);
    this.files = project.files.map((written) => this.#file(written));
    this.clones = project.clones.flatMap((clone) => this.#clone(clone) ?? []);
    for (const { index, text: tags } of project.tags) {
      this.files[index.number]?.variables.set('tags', tags);
      if (project.files[index.number]) continue;
      const message = `There is no file entry ${index.number}, so these tags are ignored. ${this.#numbering()}`;
      context.report(diagnostic('ignored-instruction', message, locationAt(text, index.offset)));
    }
  }

  #numbering(): string {
    const listed = this.project.files.slice(0, 20).map((file, index) => `${index} is ${quote(file.text)}`);
    return listed.length === 0
      ? 'The project has none: list a main file with file("…").'
      : `Of the file entries, ${listed.join(', ')}.`;
  }

  #placeInRoot(written: StringValue, at: Location): string | undefined {
    const path = normalizePath(written.text);
    if (leavesFolder(path)) {
      const found = { kind: 'outside', path: isAbsolutePath(path) ? path : written.text } as const;
      this.context.report(fileProblem(found, this.context, { at }));
      return undefined;
    }
    const parts = path.split('/');
    const depth = this.#rootParts.length;
    if (
      path !== '' &&
      parts.length > depth &&
      this.#rootParts.every((name, index) => name === foldName(parts[index] ?? ''))
    ) {
      return parts.slice(depth).join('/');
    }
    const way = /\p{Cc}/u.test(path)
      ? 'Double each backslash in the path.'
      : `Start the path with ${quote(this.project.root?.text ?? '')}.`;
    this.context.report(diagnostic('invalid-project', `${quote(written.text)} is outside the root. ${way}`, at));
    return undefined;
  }

  #file(written: StringValue): Entry | undefined {
    const { base } = this.layout;
    const origin = locationAt(this.text, written.offset);
    const wanted = this.#placeInRoot(written, origin);
    if (wanted === undefined) return undefined;
    const found = this.context.find(joinPath(base, written.text), base);
    const source = found.kind === 'file' ? found.path : undefined;
    if (source === undefined) this.context.report(fileProblem(found, this.context, { within: base, base, at: origin }));
    // The page takes the file's own letter case, as an unlisted one would.
    const place = source?.split('/').slice(-wanted.split('/').length).join('/') ?? wanted;
    return { place, page: withExtension(place, 'html'), source, origin, variables: new Map() };
  }

  #clone({ index, path, bindings }: Clone): Entry | undefined {
    const origin = locationAt(this.text, path.offset);
    if (!this.project.files[index.number]) {
      const message = `There is no file entry ${index.number} to clone. ${this.#numbering()}`;
      this.context.report(diagnostic('invalid-project', message, locationAt(this.text, index.offset)));
    }
    const place = this.#placeInRoot(path, origin);
    if (place === undefined) return undefined;
    const variables = new Map<string, StringValue>();
    for (const { name, value } of bindings) {
      const earlier = variables.get(name);
      if (earlier) {
        const message = `This clone sets ${quote(name)} again further on, so this value is never read. Rename or remove one.`;
        this.context.report(
          diagnostic('unread-variable', message, locationAt(this.text, earlier.offset), { subject: name }),
        );
      }
      variables.set(name, value);
    }
    return { place, page: withExtension(place, 'html'), source: this.files[index.number]?.source, origin, variables };
  }
}
