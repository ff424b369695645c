// usage: node scripts/bundle.js [--for this-machine|package|release] [--out DIR]
// Bundles src/ and its packages into dist/. A few files start faster than hundreds, and the image needs no node_modules.
//   this-machine  has the Markdown parser's native code for this machine, and bytecode for this Node. It is the default.
//   package       adds the parser's WebAssembly build, so that the npm package runs anywhere.
//   release       has native code for Linux x64 and WebAssembly, and no bytecode: it would fit one build of Node only.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { addLinuxNativeCode, addOwnNativeCode, addWebAssembly, ownLoader } from './satteri.js';

process.chdir(path.join(import.meta.dirname, '..'));
const { for: purpose, out: outdir } = parseArgs({
  options: { for: { type: 'string', default: 'this-machine' }, out: { type: 'string', default: 'dist' } },
}).values;
if (!['this-machine', 'package', 'release'].includes(purpose)) throw new Error(`Cannot bundle for "${purpose}".`);
const inOutput = (name) => path.join(outdir, name);
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));
const { version, optionalDependencies = {} } = readJson('package.json');

/** Changes with anything that could change a page. An installed package has no lock file, hence the manifest too. */
function codeHash() {
  const sources = readdirSync('src', { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.endsWith('.pyc'))
    .map((entry) => path.join(entry.parentPath, entry.name));
  const digest = createHash('sha256');
  for (const file of [...sources.sort(), 'package.json', 'package-lock.json'].filter(existsSync)) {
    digest.update(file).update(readFileSync(file));
  }
  return digest.digest('hex').slice(0, 12);
}

/** The licences of the bundled packages require their text to travel with the bundle. */
function thirdPartyNotices(inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  return [...folders].sort().map((folder) => {
    const manifest = readJson(path.join(folder, 'package.json'));
    const texts = readdirSync(folder)
      .filter((name) => /^(?:licen[cs]e|notice)/i.test(name))
      .map((name) => readFileSync(path.join(folder, name), 'utf8').trim());
    return [`${manifest.name} ${manifest.version} (${manifest.license})`, ...texts].join('\n\n');
  });
}

const common = {
  outdir,
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  // jsonc-parser's "main" is a UMD file whose requires cannot be followed.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  external: Object.keys(optionalDependencies),
  plugins: [ownLoader],
  legalComments: 'none',
  banner: {
    js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
  },
  define: {
    PAGEKILN_VERSION: JSON.stringify(version),
    PAGEKILN_BUILD_ID: JSON.stringify(`${version}-${codeHash()}`),
  },
  metafile: true,
  logLevel: 'warning',
};
const CACHE_CLIENT = 'src/entry/cache-transfer.ts';
const LAUNCHERS = ['src/entry/cli.ts', 'src/entry/render-thread.ts', 'src/entry/save-bytecode.ts'];
const modules = readdirSync('src/entry')
  .map((name) => `src/entry/${name}`)
  .filter((file) => file.endsWith('.ts') && ![CACHE_CLIENT, ...LAUNCHERS].includes(file));

/** The program as one function in ASCII, which is the quickest form to read. src/entry/bytecode/ tells why. */
async function writeScript() {
  const { outputFiles } = await build({
    ...common,
    entryPoints: ['src/entry/program.ts'],
    format: 'cjs',
    supported: { 'dynamic-import': false },
    minifyWhitespace: true,
    define: { ...common.define, 'import.meta.url': '__moduleUrl' },
    banner: { js: '(function (module, require, __moduleUrl) { "use strict";' },
    footer: { js: '})' },
    write: false,
  });
  // esbuild escapes all but regular expressions.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(inOutput('program.compiled.js'), outputFiles[0].text.replace(/[\x80-\uffff]/g, escape));
}

async function writeBytecode() {
  await writeScript();
  execFileSync(process.execPath, [inOutput('save-bytecode.js')]);
}

// Only our own folder is emptied. Another one is its caller's to prepare.
if (outdir === 'dist') rmSync('dist', { recursive: true, force: true });
const bundles = await Promise.all([
  build({ ...common, entryPoints: modules, splitting: true }),
  build({ ...common, entryPoints: LAUNCHERS, entryNames: '[name]', external: ['./program.js'], banner: {} }),
  // The Actions cache client tells its errors apart by class name. Keeping names slows every closure, so only it does.
  build({ ...common, entryPoints: [CACHE_CLIENT], keepNames: true }),
]);
const PYGMENTS_LICENCE = path.normalize('src/assets/pygments-licence.txt');
const ships = (file) => path.normalize(file) !== PYGMENTS_LICENCE && path.basename(file) !== '__pycache__';
cpSync('src/assets', inOutput('assets'), { recursive: true, filter: ships });
// A site with a formula or a diagram gets these as they are. src/steps/content-files.ts publishes them.
const PACKAGE_FILES = [
  '@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2',
  '@fontsource/stix-two-math/LICENSE',
  '@mermaid-js/tiny/dist/mermaid.tiny.js',
  '@mermaid-js/tiny/LICENSE',
  'temml/dist/Temml-Local.css',
  'temml/dist/Temml.woff2',
  'temml/LICENSE',
];
for (const name of PACKAGE_FILES) cpSync(`node_modules/${name}`, inOutput(`assets/packages/${name}`));
for (const name of ['cli.js', 'container.js']) chmodSync(inOutput(name), 0o755);

if (purpose === 'release') addLinuxNativeCode(outdir);
const hasNativeCode = purpose === 'release' || (await addOwnNativeCode(outdir));
if (purpose !== 'this-machine' || !hasNativeCode) bundles.push(await addWebAssembly(outdir, common));
if (purpose !== 'release') await writeBytecode();
rmSync(inOutput('save-bytecode.js'));

const notices = [
  ...thirdPartyNotices([
    ...bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs)),
    ...PACKAGE_FILES.map((name) => `node_modules/${name}`),
  ]),
  readFileSync('src/assets/content/mermaid-parts.txt', 'utf8').trim(),
  readFileSync(PYGMENTS_LICENCE, 'utf8').trim(),
];
writeFileSync(inOutput('THIRD-PARTY-NOTICES.txt'), `${notices.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
