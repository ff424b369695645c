import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { fail } from '../diagnostics/diagnostic.js';
import { quote } from '../diagnostics/suggest.js';
import { isHidden } from '../system/files/hidden-files.js';
import { baseName, compareText } from '../system/files/paths.js';
import { ProjectFiles } from '../system/files/project-files.js';
import { reasonOf } from '../system/system-error.js';

export const SUPPORTED_BYTES = 2 ** 30;
const REFUSED_BYTES = 10 * 2 ** 30;

function listMembers(site: string, includeHidden: boolean): { members: string[]; leftOut: string[] } {
  const members = [''];
  const leftOut: string[] = [];
  const isWanted = (path: string): boolean => {
    const wanted = baseName(path) !== '.github' && (includeHidden || !isHidden(path));
    (wanted ? members : leftOut).push(path);
    return wanted;
  };
  // This reader never enters .git, and tells where each link leads.
  const files = new ProjectFiles({ root: site, ownFolders: [], maxFileBytes: 0 })
    .walk('', '', isWanted)
    .filter(({ path }) => isWanted(path));
  const link = files.find(({ kind }) => kind !== 'file');
  if (link) {
    const target = link.kind === 'outside' ? 'a file outside the site' : 'nothing';
    fail(
      'path-outside-project',
      `${quote(link.path)} in the site is a link to ${target}, and cannot be uploaded. Replace it with a file.`,
    );
  }
  if (files.length === 0) fail('empty-site', 'The site holds no files to upload.');
  return { members: members.sort(compareText).map((path) => `./${path}`), leftOut };
}

function tar(args: readonly string[], input?: string): string {
  const { error, status, stdout, stderr } = spawnSync('tar', args, { input, encoding: 'utf8', maxBuffer: 1 << 29 });
  if (error || status !== 0) {
    fail('system-error', `GNU tar failed on the site: ${error ? reasonOf(error) : stderr.trim()}`);
  }
  return stdout;
}

/**
 * Writes the archive that Pages deploys, with GNU tar as the official action does: uncompressed, every name starting
 * with `./`, links turned into copies, all readable by all.
 */
export function writePagesArchive(
  site: string,
  archive: string,
  includeHidden: boolean,
): { bytes: number; leftOut: string[] } {
  const { members, leftOut } = listMembers(site, includeHidden);
  const plain = [
    '--format=gnu',
    '--dereference',
    '--hard-dereference',
    '--mode=u=rwX,go=rX',
    '--owner=0',
    '--group=0',
    '--numeric-owner',
  ];
  tar(
    [
      '--create',
      `--file=${archive}`,
      `--directory=${site}`,
      ...plain,
      '--no-recursion',
      '--null',
      '--no-unquote',
      '--files-from=-',
    ],
    members.join('\0'),
  );

  // Pages answers any fault in the archive with one misleading message, so it is read back here.
  const listed = tar(['--list', '--verbose', `--file=${archive}`])
    .trimEnd()
    .split('\n');
  if (listed.length !== members.length || !listed.every((line) => /^[-d]rw.r-.r-. .*? \d\d:\d\d \.\//.test(line))) {
    fail(
      'internal-error',
      'The archive that tar wrote is not as Pages needs it. Please report this, with the version of tar.',
    );
  }
  const { size } = statSync(archive);
  if (size > REFUSED_BYTES) {
    fail('limit-exceeded', 'The site is larger than 10 GB, which Pages refuses. Host the largest files elsewhere.');
  }
  return { bytes: size, leftOut };
}
