import type { Settings } from '../../settings/settings.js';
import type { Context, RenderContext } from './context.js';

export const COMPONENTS_FOLDER = 'components';
/** Three digits, then `_` or `-`. An editor's backup is none, and neither is a numbered page of documentation. */
export const COMPONENT_NAME = /^\d{3}[_-].*(?<!~|\.(?:md|markdown|html?|png|jpe?g|gif|svg|webp))$/s;
/** Where components write, from the folder of the project. */
export const META_FOLDER = '_meta';
/** Where the files that components wrote into a format's `outputFolder` stand afterwards. */
export const COMPONENT_OUTPUT = `${META_FOLDER}/.output`;

/** A file below `_meta/`, as the last component to change it left it. */
export interface GeneratedFile {
  /** That component's file, from the folder of the project. A built-in one need not exist there. */
  readonly component: string;
  /** What a built-in component made the file from. Such a file need not be on the disk. */
  readonly data?: unknown;
  /** What a program wrote, where the disk has been given back the version that git tracks. */
  readonly text?: string;
}

/** What runs on every build, and so keeps costly work in the cache by itself. */
export interface PreparingContext extends Context, Pick<RenderContext, 'remember' | 'readMarkdown'> {
  /** What the components have written so far, by path from the folder of the project. */
  readonly generated: ReadonlyMap<string, GeneratedFile>;
}

export interface ComponentContext extends PreparingContext {
  /** Adds a file below `_meta/`. `text` is asked for only if a program runs later, since only that needs the disk. */
  write(path: string, data: unknown, text: () => string | Promise<string>): void;
}

/** A component that a format brings along. It runs in the place that its name gives it, also under `--safe`. */
export interface BuiltInComponent {
  readonly name: string;
  /** SHA-256, in hex, of the file that it stands in for. Any other file of its name is the user's, and wins. */
  readonly stockHash: string;
  /** It also runs in a project that has no file of its name. */
  readonly byDefault: boolean;
  run(context: ComponentContext): Promise<void> | void;
}

/** What a format adds to the running of `components/`. */
export interface ComponentSupport {
  builtIn(settings: Settings): readonly BuiltInComponent[];
  /** Absolute folders to put first in search-path variables, such as `PYTHONPATH`. */
  readonly searchPaths?: Readonly<Record<string, string>>;
  /** A folder of the project that programs find empty and may write finished files to. */
  readonly outputFolder?: string;
}
