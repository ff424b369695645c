/** Left open, each of these swallows the rest of the page. In prose, such a tag is a word and is shown as one. */
const SWALLOWING =
  /<(title|textarea|style|xmp|iframe|noembed|noframes|noscript|script|plaintext|template|select|object)(?=[\s>/]|$)/gi;

/** The offsets of the start tags that would swallow the page. `isClosed` says whether an end tag follows an offset. */
export function openTags(html: string, isClosed: (name: string, offset: number) => boolean): number[] {
  return [...html.matchAll(SWALLOWING)].flatMap(({ 1: name = '', index }) =>
    isClosed(name.toLowerCase(), index) ? [] : [index],
  );
}
