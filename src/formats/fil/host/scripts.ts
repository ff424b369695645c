import { type Debugger, type Runtime, Session } from 'node:inspector';
import { SourceMap, type SourceMapPayload } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Location } from '../../../diagnostics/diagnostic.js';

/** Where a function waits for the inspector to pick it up. */
const SLOT = '__pagekilnInspected';

interface Script {
  readonly file: string;
  readonly sourceMapUrl: string;
}

/** The absolute path in what V8 calls a script, if that is a file. */
export function fileOfScript(name: string): string | undefined {
  if (path.isAbsolute(name)) return name;
  try {
    return fileURLToPath(name);
  } catch {
    return undefined;
  }
}

/** A `require` hook such as Babel's moves the code, and leaves an inline map that leads back. Positions start at 0. */
function beforeCompiling({ sourceMapUrl }: Script, line: number, column: number): [line: number, column: number] {
  try {
    const encoded = /^data:[^,]*;base64,(.*)/s.exec(sourceMapUrl)?.[1];
    if (encoded === undefined) return [line, column];
    const map = new SourceMap(JSON.parse(Buffer.from(encoded, 'base64').toString()) as SourceMapPayload);
    const entry = map.findEntry(line, column);
    return 'originalLine' in entry ? [entry.originalLine, entry.originalColumn] : [line, column];
  } catch {
    return [line, column];
  }
}

/**
 * Asks V8 what it has compiled. Nothing else lists ES modules or knows where a function stands. The session is inside
 * this process and opens no port, and its answers come at once.
 */
export class Scripts {
  readonly #session = new Session();
  readonly #byId = new Map<string, Script>();
  readonly #unparsed = new Map<string, string>();

  constructor() {
    this.#session.connect();
    this.#session.on('Debugger.scriptParsed', ({ params }) => {
      const file = fileOfScript(params.url);
      if (file !== undefined) this.#byId.set(params.scriptId, { file, sourceMapUrl: params.sourceMapURL ?? '' });
    });
  }

  /** V8 names a script that it cannot parse only to a debugger that is on at that moment. */
  async whileLoading<Result>(load: () => Promise<Result>): Promise<Result> {
    this.#session.on('Debugger.scriptFailedToParse', ({ params }) => this.#unparsed.set(params.scriptId, params.url));
    this.#session.post('Debugger.enable');
    this.#session.post('Debugger.setSkipAllPauses', { skip: true });
    try {
      return await load();
    } finally {
      this.#session.post('Debugger.disable');
    }
  }

  files(): string[] {
    this.#listScripts();
    return [...this.#byId.values()].map(({ file }) => file);
  }

  /** Where a function is written, with an absolute path. */
  placeOf(target: unknown): Location | undefined {
    const place = this.#internal(target, '[[FunctionLocation]]')?.value as Debugger.Location | undefined;
    if (!place) return undefined;
    if (!this.#byId.has(place.scriptId)) this.#listScripts();
    const script = this.#byId.get(place.scriptId);
    if (!script) return undefined;
    const [line, column] = beforeCompiling(script, place.lineNumber, place.columnNumber ?? 0);
    return { file: script.file, line: line + 1, column: column + 1 };
  }

  /** Where V8 met a syntax error. For an ES module, neither the message nor the stack tells. */
  placeOfSyntaxError(syntaxError: Error): Location | undefined {
    let place: Location | undefined;
    this.#session.post('Runtime.getExceptionDetails', { errorObjectId: this.#idOf(syntaxError) }, (error, answer) => {
      const details = error ? undefined : (answer as { exceptionDetails?: Runtime.ExceptionDetails }).exceptionDetails;
      const file = this.#unparsed.get(details?.scriptId ?? '');
      if (details && file) place = { file, line: details.lineNumber + 1, column: details.columnNumber + 1 };
    });
    return place;
  }

  /** A debugger is told of every script when it starts. Left on, it would slow the project. */
  #listScripts(): void {
    this.#session.post('Debugger.enable');
    this.#session.post('Debugger.disable');
  }

  #idOf(target: unknown): string | undefined {
    let objectId: string | undefined;
    Reflect.set(globalThis, SLOT, target);
    this.#session.post('Runtime.evaluate', { expression: SLOT }, (error, answer) => {
      if (!error) objectId = answer.result.objectId;
    });
    Reflect.deleteProperty(globalThis, SLOT);
    return objectId;
  }

  #internal(target: unknown, name: string): Runtime.RemoteObject | undefined {
    const propertiesOf = (id: string | undefined): Runtime.InternalPropertyDescriptor[] => {
      let found: Runtime.InternalPropertyDescriptor[] = [];
      if (id === undefined) return found;
      this.#session.post('Runtime.getProperties', { objectId: id, ownProperties: true }, (error, answer) => {
        if (!error) found = answer.internalProperties ?? [];
      });
      return found;
    };
    const properties = propertiesOf(this.#idOf(target));
    const bound = properties.find((property) => property.name === '[[TargetFunction]]')?.value;
    return (bound ? propertiesOf(bound.objectId) : properties).find((property) => property.name === name)?.value;
  }
}
