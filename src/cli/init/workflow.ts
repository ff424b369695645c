import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { fail } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import { assetPath } from '../../system/assets.js';

export const WORKFLOW = '.github/workflows/pages.yml';
const STEP = /^( *)- uses: pagekiln\/.*\n/m;
/** What YAML would read as another type, or as markup. */
const NEEDS_QUOTES = /^[^a-z_]|[^\w./-]|^(?:true|false|null|yes|no|on|off)$/i;

/** The Pages workflow. Inputs that are empty are left out. */
export function workflowText(inputs: Readonly<Record<string, string | undefined>>): string {
  const lines = Object.entries(inputs).flatMap(([name, value]) => {
    if (!value) return [];
    if (value.includes('${{')) {
      fail('invalid-settings', `A workflow would read ${quote(value)} as an expression. Rename it.`);
    }
    return [`  ${name}: ${NEEDS_QUOTES.test(value) ? JSON.stringify(value) : value}`];
  });
  return readFileSync(assetPath('workflows/pages.yml'), 'utf8').replace(STEP, (step, indent: string) =>
    lines.length === 0 ? step : step + ['with:', ...lines].map((line) => `${indent}  ${line}\n`).join(''),
  );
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
