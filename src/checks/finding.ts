/** A fault in the output, before it is traced to the source. */
export interface Finding {
  /** One of the codes in diagnostics/codes/, or of the rule's own. */
  readonly code: string;
  readonly message: string;
  /** The output file that holds the fault, and the offset in it of `subject`. */
  readonly file: string;
  readonly offset: number;
  /** The URL, id or selector at fault. */
  readonly subject: string;
  /** How many segments at the end of a broken URL's path are right, when the fault is in a folder before them. */
  readonly soundSegments?: number;
  /** The page on which the fault shows, when that is not `file` but a page that loads it. */
  readonly page?: string;
  /** It is a fault whichever page shows the file, so it also counts in a partial that no page is known to load. */
  readonly holdsOnAnyPage?: boolean;
  /** The offset of the first use of a duplicate id. */
  readonly firstOffset?: number;
  /** What was sought and not found: a file of the site, or an id in one. */
  readonly missing?: { readonly path: string; readonly id?: string };
}
