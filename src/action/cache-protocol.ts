/** What cache-service.ts asks of the child process that runs cache-client.ts. */
export interface Transfer {
  readonly direction: 'restore' | 'save';
  readonly files: string[];
  readonly key: string;
  readonly prefixes?: string[];
}

/** Starts the last line that the transferring process prints; `true` or `false` follows. */
export const DONE_MARK = 'pagekiln-transferred:';
