import path from 'node:path';
import { repositoryOf } from '../system/files/git.js';
import { contains, realPath, relativePath } from '../system/files/paths.js';

/**
 * Turns a diagnostic's `file` into a path from the top of the repository. That is the checkout, which may be a
 * subfolder of the runner's workspace; without one it is the workspace, the working folder or the source folder.
 */
export function repositoryPaths(source: string): (file: string) => string {
  const workspace = process.env.GITHUB_WORKSPACE && realPath(process.env.GITHUB_WORKSPACE);
  const outer = [workspace, process.cwd()].find((folder) => folder && contains(folder, source));
  const repository = repositoryOf(source);
  const isAboveWorkspace = repository !== undefined && outer === workspace && outer && !contains(outer, repository);
  const top = (isAboveWorkspace ? outer : repository) ?? outer ?? source;
  return (file) => {
    // To git a symbolic link is one line of text, so a finding belongs on the file behind it.
    const written = path.join(source, file);
    const real = realPath(written);
    return relativePath(top, contains(source, real) ? real : written);
  };
}
