import type { CodeTable } from '../diagnostics/codes/definition.js';
import type { Finding } from './finding.js';
import type { CheckedFile, CheckedSite } from './site.js';
import type { View } from './views.js';

/** One kind of fault that the site checks look for. A rule sees only the output; the pipeline finds the source line. */
export interface Rule {
  /**
   * What the verdict depends on. A `file` rule is asked once for each file. A `page` rule is asked about an htmx partial
   * once for each page that loads it, since a partial's URLs and ids count from that page.
   */
  readonly scope: 'file' | 'page';
  /** The codes that this rule adds to those in diagnostics/codes/. */
  readonly codes?: CodeTable;
  /** Runs before the first `check` of a site, for a rule that loads a library only where it is needed. */
  prepare?(site: CheckedSite): Promise<void>;
  /** `view` is the page on which the file is shown, which is the file itself unless it is a partial. */
  check(file: CheckedFile, view: View): Finding[];
}
