import { HTML_ELEMENTS } from '../../../languages/html/elements.js';

/** The elements that the standard stylesheet handles, each with the attributes that it reads. */
export const STANDARD_ELEMENTS: ReadonlyMap<string, readonly string[]> = new Map([
  ['pipp-child', ['src']],
  ['pipp-child-file', ['src', 'title']],
  ['pipp-code', ['src', 'lexer', 'docss']],
  ['pipp-file', ['src']],
  ['pipp-img', ['src', 'nolink', 'width', 'height']],
  ['pipp-map-view', ['src']],
  ['pipp-thumb', ['src', 'width', 'height']],
]);

/** What browsers know, with what the pages of Pipp's time still hold. */
export const BROWSER_ELEMENTS: ReadonlySet<string> = new Set([
  ...HTML_ELEMENTS,
  ...'applet basefont bgsound blink dir frame frameset nobr noembed noframes xmp'.split(' '),
]);
