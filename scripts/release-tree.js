// usage: npm run release:tree -- DIR
// Writes what a release tag holds: both actions and a built dist/. It runs as it is, and npm installs it from its git URL.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const COPIED = ['action.yml', 'node', 'Dockerfile', 'docs', 'README.md', 'LICENSE'];

function refuse(message) {
  console.error(message);
  process.exit(2);
}

if (process.argv.length !== 3) refuse('Name the folder to write: npm run release:tree -- DIR');
// npm runs a script in the package's folder, and tells it where the user was.
const isRunByNpm = process.env.npm_lifecycle_event === 'release:tree';
const tree = path.resolve((isRunByNpm && process.env.INIT_CWD) || '.', process.argv[2]);
if (existsSync(tree) && (!statSync(tree).isDirectory() || readdirSync(tree).some((name) => name !== '.git'))) {
  refuse(`${tree} is not an empty folder. Remove it, or name another.`);
}
process.chdir(path.join(import.meta.dirname, '..'));
if ([...COPIED, 'src'].some((name) => `${tree}${path.sep}`.startsWith(path.resolve(name) + path.sep))) {
  refuse(`${tree} lies among the files that a release is made from. Name another folder.`);
}

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));
const write = (name, text) => writeFileSync(path.join(tree, name), text);
const writeJson = (name, value) => write(name, `${JSON.stringify(value, null, 2)}\n`);
const without = (object, ...keys) => Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));

mkdirSync(tree, { recursive: true });
const dist = path.join(tree, 'dist');
execFileSync(process.execPath, ['scripts/bundle.js', '--for', 'release', '--out', dist], { stdio: 'inherit' });
execFileSync(process.execPath, ['scripts/declarations.js', dist], { stdio: 'inherit' });
// A preview of the manual leaves its output and its cache in docs/.
const filter = (file) => !/^(?:_site|\.pagekiln.*)$/.test(path.basename(file));
for (const name of COPIED) cpSync(name, path.join(tree, name), { recursive: true, filter });

// npm builds a git dependency that has a `prepare` or a `build` script, and that fails in a global install.
writeJson('package.json', without(readJson('package.json'), 'scripts', 'devDependencies', 'overrides'));
// The Dockerfile installs sharp from this.
const lock = readJson('package-lock.json');
const packages = Object.entries(lock.packages).filter(([, { dev }]) => !dev);
writeJson('package-lock.json', {
  ...lock,
  packages: Object.fromEntries(packages.map(([name, entry]) => [name, without(entry, 'devDependencies')])),
});
write('.dockerignore', '*\n!package.json\n!package-lock.json\n!dist\n');
write('.gitattributes', '# Every file is checked out byte for byte, also where git is set to write CRLF.\n* -text\n');
console.log(`Wrote the release tree to ${tree}`);
