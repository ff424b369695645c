import { accessSync, constants } from 'node:fs';
import path from 'node:path';
import { spawnSync } from 'node:child_process';

export function findProgram(...names) {
  for (const name of names) {
    for (const folder of process.env.PATH.split(path.delimiter)) {
      try {
        accessSync(path.join(folder, name), constants.X_OK);
        return path.join(folder, name);
      } catch {
        continue;
      }
    }
  }
  return undefined;
}

/** A Python that can import all of `modules`. The system's comes first, since apt installs modules for it. */
export function findPython(...modules) {
  return ['/usr/bin/python3', 'python3'].find(
    (python) => spawnSync(python, ['-c', modules.map((name) => `import ${name}`).join(';')]).status === 0,
  );
}

/** Options for `test` or `describe`: a visible skip where `found` is missing, and a failure under CI. */
export function needs(what, found = findProgram(what)) {
  if (found) return {};
  if (process.env.CI === 'true') throw new Error(`${what} is required under CI=true; run .ci/install-tools`);
  return { skip: `${what} is not installed` };
}
