import { statSync } from 'node:fs';
import { hashOfJson } from '../../system/text/hash.js';
import type { ProjectFiles } from '../../system/files/project-files.js';
import type { Found } from '../../system/files/project-tree.js';

/** One input of a page: what it asked for, as `readKey` spells it, and a hash or short form of what it got. */
export type Read = [key: string, answer: string];

export type ReadKind =
  'file' | 'find' | 'list' | 'dates' | 'stat' | 'clock' | 'setting' | 'converter' | 'response' | 'derive';

/** `qualifier` is the confining folder, or a derivation's name. */
export function readKey(kind: ReadKind, subject = '', qualifier = ''): string {
  return `${kind}|${qualifier.replaceAll('|', '\0')}|${subject}`;
}

export function parseReadKey(key: string): { kind: ReadKind; qualifier: string; subject: string } {
  const first = key.indexOf('|');
  const second = key.indexOf('|', first + 1);
  return {
    kind: key.slice(0, first) as ReadKind,
    qualifier: key.slice(first + 1, second).replaceAll('\0', '|'),
    subject: key.slice(second + 1),
  };
}

export function isResponse([key]: Read): boolean {
  return key.startsWith('response|');
}

export function findAnswer(found: Found): string {
  return `${found.kind}:${found.kind === 'ambiguous' ? found.candidates.join() : found.path}`;
}

/** The spelling on the disk is part of the answer, because diagnostics show it. */
export function fileAnswer(written: string, actual: string, hash: string): string {
  return written === actual ? hash : `${hash}:${actual}`;
}

export function listAnswer(entries: readonly Found[]): string {
  return hashOfJson(entries.map(findAnswer));
}

export function modificationTime(files: ProjectFiles, found: Found): number {
  return found.kind === 'file' || found.kind === 'folder' ? statSync(files.absolute(found.path)).mtimeMs / 1000 : 0;
}

/** The files among a page's reads, as the disk spells them, each with its hash. */
export function filesRead(reads: readonly Read[]): [file: string, hash: string][] {
  return reads
    .filter(([key]) => key.startsWith('file|'))
    .map(([key, answer]) => {
      const colon = answer.indexOf(':');
      return colon < 0 ? [parseReadKey(key).subject, answer] : [answer.slice(colon + 1), answer.slice(0, colon)];
    });
}
