import assert from 'node:assert/strict';
import { execFile, execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { build, check } from '../../dist/index.js';

export const REPOSITORY = path.resolve(import.meta.dirname, '../..');
export const CLI = path.join(REPOSITORY, 'dist/cli.js');

// Tests reach only loopback, and each Node process that they start would spend 70 ms on reading these certificates.
delete process.env.NODE_EXTRA_CA_CERTS;

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'pagekiln-test-')));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

export function temporaryFolder() {
  return fs.mkdtempSync(path.join(scratch, 't'));
}

/** Every file below a folder: its path, with its text or with its bytes for the encoding `null`. */
export function readTree(folder, encoding = 'utf8') {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true }).sort() : [];
  return Object.fromEntries(
    names
      .filter((name) => fs.lstatSync(path.join(folder, name)).isFile())
      .map((name) => [name.split(path.sep).join('/'), fs.readFileSync(path.join(folder, name), encoding)]),
  );
}

/** Runs the command line as a user would. It is asynchronous, so that a test's own server can answer it. */
export function runCli(args, { env = {}, cwd = scratch, command = [process.execPath, CLI] } = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(?:GITHUB_|FORCE_COLOR|NODE_TEST)/.test(name));
  const options = { cwd, env: { ...Object.fromEntries(inherited), ...env }, maxBuffer: 1 << 28 };
  return new Promise((resolve) => {
    execFile(command[0], [...command.slice(1), ...args], options, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

/** A project in a temporary folder. */
export class Project {
  constructor(files = {}, root = path.join(temporaryFolder(), 'project')) {
    this.root = root;
    fs.mkdirSync(root, { recursive: true });
    this.write(files);
  }

  /** A copy of a folder of the repository, such as `fixtures/fillpouch/garden/in`. */
  static from(folder) {
    const project = new Project();
    const filter = (file) => !/^(?:_site|\.pagekiln.*)$/.test(path.basename(file));
    fs.cpSync(path.resolve(REPOSITORY, folder), project.root, { recursive: true, filter });
    return project;
  }

  path(name) {
    return path.join(this.root, name);
  }

  /** Text, bytes, an object for JSON, or `null` to delete. What starts with `#!` is made executable. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const file = this.path(name);
      fs.rmSync(file, { recursive: true, force: true });
      if (content === null) continue;
      fs.mkdirSync(path.dirname(file), { recursive: true });
      const data = typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2);
      fs.writeFileSync(file, data, { mode: String(data).startsWith('#!') ? 0o755 : 0o644 });
    }
    return this;
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  edit(name, from, to) {
    assert.ok(this.read(name).includes(from), `${name} holds ${from}`);
    return this.write({ [name]: this.read(name).replace(from, () => to) });
  }

  files() {
    return readTree(this.root);
  }

  /** The published site, or one file of it. */
  output(name?) {
    return name === undefined ? readTree(this.path('_site')) : this.read(`_site/${name}`);
  }

  /** marked, unless a test asks for pandoc: most tests are not about Markdown, and must not depend on the machine. */
  build(options = {}, hooks = {}) {
    return build({ source: this.root, markdown: 'marked', ...options }, hooks);
  }

  /** Builds, and asserts that there was nothing to report. */
  async buildClean(options = {}) {
    const result = await this.build(options);
    assert.deepEqual(result.diagnostics, []);
    return result;
  }

  check(options = {}) {
    return check({ source: this.root, ...options });
  }

  cli(args, options = {}) {
    return runCli(args, { cwd: this.root, ...options });
  }

  git(...args) {
    const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', '-c', 'init.defaultBranch=main'];
    return execFileSync('git', [...identity, ...args], { cwd: this.root, encoding: 'utf8', stdio: 'pipe' });
  }

  /** Commits everything, in a new repository if there is none. `date` is in Unix seconds. */
  commit(date = 1_700_000_000) {
    if (!fs.existsSync(this.path('.git'))) this.git('init');
    this.git('add', '--all', '--', '.', ':(exclude,glob)**/_site/**');
    this.git('commit', '--allow-empty', '--message', 'Change', '--date', `@${date} +0000`);
    return this;
  }

  /** Builds with the cache as it stands, and asserts that a cold build elsewhere gives the same bytes and findings. */
  async buildWarmAsCold(options = {}) {
    const cold = Project.from(this.root);
    const [warmResult, coldResult] = [await this.build(options), await cold.build(options)];
    assert.deepEqual(warmResult.diagnostics, coldResult.diagnostics);
    if (warmResult.ok) assert.deepEqual(readTree(this.path('_site'), null), readTree(cold.path('_site'), null));
    return warmResult;
  }
}

/** Each diagnostic as `code file:line:column`, for comparing. */
export function places({ diagnostics }) {
  return diagnostics.map(({ code, file, line, column }) =>
    `${code} ${[file, line, column].filter((part) => part !== undefined).join(':')}`.trim(),
  );
}

/** `file:line:column` of the first `needle` in a project's file, worked out apart from Pagekiln. */
export function placeOf(project, file, needle) {
  const lines = project.read(file).split(/\r?\n/);
  const index = lines.findIndex((line) => line.includes(needle));
  assert.ok(index >= 0, `${file} holds ${needle}`);
  return `${file}:${index + 1}:${lines[index].indexOf(needle) + 1}`;
}
