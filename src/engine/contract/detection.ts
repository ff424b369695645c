import type { Found } from '../../system/files/project-tree.js';

/** What detection may do: look at files, and never run code. */
export interface DetectContext {
  find(path: string): Found;
  list(folder: string): Found[];
  /** Empty when there is no such file. */
  text(path: string): string;
}

/** Why a folder that was plainly meant for a format does not match it. */
export interface NearMiss {
  /** The file to rename or mend, or else the one that shows what was meant. */
  readonly file: string;
  /** What is missing and how to supply it, in whole sentences. */
  readonly problem: string;
}

/** The part of a format that is loaded for every build, to find out whether the rest is needed. */
export interface Detection {
  readonly name: string;
  /** What marks such a project, for the message when nothing is detected. */
  readonly sign: string;
  /** The file that marks the folder as such a project, if there is one. */
  detect(context: DetectContext): string | undefined;
  /**
   * Like `detect`, for a sign that a Markdown project may have too. It is asked only when no `detect` has matched and
   * the settings have no `site` section.
   */
  detectUnlessMarkdown?(context: DetectContext): string | undefined;
  /**
   * Asked last, before the folder is taken for Markdown, which would publish the project's sources as they are. An
   * answer stops the build, so it must rest on what files hold, and not on a name that any repository may have.
   */
  nearMiss?(context: DetectContext): NearMiss | undefined;
  /** Whether a file that the user named is a project file of this format. */
  claims?(name: string): boolean;
  /** It is chosen only when no other format matches. */
  readonly fallback?: boolean;
}
