// satteri's WebAssembly build, for the platforms whose native library is not in dist/. It is bundled by itself, and each
// thread that parses Markdown loads its own instance.
import { readFileSync } from 'node:fs';
import { instantiateNapiModuleSync, type WASIInstance } from '@emnapi/core';
import { getDefaultContext } from '@emnapi/runtime';
import { WASI } from '@tybys/wasm-util';

// Node's types leave this global to the DOM's, which the project does not load.
declare const WebAssembly: { Memory: new (limits: { initial: number; maximum: number; shared: boolean }) => object };

/** In pages of 64 KiB, as satteri's own loader has them. Only the pages that are touched take up memory. */
const MEMORY = { initial: 4000, maximum: 65_536, shared: true };

/** Returns the library's functions. */
export function instantiate(file: string): object {
  const { napiModule } = instantiateNapiModuleSync(readFileSync(file), {
    context: getDefaultContext(),
    // This WASI is plain JavaScript. It is given no files and no environment, and unlike node:wasi it prints no warning.
    wasi: new WASI({ version: 'preview1' }) as WASIInstance,
    // Parsing is synchronous, so the module needs no threads.
    asyncWorkPoolSize: 0,
    overwriteImports(imports: Record<string, object>) {
      const env = { ...imports.env, ...imports.napi, ...imports.emnapi, memory: new WebAssembly.Memory(MEMORY) };
      return { ...imports, env };
    },
    beforeInit({ instance }: { instance: { exports: Record<string, () => void> } }) {
      for (const [name, register] of Object.entries(instance.exports)) {
        if (name.startsWith('__napi_register__')) register();
      }
    },
  });
  return napiModule.exports as object;
}
