import { fileURLToPath } from 'node:url';

/** The absolute path of a file in src/assets, which the bundler copies beside its flat output. */
export function assetPath(name: string): string {
  const folder = import.meta.url.endsWith('.ts') ? '../assets/' : './assets/';
  return fileURLToPath(new URL(folder + name, import.meta.url));
}
