// Preloaded into a build. It dies by SIGKILL at its KILL_AT-th change to the disk; a write is left half done.
const fs = require('node:fs');

let left = Number(process.env.KILL_AT);
for (const name of 'writeFile write writev copyFile rename mkdir link symlink rm rmdir unlink'.split(' ')) {
  const real = fs[`${name}Sync`];
  fs[`${name}Sync`] = (...args) => {
    if (--left === 0) {
      if (name === 'writeFile') real(args[0], args[1].slice(0, args[1].length >> 1), args[2]);
      process.kill(process.pid, 'SIGKILL');
    }
    return real(...args);
  };
}
require('node:module').syncBuiltinESMExports();
