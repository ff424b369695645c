import { constants, statSync } from 'node:fs';
import { create, list } from 'tar';
import { fail } from '../diagnostics/diagnostic.js';
import { quote } from '../diagnostics/suggest.js';
import { isHidden } from '../system/files/hidden-files.js';
import { baseName, compareText } from '../system/files/paths.js';
import { ProjectFiles } from '../system/files/project-files.js';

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

const modeOf = (isFolder: boolean): number => (isFolder ? 0o755 : 0o644);

/** tar writes the second name of a file as a hard link, which Pages refuses. With this table it meets no name twice. */
class NoHardLinks extends Map<`${number}:${number}`, string> {
  override set(): this {
    return this;
  }
}

/** Pages answers any fault in the archive with one misleading message, so the archive is read back before it is sent. */
function verify(archive: string, members: readonly string[]): void {
  const sound: string[] = [];
  list({
    file: archive,
    sync: true,
    strict: true,
    onReadEntry({ path, type, mode }) {
      const isPlain = type === 'File' || type === 'Directory';
      if (isPlain && path.startsWith('./') && mode === modeOf(type === 'Directory')) sound.push(path);
    },
  });
  if (sound.length !== members.length) {
    fail('internal-error', 'The archive of the site is not as Pages needs it. Please report this.');
  }
}

/**
 * Writes the archive that Pages deploys, as the official action does: uncompressed, every name starting with `./`,
 * links turned into copies, all readable by all.
 */
export function writePagesArchive(
  site: string,
  archive: string,
  includeHidden: boolean,
): { bytes: number; leftOut: string[] } {
  const { members, leftOut } = listMembers(site, includeHidden);
  create(
    {
      file: archive,
      cwd: site,
      sync: true,
      strict: true,
      portable: true,
      follow: true,
      noDirRecurse: true,
      linkCache: new NoHardLinks(),
      onWriteEntry({ stat }) {
        if (stat) stat.mode = (stat.mode & constants.S_IFMT) | modeOf(stat.isDirectory());
      },
    },
    members,
  );
  verify(archive, members);
  const { size } = statSync(archive);
  if (size > REFUSED_BYTES) {
    fail('limit-exceeded', 'The site is larger than 10 GB, which Pages refuses. Host the largest files elsewhere.');
  }
  return { bytes: size, leftOut };
}
