import type { DetectContext, Detection } from '../../engine/contract/detection.js';

const isProjectFile = (name: string): boolean => /.\.proj$/i.test(name);

export function projectFilesIn(context: Pick<DetectContext, 'list'>): string[] {
  return context
    .list('')
    .filter(({ kind, path }) => kind === 'file' && isProjectFile(path))
    .map(({ path }) => path);
}

export const fillpouch: Detection = {
  name: 'fillpouch',
  sign: 'a *.proj file',
  detect: (context) => projectFilesIn(context)[0],
  claims: isProjectFile,
};
