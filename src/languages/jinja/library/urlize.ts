import { quote } from '../../../diagnostics/suggest.js';
import { chargeScan, spend, substitute } from '../values/budget.js';
import { expectInteger, expectText, isTruthy, Markup, type Routine, templateError } from '../values/core.js';
import { bindArguments } from '../values/functions.js';
import { toHtml } from '../values/print.js';
import { toList } from '../values/sequences.js';
import { escapeHtml, sliceText, SPACE, split, textLength, WORD } from '../values/strings.js';

const WORDS = new RegExp(`[^${SPACE}]+`, 'g');
const BRACKETS = [
  ['(', ')'],
  ['<', '>'],
  ['&lt;', '&gt;'],
] as const;
const CLOSING = [')', '>', '.', ',', '&gt;'];
const ADDRESS = /^(https?:\/\/)?(\[[\da-f:]+\]|[^/?#:]+)(?::\d{1,5})?(?:[/?#]|$)/i;
const LABEL = new RegExp(`^[${WORD}%-]+$`, 'u');
const MAIL_DOMAIN = new RegExp(`^[${WORD}][${WORD}.-]*\\.[${WORD}]+$`, 'u');
const SCHEME = new RegExp(`^[${WORD}.+-]{2,}:/{0,2}$`, 'u');
/** A name without a scheme or "www." counts as an address only under these top-level domains. */
const FAMILIAR_DOMAINS = /^(?:com|net|int|edu|gov|org|info|mil)$/i;

function isWebAddress(word: string): boolean {
  const [, scheme, host] = ADDRESS.exec(word) ?? [];
  if (host === undefined) return false;
  if (scheme && /^(?:\d{1,3}(?:\.\d{1,3}){3}|\[(?:[\da-f]{0,4}:){2,8}[\da-f]{0,4}\])$/i.test(host)) return true;
  const labels = host.split('.');
  const top = labels.pop() ?? '';
  if (!labels.every((label) => LABEL.test(label))) return false;
  if (scheme || labels[0]?.toLowerCase() === 'www') return /^(?:[a-z]{2,63}|xn--[\w%]{2,59})$/i.test(top);
  return labels.length > 0 && labels.every(({ length }) => length >= 2 && length <= 63) && FAMILIAR_DOMAINS.test(top);
}

function isMailAddress(word: string): boolean {
  const at = word.lastIndexOf('@');
  return at > 0 && MAIL_DOMAIN.test(word.slice(at + 1));
}

/** Sets the punctuation around a word apart, except for brackets that close one opened inside it. */
function peel(word: string): [before: string, core: string, after: string] {
  const start = /^(?:[(<]|&lt;)*/.exec(word)?.[0].length ?? 0;
  let end = word.length;
  const closingAtEnd = (): string | undefined =>
    CLOSING.find((mark) => end - mark.length >= start && word.endsWith(mark, end));
  for (let mark = closingAtEnd(); mark; mark = closingAtEnd()) end -= mark.length;
  for (const [opener, closer] of end < word.length ? BRACKETS : []) {
    const count = (mark: string): number => word.slice(start, end).split(mark).length - 1;
    const opened = count(opener);
    for (let wanted = opened > count(closer) ? opened : 0; wanted > 0 && word.includes(closer, end); wanted--) {
      end = word.indexOf(closer, end) + closer.length;
    }
  }
  return [word.slice(0, start), word.slice(start, end), word.slice(end)];
}

export const urlize: Routine = (value, call) => {
  const [limit, nofollow, target, rel, extraSchemes] = bindArguments(call, [
    ['trim_url_limit', null],
    ['nofollow', false],
    ['target', null],
    ['rel', null],
    ['extra_schemes', null],
  ]);
  const schemes = extraSchemes === null ? [] : toList(extraSchemes).map(expectText);
  for (const scheme of schemes) {
    if (!SCHEME.test(chargeScan(scheme))) templateError(`${quote(scheme)} is not a scheme such as "ftp://".`);
  }
  const relations = new Set(['noopener', ...(isTruthy(rel) ? split(expectText(rel)) : [])]);
  if (isTruthy(nofollow)) relations.add('nofollow');
  const attributes = ` rel="${escapeHtml([...relations].sort().join(' '))}"${isTruthy(target) ? ` target="${toHtml(target)}"` : ''}`;

  const link = (word: string): string => {
    if (isWebAddress(word)) {
      const tooLong = limit !== null && textLength(word) > expectInteger(limit);
      const label = tooLong ? `${sliceText(word, 0, expectInteger(limit))}...` : word;
      return `<a href="${/^https?:\/\//.test(word) ? '' : 'https://'}${word}"${attributes}>${label}</a>`;
    }
    if (word.startsWith('mailto:') && isMailAddress(word.slice(7))) return `<a href="${word}">${word.slice(7)}</a>`;
    if (!/^www\.|:/.test(word) && isMailAddress(word)) return `<a href="mailto:${word}">${word}</a>`;
    const isExtra = schemes.some((scheme) => word !== scheme && word.startsWith(chargeScan(scheme)));
    return isExtra ? `<a href="${word}"${attributes}>${word}</a>` : word;
  };
  const html = substitute(toHtml(value), WORDS, ([word]) => {
    spend(word.length + schemes.length);
    const [before, core, after] = peel(word);
    return before + link(core) + after;
  });
  return call.caller.autoescape ? new Markup(html) : html;
};
