// Does what the runner's `docker run` does, with Docker or buildah: hands its own environment and folder to the image.
import { spawnSync } from 'node:child_process';

const { engine, image, folders, command } = JSON.parse(process.argv[2]);
const [program, ...args] = [...command, ...process.argv.slice(3)];
const isRunnerVariable = ([name]) => /^(?:INPUT_|GITHUB_|ACTIONS_|RUNNER_|CI$|HOME$)/.test(name);
const options = [
  ...Object.entries(process.env)
    .filter(isRunnerVariable)
    .flatMap(([name, value]) => ['--env', `${name}=${value}`]),
  ...folders.flatMap((folder) => ['--volume', `${folder}:${folder}`]),
];
const workdir = folders.length > 0 ? process.cwd() : '/';
const run =
  engine === 'docker'
    ? ['--rm', '--network', 'host', '--workdir', workdir, '--entrypoint', program, ...options, image, ...args]
    : ['--isolation', 'chroot', '--workingdir', workdir, ...options, image, '--', program, ...args];
process.exitCode = spawnSync(engine, ['run', ...run], { stdio: ['ignore', 'inherit', 'inherit'] }).status ?? 1;
