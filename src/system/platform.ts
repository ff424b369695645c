// What differs between operating systems is decided through these, at each use, so that a test can stand in for another.

export function isWindows(): boolean {
  return process.platform === 'win32';
}

/** Only Linux describes its processes and mounts in `/proc`. */
export function isLinux(): boolean {
  return process.platform === 'linux';
}
