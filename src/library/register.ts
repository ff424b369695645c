// Custom formats. types.ts is their public contract, and adapt.ts puts such a format into the engine's own terms.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import * as v from 'valibot';
import { addCode } from '../diagnostics/codes/index.js';
import { addFormat } from '../formats/index.js';
import { hashOfJson } from '../system/text/hash.js';
import { definitionOf } from './adapt.js';
import { codeHash } from './code-hash.js';
import type { CustomFormat } from './types.js';

const NAME = /^[a-z][a-z\d]*(?:-[a-z\d]+)*$/;
const name = v.pipe(v.string(), v.regex(NAME));
const FORMAT = v.object({
  name,
  module: v.string(),
  version: v.optional(v.string()),
  codes: v.optional(
    v.record(name, v.object({ severity: v.picklist(['error', 'warning', 'notice']), summary: v.string() })),
  ),
  detect: v.optional(v.function()),
  plan: v.function(),
  render: v.function(),
});

function refuse(problem: string): never {
  throw new TypeError(`registerFormat: ${problem}.`);
}

/**
 * Makes a format known to every later build of this process, in place of any other of its name.
 * Throws a `TypeError` if the definition is malformed.
 */
export function registerFormat<Data, Shared = Record<string, unknown>, Code extends string = never>(
  format: CustomFormat<Data, Shared, Code>,
): void {
  const [issue] = v.safeParse(FORMAT, format).issues ?? [];
  if (issue?.input === undefined && issue?.path) refuse(`"${v.getDotPath(issue) ?? ''}" is missing`);
  if (issue) refuse(`"${v.getDotPath(issue) ?? 'format'}" must be ${issue.expected}, not ${issue.received}`);

  const custom = format as unknown as CustomFormat;
  const module = custom.module.startsWith('file:') ? fileURLToPath(custom.module) : custom.module;
  if (!path.isAbsolute(module) || !existsSync(module)) refuse('"module" must be import.meta.url or __filename');
  const codes = Object.entries(custom.codes ?? {});
  for (const [code] of codes) {
    if (!code.startsWith(`${custom.name}-`)) refuse(`the code "${code}" must start with "${custom.name}-"`);
  }

  // Now, and not at each build: the process goes on running the code that it has loaded, whatever the disk says later.
  const code = hashOfJson([codeHash(module), custom.version, codes, format.render.toString()]);
  for (const [each, { severity, summary }] of codes) addCode(each, { severity, summary });
  addFormat(definitionOf(custom, code));
}
