import * as v from 'valibot';
import { CODES } from '../diagnostics/codes/index.js';
import { didYouMean, quote } from '../diagnostics/suggest.js';
import { RUNNER_VARIABLE } from '../system/processes/environment.js';
import { fromTop, leavesFolder } from '../system/files/paths.js';
import { parseBaseUrl } from './base-url.js';
import { SETTINGS_SCHEMA, SETTINGS_VERSION, type WrittenSettings } from './schema.js';

export type SettingPath = (string | number)[];

export interface SettingProblem {
  readonly path: SettingPath;
  readonly message: string;
  /** The name is at fault, not its value. */
  readonly inKey?: boolean;
}

/** The parts of a valibot schema that hold other schemas. */
interface SchemaNode {
  readonly entries?: Readonly<Record<string, SchemaNode>>;
  readonly wrapped?: SchemaNode;
  readonly item?: SchemaNode;
  readonly value?: SchemaNode;
  readonly options?: readonly SchemaNode[];
}

function keysAt(node: SchemaNode | undefined, path: SettingPath): string[] {
  if (!node) return [];
  if (node.wrapped) return keysAt(node.wrapped, path);
  if (node.options) return node.options.flatMap((option) => keysAt(option, path));
  const [first, ...rest] = path;
  if (first === undefined) return Object.keys(node.entries ?? {});
  return keysAt(node.entries?.[first] ?? node.item ?? node.value, rest);
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'a string',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list',
  strict_tuple: 'a list of two strings',
  strict_object: 'an object',
  record: 'an object',
  union: 'a string or an object',
  integer: 'a whole number',
  non_empty: 'a string that is not empty',
};

function describe(issue: v.BaseIssue<unknown>, outer: SettingPath = []): SettingProblem {
  const path = [...outer, ...(issue.path ?? []).map(({ key }) => key as string | number)];
  const inner = issue.issues?.find((candidate) => candidate.path);
  if (inner) return describe(inner, path);

  const name = path.length > 0 ? quote(path.join('.')) : 'The settings';
  if (issue.type === 'strict_object' && issue.expected === 'never') {
    const key = String(path.at(-1));
    const known = keysAt(SETTINGS_SCHEMA as object, path.slice(0, -1));
    return {
      path,
      inKey: true,
      message: `There is no setting ${name}.${didYouMean(key, known) || ` Known: ${known.join(', ')}.`}`,
    };
  }
  if (issue.input === undefined) return { path: path.slice(0, -1), message: `The setting ${name} is missing. Add it.` };
  if (path[0] === 'version') {
    return {
      path,
      message: `This Pagekiln reads settings of version ${SETTINGS_VERSION}, not ${issue.received}. Update Pagekiln.`,
    };
  }
  const expected =
    TYPE_NAMES[issue.type] ?? (issue.expected ?? '').replace(/^\((.*)\)$/, '$1').replaceAll(' | ', ' or ');
  // For a text that is too short, valibot gives its length.
  const received = issue.input === '' ? '""' : issue.received;
  return { path, message: `${name} must be ${expected}, not ${received}.` };
}

function unknownCode(code: string, path: SettingPath, inKey: boolean): SettingProblem {
  return { path, inKey, message: `There is no diagnostic code ${quote(code)}.${didYouMean(code, CODES.keys())}` };
}

/** What the schema cannot say. */
function* furtherProblems(settings: WrittenSettings): Generator<SettingProblem> {
  for (const [code, level] of Object.entries(settings.rules ?? {})) {
    const definition = CODES.get(code);
    if (!definition) yield unknownCode(code, ['rules', code], true);
    else if (definition.fatal && level !== 'error') {
      yield { path: ['rules', code], message: `No site can be built past ${quote(code)}, so it stays an error.` };
    }
  }
  for (const [index, entry] of (settings.ignore ?? []).entries()) {
    if (typeof entry === 'string') continue;
    if (Object.keys(entry).length === 0) {
      yield {
        path: ['ignore', index],
        message: 'This entry would ignore everything. Give it a code, target, file or page.',
      };
    }
    if (entry.code !== undefined && !CODES.has(entry.code)) {
      yield unknownCode(entry.code, ['ignore', index, 'code'], false);
    }
  }
  for (const [index, name] of (settings.env ?? []).entries()) {
    if (RUNNER_VARIABLE.test(name)) {
      yield {
        path: ['env', index],
        message: `${name} belongs to the Actions runner and is never passed on. Remove it.`,
      };
    }
  }
  for (const [index, { mount = '' }] of (settings.sources ?? []).entries()) {
    if (leavesFolder(fromTop(mount))) {
      yield {
        path: ['sources', index, 'mount'],
        message: `The mount ${quote(mount)} leaves the site. Write a path such as "/docs/".`,
      };
    }
  }
  if (settings.baseUrl !== undefined && !parseBaseUrl(settings.baseUrl)) {
    const way = 'Write an address such as https://example.org/repo/, or only its path: /repo/.';
    yield { path: ['baseUrl'], message: `${quote(settings.baseUrl)} cannot be the base URL. ${way}` };
  }
}

export function validateSettings(value: unknown): { settings: WrittenSettings; problems: SettingProblem[] } {
  if (Array.isArray(value)) {
    return { settings: {}, problems: [{ path: [], message: 'The settings must be an object, not a list.' }] };
  }
  const result = v.safeParse(SETTINGS_SCHEMA, value, { abortPipeEarly: true });
  if (!result.success) return { settings: {}, problems: result.issues.map((issue) => describe(issue)) };
  return { settings: result.output, problems: [...furtherProblems(result.output)] };
}
