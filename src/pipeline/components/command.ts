import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fail } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import { remove } from '../../system/files/retry.js';
import { isWindows } from '../../system/platform.js';
import type { Environment } from '../../system/processes/environment.js';
import { findProgram, isWindowsProgram } from '../../system/processes/programs.js';
import { type Component, firstBytes } from './discover.js';

/** How to start a component. */
export interface Command {
  readonly program: string;
  readonly args: readonly string[];
  /** What its `#!` line sets through `env`, where the system does not do so itself. */
  readonly variables?: Environment;
  /** A file that was made for this one run, and is to be deleted after it. */
  readonly temporary?: string;
}

interface Shebang {
  /** A path, or a name to seek on `PATH`. */
  readonly interpreter: string;
  readonly args: readonly string[];
  readonly variables: Environment;
}

const SHELL = /^(?:ba|da|z|k)?sh$/;

/** `line` is what follows `#!`. Quotes group words, as they do for `env -S`. */
function parseShebang(line: string): Shebang {
  const words = (line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) =>
    word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'),
  );
  const [first = '', ...rest] = words;
  const start = path.posix.basename(first) === 'env' ? rest.findIndex((word) => !/^-|=/.test(word)) : -1;
  const assignments = rest.slice(0, Math.max(start, 0)).flatMap((word) => {
    const [, name, value = ''] = /^(\w+)=(.*)$/.exec(word) ?? [];
    return name === undefined ? [] : [[name, value] as const];
  });
  return { interpreter: rest[start] ?? first, args: rest.slice(start + 1), variables: Object.fromEntries(assignments) };
}

/** Windows has no `/bin`, so only the name counts. Its Python may be `python` alone, and its shells come with git. */
function findOnWindows(interpreter: string, searchPath: string): string | undefined {
  const name = path.posix.basename(interpreter);
  if (SHELL.test(name)) {
    // The `bash` that comes with Windows starts a Linux system, which has other paths and programs.
    const git = findProgram('git', searchPath);
    const ofGit = git && ['../../bin', '../../../bin'].map((folder) => path.resolve(git, folder)).join(path.delimiter);
    return findProgram(name, ofGit ?? '') ?? findProgram(name, searchPath);
  }
  const names = /^python3?$/.test(name) ? [name, 'python', 'python3'] : [name];
  return names.map((candidate) => findProgram(candidate, searchPath)).find(Boolean);
}

function findInterpreter(interpreter: string, folder: string, searchPath: string): string | undefined {
  if (isWindows()) return findOnWindows(interpreter, searchPath);
  if (!interpreter.includes('/')) return findProgram(interpreter, searchPath);
  return [path.resolve(folder, interpreter)].find((candidate) => existsSync(candidate));
}

/**
 * Git on Windows checks text out with CRLF, and a shell may take the CR for part of a command. The copy stands beside
 * the script, so that paths from the script's own folder still hold.
 */
function copyWithLineFeeds({ name, absolute }: Component): string | undefined {
  const text = readFileSync(absolute, 'latin1');
  if (!text.includes('\r\n')) return undefined;
  const copy = path.join(path.dirname(absolute), `.pagekiln-${name}`);
  remove(copy);
  writeFileSync(copy, text.replaceAll('\r\n', '\n'), { encoding: 'latin1', flag: 'wx' });
  return copy;
}

/** The system's own errors for a bad `#!` line name the wrong file, so the line is examined first. */
export function commandFor(component: Component, searchPath: string): Command {
  const { name, absolute, file } = component;
  const refuse = (problem: string): never =>
    fail('component-cannot-start', `${name} ${problem}`, { file, line: 1, column: 1 });
  const direct = { program: absolute, args: [] };
  if (isWindows() && isWindowsProgram(name)) return direct;
  const head = firstBytes(absolute);
  if (/^(?:\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)/.test(head)) {
    refuse('starts with a byte-order mark, which hides its #! line. Save it as UTF-8 without one.');
  }
  if (!head.startsWith('#!')) {
    return head.includes('\0') ? direct : refuse('has no #! line. Start it with one, such as "#!/bin/sh".');
  }
  const [line = ''] = head.slice(2).split('\n');
  if (line.includes('\r') && !isWindows()) {
    refuse(
      'has Windows line endings (CRLF), which break its #! line. Save it with LF, ' +
        'and add "components/* text eol=lf" to .gitattributes.',
    );
  }
  const { interpreter, args, variables } = parseShebang(line);
  const program =
    findInterpreter(interpreter, path.dirname(absolute), searchPath) ??
    refuse(
      `needs the interpreter ${quote(interpreter)}, which is not installed. Install it, or change the #! line. ` +
        'The container action has only sh, bash, node, python and perl.',
    );
  if (!isWindows()) return direct;
  // Windows does not read #! lines.
  const temporary = SHELL.test(path.posix.basename(interpreter)) ? copyWithLineFeeds(component) : undefined;
  return { program, args: [...args, (temporary ?? absolute).replaceAll('\\', '/')], variables, temporary };
}
