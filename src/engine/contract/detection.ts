import type { Found } from '../../system/files/project-tree.js';

/** What detection may do: look, and never run code. */
export interface DetectContext {
  find(path: string): Found;
  list(folder: string): Found[];
  /** Empty when there is no such file. */
  text(path: string): string;
}

/** The light part of a format, loaded for every build. */
export interface Detection {
  readonly name: string;
  /** What marks such a project, for the message when nothing is detected. */
  readonly sign: string;
  /** The file that marks the folder as such a project, if there is one. */
  detect(context: DetectContext): string | undefined;
  /** Whether a file that the user named is a project file of this format. */
  claims?(name: string): boolean;
  /** It is chosen only when no other format matches. */
  readonly fallback?: boolean;
}
