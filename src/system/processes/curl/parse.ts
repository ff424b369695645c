import { fail, type Location } from '../../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../../diagnostics/source-text.js';
import { didYouMean, quote, typographicQuoteHint } from '../../../diagnostics/suggest.js';
import type { Environment } from '../environment.js';
import { CURL_OPTIONS, type CurlOption } from './options.js';

export interface CurlArgument {
  readonly name: string;
  readonly value?: string;
  /** The value holds a `${NAME}`. */
  readonly secret?: boolean;
}

export interface CurlTarget {
  readonly url: URL;
  /** What curl is given: `url` as it was checked, with the query as it was written. */
  readonly href: string;
}

export interface CurlRequest extends CurlTarget {
  readonly options: readonly CurlArgument[];
  /** The words as written, before any variable is filled in: the request's identity in the cache. */
  readonly words: readonly string[];
  /** The URL as written, less its credentials and query: safe to print. */
  readonly label: string;
  readonly at: Location;
}

interface Word {
  readonly text: string;
  readonly at: Location;
}

function splitWords(source: SourceText): Word[] {
  const words: Word[] = [];
  for (const match of source.text.matchAll(/(?:\\"|"(?:\\"|[^"\\]+|\\)*"?|[^\s"\\]+|\\)+/g)) {
    const at = locationAt(source, match.index);
    if (match[0].replaceAll('\\"', '').split('"').length % 2 === 0) {
      fail('syntax-error', 'A quoted argument is never closed. Add the closing ".', at);
    }
    const hint = match[0].startsWith("'") ? ' Only double quotes group.' : typographicQuoteHint(match[0][0]);
    if (hint) fail('syntax-error', `An argument starts with the wrong kind of quote.${hint}`, at);
    // A lone backslash continues the line in a command pasted from a shell.
    if (match[0] !== '\\') words.push({ text: match[0].replace(/\\"|"/g, (mark) => mark.slice(1)), at });
  }
  return /^curl(?:\.exe)?$/i.test(words[0]?.text ?? '') ? words.slice(1) : words;
}

function fillVariables({ text, at }: Word, listed: readonly string[], values: Environment): string {
  return text.replace(/\$\{(\w+)\}/g, (_, name: string) => {
    if (!listed.includes(name)) {
      const way = `Add it to "env" in pagekiln.jsonc.${didYouMean(name, listed)}`;
      fail('request-refused', `The variable ${name} may not be used here. ${way}`, at);
    }
    return values[name] ?? fail('request-refused', `The environment variable ${name} is not set.`, at);
  });
}

function optionNamed(spelling: string, at: Location): CurlOption {
  return (
    CURL_OPTIONS.get(spelling) ??
    fail(
      'request-refused',
      `The curl option ${quote(spelling)} is refused: only options that shape the request are passed on. ` +
        `Remove it, or fetch from a component.${spelling.length > 2 ? didYouMean(spelling, CURL_OPTIONS.keys()) : ''}`,
      at,
    )
  );
}

/** The options in one word (`--header`, `-sSL`, `-XPOST`), the last with the value that is attached to it. */
function readOptionWord({ text, at }: Word): { option: CurlOption; spelling: string; attached?: string }[] {
  if (text.startsWith('--')) {
    const [spelling = '', ...value] = text.split('=');
    return [{ option: optionNamed(spelling, at), spelling, attached: value.length ? value.join('=') : undefined }];
  }
  const options = [];
  for (let index = 1; index < text.length; index++) {
    const spelling = `-${text.charAt(index)}`;
    const option = optionNamed(spelling, at);
    options.push({ option, spelling, attached: (option.takesValue && text.slice(index + 1)) || undefined });
    if (option.takesValue) break;
  }
  return options;
}

/** Undefined unless `text` is an http or https URL. */
export function parseTarget(text: string): CurlTarget | undefined {
  const url = URL.parse(text);
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') return undefined;
  // The URL class escapes ' " < and > in a query, which curl leaves alone. A signed URL does not survive that.
  const query = /^[^?#]*(\?[^#]*)/.exec(text)?.[1] ?? '';
  return { url, href: url.href.replace(/[?#].*/s, '') + query.toWellFormed().replace(/[^!-~]+/g, encodeURIComponent) };
}

function parseUrl(word: Word, text: string): Omit<CurlRequest, 'options' | 'words'> {
  const label = word.text.replace(/[?#].*/s, '').replace(/^(\w+:\/\/)?[^/]*@/, '$1');
  const target = parseTarget(/^[a-z][a-z\d+.-]*:\//i.test(text) ? text : `http://${text}`);
  if (target) return { ...target, label, at: word.at };
  return fail('request-refused', `${quote(label)} is not an http or https URL.`, word.at);
}

/** Reads a `.crl` file. No message quotes an option's value, which may be a credential. */
export function parseCurlRequest(source: SourceText, listed: readonly string[], values: Environment): CurlRequest {
  const words = splitWords(source);
  const options: CurlArgument[] = [];
  const urls: Word[] = [];
  const rest = words.values();
  for (const word of rest) {
    if (!/^-./.test(word.text)) {
      urls.push(word);
      continue;
    }
    for (const { option, spelling, attached } of readOptionWord(word)) {
      if (!option.takesValue) {
        options.push({ name: option.name });
        continue;
      }
      const written = attached === undefined ? rest.next().value : { text: attached, at: word.at };
      if (!written) return fail('request-refused', `The curl option ${spelling} needs a value.`, word.at);
      const value = fillVariables(written, listed, values);
      if (option.namesFile?.(value)) {
        const message = `The value of ${spelling} is refused: curl would read it from a local file.`;
        fail('request-refused', `${message} Write the value itself.`, word.at);
      }
      if (option.name === 'url') urls.push(written);
      else options.push({ name: option.name, value, secret: value !== written.text });
    }
  }
  const [url, second] = urls;
  if (!url) return fail('request-refused', 'This file names no URL. Add the address to fetch.', locationAt(source, 0));
  if (second) {
    const message = 'This is a second URL, and a .crl file takes one.';
    fail('request-refused', `${message} Put double quotes around a value that holds spaces.`, second.at);
  }
  return { ...parseUrl(url, fillVariables(url, listed, values)), options, words: words.map((word) => word.text) };
}
