import { isWindows } from '../platform.js';

/** What a program needs to run at all, and nothing that identifies or authorises anyone. */
const HARMLESS =
  /^(?:PATH|PATHEXT|HOME|USER|LOGNAME|SHELL|TMPDIR|TEMP|TMP|TZ|LANG|LANGUAGE|LC_[A-Z]+|CI|SOURCE_DATE_EPOCH|SYSTEMROOT|SYSTEMDRIVE|WINDIR|COMSPEC|USERPROFILE|(?:LOCAL)?APPDATA|PROGRAM(?:DATA|FILES)|VIRTUAL_ENV|PYTHONPATH|PYENV_ROOT|PYENV_VERSION|LD_LIBRARY_PATH|JAVA_HOME|GOROOT|GOPATH|GEM_HOME|GEM_PATH|NODE_PATH|CARGO_HOME|RUSTUP_HOME|DOTNET_ROOT|(?:HTTPS?|ALL|NO)_PROXY|SSL_CERT_(?:FILE|DIR)|(?:CURL|REQUESTS)_CA_BUNDLE|NODE_EXTRA_CA_CERTS|GITHUB_(?:ACTIONS|REPOSITORY|REPOSITORY_OWNER|SHA|REF|REF_NAME|EVENT_NAME|RUN_ID|RUN_NUMBER|SERVER_URL))$/i;

/** The runner's tokens and command files. Not even the `env` setting passes these on. */
export const RUNNER_VARIABLE = /^(?:ACTIONS_.*|INPUT_.*|GITHUB_(?:OUTPUT|ENV|PATH|STATE|STEP_SUMMARY))$/i;

export type Environment = Readonly<Record<string, string>>;

/** Windows ignores the letter case of names, and spells `PATH` as `Path`. */
const canonical = (name: string): string => (isWindows() && name.toUpperCase() === 'PATH' ? 'PATH' : name);

function isListed(name: string, listed: readonly string[]): boolean {
  return listed.some((other) => (isWindows() ? other.toUpperCase() === name.toUpperCase() : other === name));
}

function select(wanted: (name: string) => boolean): Environment {
  const selected: Record<string, string> = {};
  for (const [name, value] of Object.entries(process.env)) {
    if (value !== undefined && wanted(name) && !RUNNER_VARIABLE.test(name)) selected[canonical(name)] = value;
  }
  return selected;
}

/** Those of the named variables that are set. */
export function listedVariables(names: readonly string[]): Environment {
  return select((name) => isListed(name, names));
}

/** The environment of every child process: the harmless variables, and those that the user listed. */
export function childEnvironment(listed: readonly string[] = []): Environment {
  return select((name) => HARMLESS.test(name) || isListed(name, listed));
}

/** Hides the values of `secrets`. A value under four characters cannot be told from ordinary text. */
export function redact(text: string, secrets: Environment): string {
  return Object.values(secrets)
    .flatMap((value) => [value, encodeURIComponent(value), ...value.split(/\r?\n/)])
    .filter((value) => value.length >= 4)
    .reduce((result, value) => result.replaceAll(value, '***'), text);
}
