import { createHash } from 'node:crypto';
import type { Context } from '../../engine/contract/context.js';
import type { FileDates } from '../../system/files/git.js';
import type { SourceEntry } from './source-tree.js';

type Subject = Pick<SourceEntry, 'path' | 'isFolder'>;

/** git keeps no dates for a folder, so it has those of what it holds. */
function datesOf({ path, isFolder }: Subject, context: Context): FileDates {
  const [first = context.dates(path), ...others] = (isFolder ? context.walk(path) : []).map((file) =>
    context.dates(file.path),
  );
  return others.reduce(
    (all, { created, modified }) => ({
      created: Math.min(all.created, created),
      modified: Math.max(all.modified, modified),
    }),
    first,
  );
}

/** The fields of `metadata.stat`. Where the disk's value differs between checkouts, one that does not takes its place. */
export const STAT_FIELDS = {
  mtime: (subject, context) => datesOf(subject, context).modified,
  ctime: (subject, context) => datesOf(subject, context).created,
  atime: (subject, context) => datesOf(subject, context).modified,
  mode: ({ path, isFolder }, context) => {
    if (isFolder) return 0o40755;
    return context.stat(path).isExecutable ? 0o100755 : 0o100644;
  },
  size: ({ path }, context) => context.stat(path).size,
  ino: ({ path }) => createHash('sha256').update(path).digest().readUIntBE(0, 6),
} satisfies Record<string, (subject: Subject, context: Context) => number>;

export type StatField = keyof typeof STAT_FIELDS;

export function isStatField(name: string): name is StatField {
  return Object.hasOwn(STAT_FIELDS, name);
}

/** JSON that Python would read as a float, even if it is whole. */
export function floatJson(value: number): string {
  return Number.isInteger(value) ? value.toFixed(1) : String(value);
}

export function statJson(field: StatField, subject: Subject, context: Context): string {
  const value = STAT_FIELDS[field](subject, context);
  return field.endsWith('time') ? floatJson(value) : String(value);
}
