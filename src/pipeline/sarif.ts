import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CODES } from '../diagnostics/codes/index.js';
import type { Diagnostic, Location, Severity } from '../diagnostics/diagnostic.js';
import { encodePath } from '../languages/html/text.js';
import { VERSION } from '../system/version.js';
import { repositoryPaths } from './repository-paths.js';
import type { Result } from './result.js';

const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', notice: 'note' };

/** SARIF 2.1.0, with paths from the top of the repository, as GitHub's code scanning wants them. */
export function writeSarif({ diagnostics, source }: Result, file: string): void {
  const inRepository = repositoryPaths(source);
  const location = ({ file: name = '', line, column }: Partial<Location>): object => ({
    physicalLocation: {
      artifactLocation: { uri: encodePath(inRepository(name)) || '.' },
      region: line === undefined ? undefined : { startLine: line, startColumn: column },
    },
  });
  const codes = [...new Set(diagnostics.map(({ code }) => code))];
  const toResult = (found: Diagnostic): object => ({
    ruleId: found.code,
    ruleIndex: codes.indexOf(found.code),
    level: LEVELS[found.severity],
    message: { text: found.message },
    locations: [location(found)],
    relatedLocations: [...(found.related ?? []), ...(found.chain ?? [])].map((other, id) => ({
      id,
      ...location(other),
    })),
  });
  const rules = codes.map((id) => ({ id, shortDescription: { text: CODES.get(id)?.summary ?? id } }));
  const run = {
    tool: { driver: { name: 'Pagekiln', version: VERSION, rules } },
    columnKind: 'utf16CodeUnits',
    results: diagnostics.map(toResult),
  };
  const log = { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, `${JSON.stringify(log, null, 2)}\n`);
}
