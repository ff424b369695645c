// satteri, the Markdown parser, is written in Rust. The bundle puts this file in place of satteri's own loader, which
// throws a stack trace at start-up if it finds no library, and gives its WebAssembly build the whole file system.
// scripts/satteri.js puts the two files that are tried here into dist/.
import { createRequire } from 'node:module';
import { fail } from '../../diagnostics/diagnostic.js';
import { reasonOf } from '../../system/system-error.js';

type Binding = Readonly<Record<string, (...args: unknown[]) => unknown>>;

const PLATFORM = `${process.platform}-${process.arch}`;
let loaded: Binding | undefined;

function load(): Binding {
  // This is the variable by which every package built with napi-rs is told to use WebAssembly.
  const skipsNative = ['true', 'error'].includes(process.env.NAPI_RS_FORCE_WASI ?? '');
  const require = createRequire(import.meta.url);
  const native = (): unknown => require(`./satteri.${PLATFORM}.node`);
  const webAssembly = (): unknown => (require('./satteri-webassembly.cjs') as () => unknown)();
  let reason = '';
  for (const attempt of skipsNative ? [webAssembly] : [native, webAssembly]) {
    try {
      return attempt() as Binding;
    } catch (thrown) {
      [reason = ''] = reasonOf(thrown).split('\n');
    }
  }
  return fail(
    'system-error',
    `The Markdown parser cannot be loaded on ${PLATFORM}, neither as native code nor as WebAssembly (${reason}). ` +
      'Install Pagekiln again on this machine, or use its container image.',
  );
}

/** One of the library's functions. The library is loaded on the first call, which many commands never make. */
export function bindingFunction(name: string): (...args: unknown[]) => unknown {
  return (...args) => {
    try {
      return (loaded ??= load())[name]?.(...args);
    } catch (thrown) {
      // A stack overflow leaves a WebAssembly instance in mid-call, so the next text gets a new one.
      loaded = undefined;
      throw thrown;
    }
  };
}
