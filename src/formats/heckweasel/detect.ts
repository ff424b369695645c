import type { DetectContext, Detection } from '../../engine/contract/detection.js';
import { joinPath } from '../../system/files/paths.js';

type Lookup = Pick<DetectContext, 'find'>;

export const ROOT_NAMES = ['src', 'source'];
export const DEFAULT_TEMPLATES = ['default.jinja', 'default.jinja2'] as const;

/** The file that marks a folder as the root of a site. */
export function signIn(root: string, lookup: Lookup): string | undefined {
  if (lookup.find(joinPath(root, 'templates')).kind !== 'folder') return undefined;
  return [...DEFAULT_TEMPLATES.map((name) => `templates/${name}`), '.meta']
    .map((name) => lookup.find(joinPath(root, name)))
    .find(({ kind }) => kind === 'file')?.path;
}

export const heckweasel: Detection = {
  name: 'heckweasel',
  sign: 'templates/ with a default.jinja in it or a .meta beside it, also in src/ or source/',
  detect: (context) => ['', ...ROOT_NAMES].map((root) => signIn(root, context)).find(Boolean),
};
