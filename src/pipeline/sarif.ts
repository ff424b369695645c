// Writes findings as SARIF 2.1.0, within what GitHub's code scanning requires and accepts.
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CODES } from '../diagnostics/codes/index.js';
import type { Diagnostic, Location, Severity } from '../diagnostics/diagnostic.js';
import { encodePath } from '../languages/html/text.js';
import { VERSION } from '../system/version.js';
import { repositoryPaths } from './repository-paths.js';
import type { Result } from './result.js';

const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', notice: 'note' };
const RANKS: Record<Severity, number> = { error: 0, warning: 1, notice: 2 };
/** GitHub rejects a whole file that has more results in one run. */
const MAX_RESULTS = 25_000;
/** GitHub shows this many places for one result, and rejects a file with ten times as many. */
const MAX_RELATED = 100;

function ruleFor(id: string): object {
  const { summary = id, fatal = false, severity = 'error' } = CODES.get(id) ?? {};
  const advice = fatal
    ? 'The site cannot be built until this is mended, so no setting lets it pass.'
    : `To change its level, name "${id}" under "rules" in pagekiln.jsonc. To let one finding pass, add it to "ignore".`;
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: summary },
    help: { text: `${summary} ${advice}` },
    defaultConfiguration: { level: LEVELS[severity] },
  };
}

/** SARIF reads `[text](target)` in a message as a link, and messages quote the site's own text. */
function withoutLinks(message: string): string {
  return message.includes('](') ? message.replace(/[\\[\]]/g, '\\$&') : message;
}

function leftOutNotice(count: number): object {
  const text = `${count} more findings are left out, since GitHub accepts only ${MAX_RESULTS}. The log lists them all.`;
  return { executionSuccessful: true, toolExecutionNotifications: [{ level: 'warning', message: { text } }] };
}

export function writeSarif({ diagnostics, source }: Result, file: string): void {
  const inRepository = repositoryPaths(source);
  // Code scanning needs a line to tell one alert from another, so a finding about a whole file stands on its first.
  const location = ({ file: name = '', line, column }: Partial<Location>): object => ({
    physicalLocation: {
      artifactLocation: { uri: encodePath(inRepository(name)) || '.' },
      region: line === undefined ? { startLine: 1 } : { startLine: line, startColumn: column },
    },
  });
  const kept = diagnostics
    .toSorted((left, right) => RANKS[left.severity] - RANKS[right.severity])
    .slice(0, MAX_RESULTS);
  const codes = [...new Set(kept.map(({ code }) => code))];
  const toResult = (found: Diagnostic): object => ({
    ruleId: found.code,
    ruleIndex: codes.indexOf(found.code),
    level: LEVELS[found.severity],
    message: { text: withoutLinks(found.message) },
    locations: [location(found)],
    relatedLocations: [...(found.related ?? []), ...(found.chain ?? [])]
      .slice(0, MAX_RELATED)
      .map((other, id) => ({ id, ...location(other) })),
  });
  const run = {
    tool: { driver: { name: 'Pagekiln', version: VERSION, rules: codes.map(ruleFor) } },
    columnKind: 'utf16CodeUnits',
    invocations: kept.length < diagnostics.length ? [leftOutNotice(diagnostics.length - kept.length)] : undefined,
    results: kept.map(toResult),
  };
  const log = { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, `${JSON.stringify(log, null, 2)}\n`);
}
