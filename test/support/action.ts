import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { Project, REPOSITORY, runCli, temporaryFolder } from './project.js';
import { findProgram, needs } from './tools.js';

const STAND_IN = path.join(REPOSITORY, 'test/support/github/main.js');

/** The stand-in plays a Linux runner. */
export const needsRunner = () =>
  needs('Linux with unzip', (process.platform === 'linux' && findProgram('unzip')) || null);

/** The container action's program, run on this machine. `npm run test:image` runs it in the image. */
export function containerAction(tree = REPOSITORY, node = process.execPath) {
  return { folder: tree, command: [node, path.join(tree, 'dist/container.js')] };
}

/** The JavaScript action, started as a runner does: by the `main` of its manifest. */
export function javaScriptAction(tree = REPOSITORY, node = process.execPath) {
  const folder = path.join(tree, 'node');
  const { runs } = parse(fs.readFileSync(path.join(folder, 'action.yml'), 'utf8'));
  return { folder, command: [node, path.join(folder, runs.main)] };
}

/** One repository on the local stand-in for GitHub. Its cache and artifacts last from run to run. */
export class GitHub {
  state = temporaryFolder();

  constructor(action = containerAction()) {
    this.action = action;
  }

  /** Runs the step in a fresh copy of `project`, as a runner's checkout is. */
  run(project, flags = [], inputs = {}) {
    return this.runIn(Project.from(project.root), flags, inputs);
  }

  /** Returns the stand-in's report, with the step's `log` and its `workspace`. */
  async runIn(workspace, flags = [], inputs = {}, step = this.action.command) {
    const given = Object.entries({ markdown: 'marked', ...inputs }).flatMap(([name, value]) => [
      '--input',
      `${name}=${value}`,
    ]);
    const args = [
      '--action',
      this.action.folder,
      '--workspace',
      workspace.root,
      '--state',
      this.state,
      ...flags,
      ...given,
    ];
    const { stdout, stderr } = await runCli([...args, '--', ...step], { command: [process.execPath, STAND_IN] });
    if (!stdout) throw new Error(stderr);
    return { ...JSON.parse(stdout), log: stderr, workspace };
  }
}

/** Unpacks a Pages artifact with the system's unzip and tar. Returns the folder of the site. */
export function unpack(artifact) {
  const folder = temporaryFolder();
  execFileSync('unzip', ['-q', artifact.path, '-d', folder]);
  fs.mkdirSync(path.join(folder, 'site'));
  execFileSync('tar', ['-xf', 'artifact.tar', '-C', 'site'], { cwd: folder });
  return path.join(folder, 'site');
}

/** Each annotation as `level file:line:column`, for comparing. */
export function annotated({ annotations }) {
  return annotations.map(({ level, file, line, col }) =>
    `${level} ${[file, line, col].filter(Boolean).join(':')}`.trim(),
  );
}
