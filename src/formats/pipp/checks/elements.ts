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
export const BROWSER_ELEMENTS: ReadonlySet<string> = new Set(
  [
    'html head body title base link meta style script noscript template slot',
    'address article aside footer header hgroup main nav search section h1 h2 h3 h4 h5 h6',
    'blockquote dd div dl dt figcaption figure hr li menu ol p pre ul details dialog summary',
    'a abbr b bdi bdo br cite code data del dfn em i ins kbd mark q rp rt ruby s samp small span strong sub sup time u var wbr',
    'area audio canvas embed iframe img map math object param picture source svg track video',
    'caption col colgroup table tbody td tfoot th thead tr',
    'button datalist fieldset form input label legend meter optgroup option output progress select textarea',
    'acronym applet basefont bgsound big blink center dir font frame frameset marquee nobr noembed noframes strike tt xmp',
  ].flatMap((group) => group.split(' ')),
);
