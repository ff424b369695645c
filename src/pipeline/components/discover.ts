import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import path from 'node:path';
import { type Diagnostic, diagnostic, fail } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import { COMPONENT_NAME, COMPONENTS_FOLDER } from '../../engine/contract/components.js';
import { compareText } from '../../system/files/paths.js';
import { findProgram, isExecutable } from '../../system/processes/programs.js';

export interface Component {
  readonly name: string;
  readonly absolute: string;
  /** From the source folder of the build. */
  readonly file: string;
}

/** The components of the project in `root`, in the order in which they run. `folder` is how reports name `root`. */
export function discoverComponents(root: string, folder: string): { components: Component[]; skipped: Diagnostic[] } {
  const home = path.join(root, COMPONENTS_FOLDER);
  const names = statSync(home, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(home) : [];
  const numbered = names
    .filter((name) => COMPONENT_NAME.test(name))
    .sort(compareText)
    .map((name) => ({ name, absolute: path.join(home, name), file: path.posix.join(folder, COMPONENTS_FOLDER, name) }))
    .filter(({ absolute }) => statSync(absolute, { throwIfNoEntry: false })?.isFile());
  const skipped = numbered
    .filter(({ absolute }) => !isExecutable(absolute))
    .map(({ name, file }) =>
      diagnostic(
        'component-not-executable',
        `${name} is not executable, so it was skipped. To run it: "chmod +x ${file}", ` +
          `and so that git keeps the bit, "git update-index --chmod=+x ${file}".`,
        { file },
      ),
    );
  return { components: numbered.filter(({ absolute }) => isExecutable(absolute)), skipped };
}

function firstBytes(file: string): string {
  const descriptor = openSync(file, 'r');
  try {
    const bytes = Buffer.alloc(512);
    return bytes.toString('latin1', 0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}

/** The system's own errors for a bad `#!` line name the wrong file, so the line is examined first. */
export function commandFor({ name, absolute, file }: Component, searchPath: string): [string, ...string[]] {
  const refuse = (problem: string): never =>
    fail('component-cannot-start', `${name} ${problem}`, { file, line: 1, column: 1 });
  const head = firstBytes(absolute);
  if (/^(?:\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)/.test(head)) {
    refuse('starts with a byte-order mark, which hides its #! line. Save it as UTF-8 without one.');
  }
  if (!head.startsWith('#!')) {
    return head.includes('\0') ? [absolute] : refuse('has no #! line. Start it with one, such as "#!/bin/sh".');
  }
  const [line = ''] = head.slice(2).split('\n');
  if (line.includes('\r')) {
    refuse(
      'has Windows line endings (CRLF), which break its #! line. Save it with LF, ' +
        'and add "components/* text eol=lf" to .gitattributes.',
    );
  }
  const [interpreter = '', ...args] = line.trim().split(/\s+/);
  const viaEnv = path.basename(interpreter) === 'env' ? args.find((arg) => !/^-|=/.test(arg)) : undefined;
  const wanted = viaEnv ?? (process.platform === 'win32' ? path.basename(interpreter) : interpreter);
  const program = wanted.includes('/')
    ? [path.resolve(path.dirname(absolute), wanted)].find((candidate) => existsSync(candidate))
    : findProgram(wanted, searchPath);
  if (program === undefined) {
    return refuse(
      `needs the interpreter ${quote(wanted)}, which is not installed. Install it, or change the #! line. ` +
        'In the Action, only the programs in its image can be used: sh, bash, node, python and perl.',
    );
  }
  // Windows does not read #! lines.
  return process.platform === 'win32' ? [program, absolute] : [absolute];
}
