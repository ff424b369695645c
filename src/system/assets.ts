import { fileURLToPath } from 'node:url';

/** The absolute path of a file in src/assets, which the bundler copies beside its flat output. */
export function assetPath(name: string): string {
  const folder = import.meta.url.endsWith('.ts') ? '../assets/' : './assets/';
  return fileURLToPath(new URL(folder + name, import.meta.url));
}

/** The absolute path of a package's file that sites get as it is. scripts/bundle.js lists these, and copies them. */
export function packageFilePath(name: string): string {
  return assetPath(import.meta.url.endsWith('.ts') ? `../../node_modules/${name}` : `packages/${name}`);
}
