import type { DetectContext, Detection } from '../../engine/contract/detection.js';

const isBuildFile = (name: string): boolean => /.\.cull\.txt$/i.test(name);

/** `build.cull.txt` alone if it is there, since tables may have the same ending. */
export function buildFilesIn(context: Pick<DetectContext, 'list'>): string[] {
  const names = context
    .list('')
    .filter(({ kind, path }) => kind === 'file' && isBuildFile(path))
    .map(({ path }) => path);
  const usual = names.filter((name) => name.toLowerCase() === 'build.cull.txt');
  return usual.length > 0 ? usual : names;
}

export const cullfront: Detection = {
  name: 'cullfront',
  sign: 'a *.cull.txt file',
  detect: (context) => buildFilesIn(context)[0],
  claims: isBuildFile,
};
