// Writes the reference tables of the manual, the JSON Schema of the settings, and node/action.yml, from their sources.
// With --check it writes nothing, and fails if any of them is out of date.
import fs from 'node:fs';
import path from 'node:path';
import { toJsonSchema } from '@valibot/to-json-schema';
import { format, resolveConfig } from 'prettier';
import { parse, stringify } from 'yaml';
import { createProgram } from '../src/cli/commands.js';
import { RULES } from '../src/checks/rules/index.js';
import { CODE_GROUPS } from '../src/diagnostics/codes/index.js';
import { FORMATS } from '../src/formats/index.js';
import { DEFAULT_LIMITS, SETTINGS_SCHEMA } from '../src/settings/schema.js';

process.chdir(path.join(import.meta.dirname, '..'));
const read = (file: string): string => fs.readFileSync(file, 'utf8');
const code = (text: string): string => `\`${text}\``;

function table(head: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(head), line(head.map(() => '---')), ...rows.map(line)].join('\n');
}

interface JsonSchema {
  type?: string;
  description?: string;
  enum?: string[];
  const?: boolean | number;
  anyOf?: JsonSchema[];
  properties?: Record<string, JsonSchema>;
}

const schema = toJsonSchema(SETTINGS_SCHEMA) as Required<Pick<JsonSchema, 'properties'>>;
const { limits, ...settings } = schema.properties;
const manifest = parse(read('action.yml')) as Record<string, Record<string, { description: string; default?: string }>>;

function typeOf(setting: JsonSchema): string {
  if (setting.anyOf) return setting.anyOf.map(typeOf).join(' or ');
  return setting.enum?.map(code).join(', ') ?? setting.type?.replace('array', 'list') ?? code(String(setting.const));
}

function settingRows(properties: Record<string, JsonSchema>, prefix = ''): string[][] {
  return Object.entries(properties).flatMap(([name, setting]) => {
    if (setting.properties) return settingRows(setting.properties, `${prefix}${name}.`);
    return [[code(prefix + name), typeOf(setting), setting.description ?? '']];
  });
}

/** Each stands between `<!-- generated: NAME -->` and `<!-- /generated -->`. */
const SECTIONS: Record<string, () => string> = {
  workflow: () => `\`\`\`yaml\n${read('src/assets/workflows/pages.yml')}\`\`\``,
  settings: () => table(['Setting', 'Value', 'Meaning'], settingRows(settings)),
  limits: () =>
    table(
      ['Limit', 'Default', 'Meaning'],
      Object.entries(DEFAULT_LIMITS).map(([name, value]) => [
        code(name),
        value.toLocaleString('en'),
        limits?.properties?.[name]?.description ?? '',
      ]),
    ),
  formats: () =>
    table(
      ['Format', 'Detected by'],
      FORMATS.map(({ name, sign }) => [`[${code(name)}](formats/${name}.md)`, sign.replaceAll('*', '\\*')]),
    ),
  inputs: () =>
    table(
      ['Input', 'Meaning'],
      Object.entries(manifest.inputs ?? {}).map(([name, input]) => [
        code(name),
        input.description + (input.default ? ` Default: ${code(input.default)}.` : ''),
      ]),
    ),
  outputs: () =>
    table(
      ['Output', 'Meaning'],
      Object.entries(manifest.outputs ?? {}).map(([name, { description }]) => [code(name), description]),
    ),
  flags: () =>
    createProgram()
      .commands.map((command) => {
        const rows = command.options.map(({ flags, description }) => [
          code(flags),
          description.replace(/[_*]/g, '\\$&'),
        ]);
        return `### Flags of ${code(command.name())}\n\n${table(['Flag', 'Meaning'], rows)}`;
      })
      .join('\n\n'),
  codes: () =>
    Object.entries({
      ...CODE_GROUPS,
      'Site checks': RULES.reduce((all, { codes }) => ({ ...all, ...codes }), CODE_GROUPS['Site checks']),
    })
      .map(([group, codes]) => {
        const rows = Object.entries(codes).map(([name, { severity, fatal, summary }]) => [
          code(name),
          fatal ? 'fatal' : severity,
          summary,
        ]);
        return `## ${group}\n\n${table(['Code', 'Level', 'Meaning'], rows)}`;
      })
      .join('\n\n'),
};

function withSections(text: string): string {
  return text.replace(
    /(<!-- generated: (\w+) -->\n).*?(<!-- \/generated -->)/gs,
    (_, open: string, name: string, close: string) => {
      const section = SECTIONS[name];
      if (!section) throw new Error(`There is no generated section "${name}".`);
      return `${open}\n${section()}\n\n${close}`;
    },
  );
}

/** The JavaScript action has the container's inputs and outputs, and differs only in how it is run. */
function javaScriptAction(): string {
  const runs = { using: 'node24', main: '../dist/action.js' };
  const heading =
    '# The JavaScript action, generated from ../action.yml by `npm run docs:generate`.\n' +
    '# It runs from a release tag only, since no branch holds a built dist/.\n';
  return heading + stringify({ ...manifest, name: 'Pagekiln (JavaScript)', runs }, { lineWidth: 0 });
}

const pages = [
  'README.md',
  ...fs.readdirSync('docs', { recursive: true, encoding: 'utf8' }).map((name) => `docs/${name}`),
];
const files: [string, string][] = [
  ['node/action.yml', javaScriptAction()],
  ['docs/pagekiln.schema.json', JSON.stringify({ title: 'pagekiln.jsonc', ...schema }, null, 2)],
  ...pages
    .filter((name) => name.endsWith('.md') && read(name).includes('<!-- generated:'))
    .map((name): [string, string] => [name, withSections(read(name))]),
];
for (const [file, text] of files) {
  const formatted = await format(text, { ...(await resolveConfig(file)), filepath: file });
  if (fs.existsSync(file) && read(file) === formatted) continue;
  if (!process.argv.includes('--check')) fs.writeFileSync(file, formatted);
  else {
    console.error(`${file} is out of date. Run: npm run docs:generate`);
    process.exitCode = 1;
  }
}
