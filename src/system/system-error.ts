import { getSystemErrorMap } from 'node:util';

export function isSystemError(thrown: unknown): thrown is NodeJS.ErrnoException {
  return thrown instanceof Error && 'code' in thrown && 'syscall' in thrown;
}

export function hasErrorCode(thrown: unknown, ...codes: string[]): boolean {
  return isSystemError(thrown) && codes.includes(thrown.code ?? '');
}

/** "permission denied" for EACCES, without the path, which is of this machine. Otherwise the error's message. */
export function reasonOf(thrown: unknown): string {
  const known = isSystemError(thrown) ? getSystemErrorMap().get(thrown.errno ?? 0)?.[1] : undefined;
  return known ?? (thrown instanceof Error ? thrown.message : String(thrown));
}

/** Makes a system error name `path`. A failed write names no file, and a temporary one means nothing to the user. */
export function withPath(thrown: unknown, path: string): unknown {
  return isSystemError(thrown) ? Object.assign(thrown, { path }) : thrown;
}
