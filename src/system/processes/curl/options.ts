export interface CurlOption {
  readonly name: string;
  readonly takesValue: boolean;
  /** Whether curl would take this value as the name of a local file. */
  readonly namesFile?: (value: string) => boolean;
}

const startsWithAt = (value: string): boolean => value.startsWith('@');
/** `name@file`, unless an equals sign makes it `name=content`. */
const holdsAt = (value: string): boolean => /^[^=]*@/.test(value);

function flag(name: string, letter?: string): [CurlOption, string | undefined] {
  return [{ name, takesValue: false }, letter];
}

function valued(name: string, letter?: string, namesFile?: CurlOption['namesFile']): [CurlOption, string | undefined] {
  return [{ name, takesValue: true, namesFile }, letter];
}

/** The options that shape a request. Anything else is refused, so a new curl cannot add a way to reach local files. */
const ALLOWED = [
  valued('url'),
  valued('request', 'X'),
  flag('get', 'G'),
  valued('header', 'H', startsWithAt),
  valued('user-agent', 'A'),
  valued('referer', 'e'),
  valued('user', 'u'),
  valued('oauth2-bearer'),
  flag('basic'),
  flag('digest'),
  valued('cookie', 'b', (value) => !value.includes('=')),
  valued('data', 'd', startsWithAt),
  valued('data-ascii', undefined, startsWithAt),
  valued('data-binary', undefined, startsWithAt),
  valued('data-raw'),
  valued('data-urlencode', undefined, holdsAt),
  valued('json', undefined, startsWithAt),
  valued('form-string'),
  valued('url-query', undefined, (value) => !value.startsWith('+') && holdsAt(value)),
  flag('location', 'L'),
  valued('max-redirs'),
  valued('retry'),
  valued('retry-delay'),
  valued('retry-max-time'),
  flag('retry-connrefused'),
  flag('retry-all-errors'),
  valued('max-time', 'm'),
  valued('connect-timeout'),
  flag('compressed'),
  flag('silent', 's'),
  flag('show-error', 'S'),
  flag('no-progress-meter'),
  flag('fail', 'f'),
  flag('globoff', 'g'),
];

/** By spelling: `--header` and `-H`. */
export const CURL_OPTIONS: ReadonlyMap<string, CurlOption> = new Map(
  ALLOWED.flatMap(([option, letter]) => [
    [`--${option.name}`, option] as const,
    ...(letter === undefined ? [] : [[`-${letter}`, option] as const]),
  ]),
);
