// Language tags of BCP 47.

const RIGHT_TO_LEFT_LANGUAGES = new Set(
  'ar arc ary arz azb bal ckb dv fa glk he iw ji ks lrc mzn nqo pnb prs ps rhg sd skr syr ug ur yi'.split(' '),
);
const RIGHT_TO_LEFT_SCRIPTS = new Set('adlm arab aran hebr mand nkoo rohg samr syrc thaa'.split(' '));

/** The parts of a tag in lower case, without its extensions. `pt_BR` is read as `pt-BR`. */
function subtagsOf(tag: string): string[] {
  const subtags = tag.toLowerCase().match(/[a-z\d]+/g) ?? [];
  const extension = subtags.findIndex((subtag) => subtag.length === 1);
  return subtags.slice(0, extension < 0 ? 4 : Math.min(extension, 4));
}

/** The tags whose words serve a language, best first: `pt-br` and then `pt`. */
export function fallbacksOf(tag: string): string[] {
  const subtags = subtagsOf(tag);
  const fallbacks = subtags.map((_, dropped) => subtags.slice(0, subtags.length - dropped).join('-'));
  // These regions write Chinese in traditional characters.
  if (/^zh-(?:tw|hk|mo)$/.test(fallbacks.at(-2) ?? '')) fallbacks.splice(-1, 0, 'zh-hant');
  return fallbacks;
}

/** A script that the tag names decides: `az-Arab` runs from right to left, and `ar-Latn` does not. */
export function directionOf(tag: string): 'ltr' | 'rtl' {
  const [language = '', second = ''] = subtagsOf(tag);
  const isScript = /^[a-z]{4}$/.test(second);
  return (isScript ? RIGHT_TO_LEFT_SCRIPTS.has(second) : RIGHT_TO_LEFT_LANGUAGES.has(language)) ? 'rtl' : 'ltr';
}
