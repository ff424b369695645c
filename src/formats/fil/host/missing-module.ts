// Words the error for a module that Node cannot load. The way out depends on whose file it is.
import path from 'node:path';
import type { Code } from '../../../diagnostics/diagnostic.js';
import { quote } from '../../../diagnostics/suggest.js';

export const NOT_FOUND = /^Cannot find (?:module|package) '([^']+)'(?: imported from (.+))?/;
const REQUIRED_FROM = /\nRequire stack:\n- (.+)/;
const PACKAGE_FOLDER = /node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/\s'"]+)/g;
const NATIVE_FILE = /\.node$|(?:^|[\\/])build[\\/](?:Release|Debug)[\\/]/;
/** What Node says of an add-on for another system, and what the usual loaders say when they find none. */
const NATIVE_FAILURE = /^(?:Could not locate the bindings file|No native build was found)/;

/** The innermost package in the first line of `text` that names one. */
function packageIn(text: string): string | undefined {
  const line = text.split('\n').find((one) => one.includes('node_modules')) ?? '';
  return [...line.matchAll(PACKAGE_FOLDER)].at(-1)?.[1]?.replace('\\', '/');
}

function notBuilt(name: string): [Code, string] {
  const cause = `The package ${quote(name)} is installed, but its native part has not been built for this system.`;
  const advice = `Run "npm rebuild ${name}" where Pagekiln runs, or "npm install" without --ignore-scripts.`;
  return ['fil-missing-dependency', `${cause} ${advice}`];
}

/** Undefined for any other error. `tidy` takes the project's folder and any secrets out of a text. */
export function describeMissingModule(error: Error, tidy: (text: string) => string): [Code, string] | undefined {
  const [, written, importer = REQUIRED_FROM.exec(error.message)?.[1] ?? ''] = NOT_FOUND.exec(error.message) ?? [];
  if (written === undefined) {
    const isNative = ('code' in error && error.code === 'ERR_DLOPEN_FAILED') || NATIVE_FAILURE.test(error.message);
    const owner = isNative ? (packageIn(tidy(error.message)) ?? packageIn(tidy(error.stack ?? ''))) : undefined;
    return owner === undefined ? undefined : notBuilt(owner);
  }

  const missing = tidy(written);
  const asker = packageIn(tidy(importer));
  if (!written.startsWith('.') && !path.isAbsolute(written)) {
    const message =
      asker === undefined
        ? `The project needs ${quote(missing)}, which is not installed. Run "npm install" in the project's folder, and add the package to package.json if it is not there.`
        : `The package ${quote(asker)} needs ${quote(missing)}, which is not installed. Run "npm install" in the project's folder, without --omit=optional.`;
    return ['fil-missing-dependency', message];
  }
  const owner = packageIn(missing) ?? asker;
  if (owner === undefined) {
    return ['missing-file', `The module ${quote(missing)} does not exist. Create it, or correct the path.`];
  }
  if (NATIVE_FILE.test(missing)) return notBuilt(owner);
  const cause = `The package ${quote(owner)} is installed, but lacks ${quote(missing)}.`;
  return ['fil-missing-dependency', `${cause} Check that path, or run "npm ci" to install the package again.`];
}
