import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect, stripVTControlCharacters, types } from 'node:util';
import {
  type Code,
  type Diagnostic,
  diagnostic,
  formatLocation,
  type Location,
} from '../../../diagnostics/diagnostic.js';
import { locationAt } from '../../../diagnostics/source-text.js';
import { listedVariables, redact } from '../../../system/processes/environment.js';
import type { Setup } from '../protocol.js';
import type { FileTracker } from './file-tracker.js';
import { describeMissingModule, NOT_FOUND } from './missing-module.js';
import { fileOfScript } from './scripts.js';

const MAX_FRAMES = 8;
const MAX_MESSAGE_LENGTH = 2000;
const FRAME = /^\s+at (?:async )?(?:.*? \()??((?:file:|\/|[A-Za-z]:\\).*?):(\d+):(\d+)\)?$/gm;
/** Node puts the place of a syntax error above the stack: the file and line, that line, and a caret below it. */
const SYNTAX_PLACE = /^(.+):(\d+)\n.*\n([ \t]*)(\^)?/;

/** A misuse of Fil's interface that the host has noticed. The project may catch it, as it may any error. */
export class UsageError extends Error {
  constructor(
    readonly code: Code,
    message: string,
  ) {
    super(message);
  }
}

/** What was running when something was thrown. */
export interface CallOrigin {
  /** The start of a sentence, such as `The handler "post"`. */
  readonly who: string;
  /** The project's function, which is the place to name when the stack shows none. */
  readonly callback?: unknown;
  /** ErrorDescriber at one place with one subject are reported once. */
  readonly subject?: string;
}

/** A kind of value, for a message. */
export function kindOf(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** Turns what a project throws into diagnostics at its own lines, free of this machine's paths and of secrets. */
export class ErrorDescriber {
  readonly #places = new Map<unknown, Location>();

  constructor(
    readonly setup: Setup,
    readonly tracker: FileTracker,
  ) {}

  /** Where a function of the project stands, or else the project file. */
  placeOf(callback: unknown): Location {
    let place = this.#places.get(callback);
    if (!place) {
      const [own = { file: this.setup.entry }] = this.#own(this.tracker.scripts.placeOf(callback));
      this.#places.set(callback, (place = own));
    }
    return place;
  }

  describe(thrown: unknown, { who, callback, subject }: CallOrigin, otherwise: Code): Diagnostic {
    const error = types.isNativeError(thrown) || thrown instanceof Error ? thrown : undefined;
    const [at = this.placeOf(callback), ...chain] = error ? this.#framesOf(error) : [];
    const say = (code: Code, message: string): Diagnostic =>
      diagnostic(code, redact(message, listedVariables(this.setup.variables)), at, { chain, subject });
    if (thrown instanceof UsageError) return say(thrown.code, thrown.message);

    const missing = error && describeMissingModule(error, (part) => this.#tidy(part));
    if (missing) return say(...missing);
    const text = this.#tidy(error ? `${error.name}: ${error.message}` : inspect(thrown));
    return say(otherwise, `${who} failed: ${text}${/[.!?]$|\n/.test(text) ? '' : '.'}`);
  }

  #tidy(text: string): string {
    const { root } = this.tracker;
    // The secrets go first, since cutting or rewriting the text could leave part of one.
    return redact(stripVTControlCharacters(text), listedVariables(this.setup.variables))
      .replace(/\nRequire stack:.*/s, '')
      .replaceAll(`${pathToFileURL(root).href}/`, '')
      .replaceAll(root + path.sep, '')
      .replaceAll(this.setup.scratch, '(cachePath)')
      .slice(0, MAX_MESSAGE_LENGTH);
  }

  #own(place: Location | undefined): Location[] {
    const absolute = place && fileOfScript(place.file);
    const file = absolute === undefined ? undefined : this.tracker.ownPath(absolute);
    return file === undefined ? [] : [{ ...place, file }];
  }

  #framesOf(error: Error): Location[] {
    const stack = typeof error.stack === 'string' ? error.stack : '';
    const frames = [...stack.matchAll(FRAME)].flatMap(([, file = '', line, column]) =>
      this.#own({ file, line: Number(line), column: Number(column) }),
    );
    const { scripts } = this.tracker;
    const unparsed =
      placeInText(error, stack) ?? (error.name === 'SyntaxError' ? scripts.placeOfSyntaxError(error) : undefined);
    const all = [...this.#own(unparsed), ...frames];
    return [...new Map(all.map((frame) => [formatLocation(frame), frame])).values()].slice(0, MAX_FRAMES);
  }
}

/** The place of a fault in code that never ran, and so has no frame. */
function placeInText(error: Error & { loc?: { line?: number; column?: number } }, stack: string): Location | undefined {
  const [, file, line, indent = '', caret] = SYNTAX_PLACE.exec(stack) ?? [];
  if (file !== undefined && fileOfScript(file) !== undefined) {
    return { file, line: Number(line), ...(caret && { column: indent.length + 1 }) };
  }
  const [, missing, importer] = NOT_FOUND.exec(error.message) ?? [];
  if (missing !== undefined && importer !== undefined) {
    return seek(importer, (text) => {
      const name = path.isAbsolute(missing) ? `/${path.basename(missing)}` : missing;
      const quoted = [...text.matchAll(/(['"])(.*?)\1/g)];
      return quoted.find(({ 2: named = '' }) => named.endsWith(name) || named.startsWith(`${name}/`))?.index;
    });
  }
  // Babel and the JSON loader put the file in front of their message.
  const named = /^(.+?\.\w+): /.exec(error.message)?.[1];
  if (named === undefined || !path.isAbsolute(named)) return undefined;
  if (error.loc?.line) return { file: named, line: error.loc.line, column: (error.loc.column ?? 0) + 1 };
  const position = /at position (\d+)/.exec(error.message)?.[1];
  return seek(named, () => (position === undefined ? undefined : Number(position)));
}

function seek(file: string, offsetIn: (text: string) => number | undefined): Location | undefined {
  try {
    const text = readFileSync(file, 'utf8');
    const offset = offsetIn(text);
    return offset === undefined ? { file } : locationAt({ path: file, text }, offset);
  } catch {
    return undefined;
  }
}
