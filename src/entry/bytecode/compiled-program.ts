import type { Script } from 'node:vm';

// Loading and compiling modules is most of a small build. So the bundler also writes the program as one script, runs
// it, and saves V8's bytecode. Another version of V8 has no use for that, and loads the ordinary modules.

// Importing node:fs would also load the parts that Node otherwise loads only on first use, such as its streams.
const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');

const SCRIPT_FILE = `${import.meta.dirname}/program.compiled.js`;
/** V8 does not notice bytecode from another operating system, and may crash on it. */
const ENGINE = `${process.platform}-${process.arch}-${process.versions.v8}`;
export const BYTECODE_FILE = `${import.meta.dirname}/program-${ENGINE}.bytecode`;

type Wrapper = (module: { exports?: unknown }, require: (name: string) => unknown, url: string) => void;

function requireModule(name: string): unknown {
  return process.getBuiltinModule(name) ?? process.getBuiltinModule('node:module').createRequire(import.meta.url)(name);
}

/** `program` has the exports of program.ts. */
export function evaluateProgram(cachedData?: Buffer): { script: Script; program: Program } {
  const vm = process.getBuiltinModule('node:vm');
  const script = new vm.Script(readFileSync(SCRIPT_FILE, 'latin1'), { filename: SCRIPT_FILE, cachedData });
  const module: { exports?: unknown } = {};
  (script.runInThisContext() as Wrapper)(module, requireModule, import.meta.url);
  return { script, program: module.exports as Program };
}

interface Program {
  readonly runCommand: (args: readonly string[]) => Promise<void>;
  readonly renderOnThread: () => Promise<void>;
}

/** Undefined where there is no bytecode for this V8, or a stack trace should be readable. */
export function loadCompiledProgram(): Program | undefined {
  if (process.env.PAGEKILN_DEBUG || !existsSync(BYTECODE_FILE)) return undefined;
  return evaluateProgram(readFileSync(BYTECODE_FILE)).program;
}
