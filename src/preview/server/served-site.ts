import { randomBytes } from 'node:crypto';
import type { BuiltSite } from '../../pipeline/environment.js';
import type { Result } from '../../pipeline/result.js';
import type { BuildOutcome } from '../session/session.js';
import { formatLocation } from '../../diagnostics/diagnostic.js';
import { CodeFrames } from '../../report/code-frame.js';
import { unpainted } from '../../report/style.js';
import { countFindings, fullMessages, relatedLines } from '../../report/text.js';

/** The most findings that the overlay lists. The terminal shows them all. */
const MAX_SHOWN = 50;

/** One diagnostic, as plain text for the overlay. */
export interface OverlayEntry {
  readonly severity: string;
  readonly code: string;
  readonly place: string;
  readonly message: string;
  readonly frame: string;
  readonly notes: readonly string[];
}

/** What each tab is told, on connecting and after each build. */
export interface TabState {
  /** A page that was served under another version reloads. */
  readonly version: string;
  /** `stale`: the last build made no site, and an earlier one is served. `none`: no build has made one. */
  readonly site: 'fresh' | 'stale' | 'none';
  readonly summary: string;
  readonly shown: readonly OverlayEntry[];
  /** How many further findings the overlay leaves out. */
  readonly more: number;
}

function describe(result: Result): Pick<TabState, 'summary' | 'shown' | 'more'> {
  const frames = new CodeFrames(result.source, unpainted);
  const messages = fullMessages(result);
  const faults = [...result.diagnostics.entries()].filter(([, { severity }]) => severity !== 'notice');
  const shown = faults.slice(0, MAX_SHOWN).map(([index, found]) => ({
    severity: found.severity,
    code: found.code,
    place: found.file === undefined ? '' : formatLocation(found),
    message: messages[index] ?? '',
    frame: frames.of(found).join('\n'),
    notes: relatedLines(found, formatLocation),
  }));
  return { summary: countFindings(result), shown, more: faults.length - shown.length };
}

function isSame(one: BuiltSite, other: BuiltSite): boolean {
  const addressing = ({ settings }: BuiltSite): string => JSON.stringify([settings.baseUrl, settings.rewriteUrls]);
  if (one.files.size !== other.files.size || addressing(one) !== addressing(other)) return false;
  for (const [path, { content }] of one.files) if (other.files.get(path)?.content?.hash !== content?.hash) return false;
  return true;
}

/** What is being served: the last site in which every page could be made, and the findings of the last build. */
export class ServedSite {
  site: BuiltSite | undefined;
  state: TabState;
  /** Makes the versions of a restarted server differ from this one's. */
  readonly #serverId = randomBytes(6).toString('hex');
  #changes = 0;

  constructor() {
    this.state = { version: `${this.#serverId}-0`, site: 'none', summary: '', shown: [], more: 0 };
  }

  update({ result, site }: BuildOutcome): void {
    if (site && !(this.site && isSame(site, this.site))) this.#changes++;
    this.site = site ?? this.site;
    const fallback = this.site ? 'stale' : 'none';
    this.state = {
      version: `${this.#serverId}-${this.#changes}`,
      site: site ? 'fresh' : fallback,
      ...describe(result),
    };
  }
}
