// Packages satteri, the one bundled package that is not all JavaScript. src/entry/satteri/ loads what is put in place here.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { extract } from 'tar';

const DOWNLOADS = 'node_modules/.cache/pagekiln';

/** An esbuild plugin that answers satteri's `import … from "#binding"` with our loader. */
export const ownLoader = {
  name: 'satteri-binding',
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]satteri[\\/]dist[\\/]binding\.js$/ }, (file) => {
      const names = /export \{(.*)\}/s.exec(readFileSync(file.path, 'utf8'))[1].match(/\w+/g);
      const lines = names.map((name) => `export const ${name} = /* @__PURE__ */ bindingFunction('${name}');`);
      const contents = ["import { bindingFunction } from './binding.ts';", ...lines].join('\n');
      return { contents, resolveDir: 'src/entry/satteri' };
    });
  },
};

/**
 * The path of a file from one of satteri's packages for another platform. npm installs only this machine's, so the
 * others are downloaded with `npm pack` and held to the hash in the lock file.
 */
function fileOfPlatform(platform, name) {
  const packageName = `@bruits/satteri-${platform}`;
  const installed = path.join('node_modules', packageName, name);
  if (existsSync(installed)) return installed;
  const { version, integrity } = JSON.parse(readFileSync('package-lock.json')).packages[`node_modules/${packageName}`];
  const kept = path.join(DOWNLOADS, `${version}-${name}`);
  if (existsSync(kept)) return kept;

  mkdirSync(DOWNLOADS, { recursive: true });
  const folder = mkdtempSync(path.join(DOWNLOADS, 'download-'));
  try {
    // An npm that runs this script hands its own flags down, so those that matter are given again.
    const flags = '--silent --prefer-offline --no-dry-run --no-json --no-global --pack-destination=.';
    const { status, stdout } = spawnSync(`npm pack ${flags} ${packageName}@${version}`, { cwd: folder, shell: true });
    if (status !== 0) throw new Error(`npm could not download ${packageName}@${version}.`);
    const file = path.join(folder, stdout.toString().trim());
    if (`sha512-${createHash('sha512').update(readFileSync(file)).digest('base64')}` !== integrity) {
      throw new Error(`${packageName}@${version} does not match its hash in package-lock.json.`);
    }
    extract({ file, cwd: folder, sync: true });
    renameSync(path.join(folder, 'package', name), kept);
    return kept;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Copies the library that satteri's own loader chooses on this machine. Returns false if there is none. */
export async function addOwnNativeCode(outdir) {
  await import('satteri').catch(() => undefined);
  const library = Object.keys(createRequire(import.meta.url).cache).find((file) =>
    /satteri_napi\..*\.node$/.test(file),
  );
  if (library) copyFileSync(library, path.join(outdir, `satteri.${process.platform}-${process.arch}.node`));
  return library !== undefined;
}

/** For GitHub's usual runners, whichever machine makes the release. */
export function addLinuxNativeCode(outdir) {
  const library = fileOfPlatform('linux-x64-gnu', 'satteri_napi.linux-x64-gnu.node');
  copyFileSync(library, path.join(outdir, 'satteri.linux-x64.node'));
}

/** Adds the WebAssembly build and the JavaScript that runs it. Returns esbuild's result. */
export function addWebAssembly(outdir, options) {
  copyFileSync(fileOfPlatform('wasm32-wasi', 'satteri_napi.wasm32-wasi.wasm'), path.join(outdir, 'satteri.wasm'));
  const contents = "module.exports = () => require('./webassembly.ts').instantiate(`${__dirname}/satteri.wasm`);";
  return build({
    ...options,
    stdin: { contents, resolveDir: 'src/entry/satteri' },
    outdir: undefined,
    outfile: path.join(outdir, 'satteri-webassembly.cjs'),
    format: 'cjs',
    banner: {},
  });
}
