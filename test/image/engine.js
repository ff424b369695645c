// The image that `npm run test:image` builds, for its tests and for the benchmark. Docker is used if it runs, else buildah.
import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';

const IMAGE = 'localhost/pagekiln-test';
const engine = spawnSync('docker', ['info']).status === 0 ? 'docker' : 'buildah';
const output = (...args) => execFileSync(engine, args, { encoding: 'utf8' }).trim();

export function buildImage(folder) {
  const base = process.env.BASE_IMAGE ? ['--build-arg', `BASE_IMAGE=${process.env.BASE_IMAGE}`] : [];
  const isolation = engine === 'buildah' ? ['--isolation', 'chroot', '--layers'] : [];
  execFileSync(engine, ['build', ...isolation, ...base, '--tag', IMAGE, folder], { stdio: ['ignore', 2, 2] });
}

export function hasImage() {
  return spawnSync(engine, ['inspect', '--type', 'image', IMAGE]).status === 0;
}

/** `command` gives what runs a program in the image as the runner would, with its environment and these folders mounted. */
export function openImage() {
  const [inspected] = [JSON.parse(output('inspect', '--type', 'image', IMAGE))].flat();
  const config = inspected.Config?.Entrypoint ? inspected.Config : inspected.OCIv1.config;
  const container = engine === 'buildah' ? output('from', '--pull-never', IMAGE) : undefined;
  return {
    config,
    command(folders, command = config.Entrypoint) {
      const target = JSON.stringify({ engine, image: container ?? IMAGE, folders, command });
      return [process.execPath, path.join(import.meta.dirname, 'launch.js'), target];
    },
    close: () => container && output('rm', container),
  };
}
