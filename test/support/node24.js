import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const VERSION = '24.23.0';

/** The path of a Node 24, which is what a runner gives a JavaScript action. If this one is not, npm installs one. */
export function node24() {
  if (process.versions.node.startsWith('24.')) return process.execPath;
  const name = `node-linux-${process.arch}`;
  const prefix = path.join(import.meta.dirname, `../../node_modules/.cache/pagekiln/node-${VERSION}`);
  const node = path.join(prefix, 'node_modules', name, 'bin/node');
  if (!fs.existsSync(node)) {
    const flags = ['--silent', '--prefer-offline', '--ignore-scripts', '--no-audit', '--no-fund'];
    execFileSync('npm', ['install', ...flags, '--prefix', prefix, `${name}@${VERSION}`], { stdio: 'inherit' });
  }
  return node;
}
