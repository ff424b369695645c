import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import { existsSync, readdirSync } from 'node:fs';
import tseslint from 'typescript-eslint';

// What each folder of src/ may import. docs/architecture.md gives the reasons.
const BASE = ['diagnostics', 'system', 'languages'];
const LAYERS = {
  diagnostics: [],
  system: ['diagnostics'],
  languages: ['diagnostics', 'system'],
  checks: ['diagnostics', 'languages'],
  settings: ['diagnostics', 'system'],
  engine: [...BASE, 'settings'],
  steps: [...BASE, 'engine'],
  site: [...BASE, 'settings', 'engine', 'steps'],
  formats: [...BASE, 'settings', 'engine', 'site'],
  pipeline: [...BASE, 'settings', 'checks', 'engine', 'steps', 'formats'],
  report: [...BASE, 'settings', 'pipeline'],
  preview: [...BASE, 'settings', 'checks', 'engine', 'pipeline', 'report'],
  cli: [...BASE, 'settings', 'engine', 'formats', 'pipeline', 'report', 'preview'],
  library: [...BASE, 'settings', 'engine', 'formats', 'pipeline'],
  action: [...BASE, 'settings', 'engine', 'pipeline', 'report'],
};

const formatsFolder = new URL('src/formats/', import.meta.url);
const formats = (existsSync(formatsFolder) ? readdirSync(formatsFolder, { withFileTypes: true }) : [])
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name);

const zones = [
  ...Object.entries(LAYERS).map(([layer, allowed]) => ({
    target: `src/${layer}`,
    from: 'src',
    except: [layer, ...allowed].map((name) => `./${name}`),
  })),
  ...formats.map((name) => ({ target: `src/formats/${name}`, from: 'src/formats', except: [`./${name}`] })),
];

export default defineConfig(
  globalIgnores(['dist', 'fixtures', '**/_site']),
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { curly: ['error', 'multi-line'], eqeqeq: 'error', 'no-duplicate-imports': 'error' },
  },
  { files: ['**/*.ts'], extends: [tseslint.configs.recommended] },
  // Callbacks that a test hands to a page run in the browser.
  { files: ['test/**', 'src/assets/**/*.js'], languageOptions: { globals: globals.browser } },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unnecessary-condition': ['error', { allowConstantLoopConditions: true }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/action/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: ['@actions/*'] }] },
  },
);
