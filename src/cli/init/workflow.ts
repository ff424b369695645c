import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { fail } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import { assetPath } from '../../system/assets.js';
import type { Repository } from './repository.js';

export const WORKFLOW = '.github/workflows/pages.yml';
const STEP = /^( *)- uses: pagekiln\/.*\n/m;
/** What YAML would read as another type, or as markup. */
const NEEDS_QUOTES = /^[^a-z_]|[^\w./-]|^(?:true|false|null|yes|no|on|off)$/i;

function yamlString(value: string): string {
  if (value.includes('${{')) {
    fail('invalid-settings', `A workflow would read ${quote(value)} as an expression. Rename it.`);
  }
  return NEEDS_QUOTES.test(value) ? JSON.stringify(value) : value;
}

export interface WorkflowPlan {
  readonly repository: Repository;
  /** What follows `uses:` in Pagekiln's step. */
  readonly action: string;
  /** Those that are empty are left out. */
  readonly inputs: Readonly<Record<string, string | undefined>>;
}

/** The Pages workflow of src/assets, fitted to one repository. */
export function workflowText({ repository, action, inputs }: WorkflowPlan): string {
  const given = Object.entries(inputs).flatMap(([name, value]) => (value ? [`    ${name}: ${yamlString(value)}`] : []));
  const step = [`- uses: ${action}`, ...(given.length > 0 ? ['  with:', ...given] : [])];
  // A branch filter is a pattern. git allows these two of its special characters in a name.
  const branch = yamlString(repository.defaultBranch.replace(/[+!]/g, '\\$&'));
  const checkout = [
    'persist-credentials: false',
    ...(repository.usesLfs ? ['lfs: true'] : []),
    ...(repository.hasSubmodules ? ['submodules: recursive'] : []),
  ];
  return readFileSync(assetPath('workflows/pages.yml'), 'utf8')
    .replace('persist-credentials: false', checkout.join(', '))
    .replace('[main]', () => `[${branch}]`)
    .replace(STEP, (_, indent: string) => step.map((line) => `${indent}${line}\n`).join(''));
}

/** A workflow of the repository that runs Pagekiln already. A second one would race it to deploy. */
export function pagekilnWorkflow(top: string): { file: string; text: string } | undefined {
  const folder = path.join(top, path.dirname(WORKFLOW));
  if (!statSync(path.dirname(folder), { throwIfNoEntry: false })?.isDirectory()) return undefined;
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return undefined;
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.ya?ml$/.test(entry.name))
    .map(({ name }) => ({ file: path.join(folder, name), text: readFileSync(path.join(folder, name), 'utf8') }))
    .find(({ text }) => /^[ -]*uses: *["']?pagekiln\//m.test(text));
}
