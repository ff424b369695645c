import { closeSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import path from 'node:path';
import { type Diagnostic, diagnostic } from '../../diagnostics/diagnostic.js';
import { COMPONENT_NAME, COMPONENTS_FOLDER } from '../../engine/contract/components.js';
import { executableBits } from '../../system/files/git.js';
import { compareText } from '../../system/files/paths.js';
import { isWindows } from '../../system/platform.js';
import { isExecutable, isWindowsProgram } from '../../system/processes/programs.js';

export interface Component {
  readonly name: string;
  readonly absolute: string;
  /** From the source folder of the build. */
  readonly file: string;
}

/**
 * Windows has no executable bit. Git's record of it stands in, so that a checkout runs the same components everywhere.
 * A file that git does not know runs if it looks like a program.
 */
function executableTest(home: string): (component: Component) => boolean {
  if (!isWindows()) return ({ absolute }) => isExecutable(absolute);
  const recorded = executableBits(home);
  return ({ name, absolute }) =>
    recorded.get(name) ?? (isWindowsProgram(name) || /^(?:\xEF\xBB\xBF)?#!/.test(firstBytes(absolute)));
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
  const components = numbered.length > 0 ? numbered.filter(executableTest(home)) : [];
  const skipped = numbered
    .filter((component) => !components.includes(component))
    .map(({ name, file }) =>
      diagnostic(
        'component-not-executable',
        `${name} is not executable, so it was skipped. To run it: "chmod +x ${file}", ` +
          `and so that git keeps the bit, "git update-index --chmod=+x ${file}".`,
        { file },
      ),
    );
  return { components, skipped };
}

/** Enough of a file to hold its `#!` line, as Latin-1. */
export function firstBytes(file: string): string {
  const descriptor = openSync(file, 'r');
  try {
    const bytes = Buffer.alloc(512);
    return bytes.toString('latin1', 0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}
