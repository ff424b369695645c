import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Project, REPOSITORY, runCli, temporaryFolder } from './project.js';
import { findProgram, needs } from './tools.js';

const STAND_IN = path.join(REPOSITORY, 'test/support/github/main.js');

/** The Action runs in a Linux container, and its archive is written by GNU tar. */
export const needsRunner = () =>
  needs('Linux with unzip', (process.platform === 'linux' && findProgram('unzip')) || null);

/** One repository on the local stand-in for GitHub. Its cache and artifacts last from run to run. */
export class GitHub {
  state = temporaryFolder();

  /** Runs the step in a fresh copy of `project`, as a runner's checkout is. */
  run(project, flags = [], inputs = {}) {
    return this.runIn(Project.from(project.root), flags, inputs);
  }

  /** Returns the stand-in's report, with the step's `log` and its `workspace`. */
  async runIn(
    workspace,
    flags = [],
    inputs = {},
    step = [process.execPath, path.join(REPOSITORY, 'dist/container.js')],
  ) {
    const given = Object.entries({ markdown: 'marked', ...inputs }).flatMap(([name, value]) => [
      '--input',
      `${name}=${value}`,
    ]);
    const args = ['--action', REPOSITORY, '--workspace', workspace.root, '--state', this.state, ...flags, ...given];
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
