import { type CodeTable, error, fatal, notice, warning } from './definition.js';

export const PIPP_CODES = {
  'missing-export': fatal('`pipp:import` asks for a name that neither the page nor an ancestor exports.'),
  'invalid-export': fatal('The name of an export is not an XML name, or `dtd` has an unknown value.'),
  'invalid-argument': fatal('A Pipp function got an empty path, no language for a listing, or an unusable size.'),
  'unstable-site-map': fatal('The site map still changes after ten passes.'),
  'invalid-image': fatal('A file is not an image or a font that can be measured, scaled or drawn.'),
  'sharp-unavailable': fatal(
    'A thumbnail or graphical title needs the optional package sharp, which cannot be loaded.',
  ),
  'repeated-page': warning('A page is listed more than once in the hierarchy. The last listing decides its output.'),
  'image-name-clash': warning('Two different thumbnails or graphical titles get one file name. The last is published.'),
  'blank-title': warning('A graphical title has nothing to draw, so it is one transparent pixel.'),
  'unknown-lexer': warning('The language of a listing is unknown, so it is shown as plain text.'),
  'unknown-export': error('A stylesheet prints an export that no page has, and pages have one of nearly that name.'),
  'unmatched-name': warning('A path in a stylesheet selects nothing on any page, because of a likely slip in a name.'),
  'unused-export': warning('No stylesheet reads a child of `<pipp>` that is misspelt, or that belongs in `<body>`.'),
  'unhandled-element': warning('No template handles an element that needs one, such as a misspelt `pipp-child`.'),
  'ignored-content': warning(
    'Text, an element or a misspelt attribute stands where the standard stylesheet ignores it.',
  ),
  'child-not-built': warning('The name of a child page does not end in `.pip`, so nothing is published for it.'),
  'escaped-markup': warning('A view or a listing is printed without `disable-output-escaping`, so its tags are shown.'),
  'skipped-element': notice('No template was applied to a `pipp-` element in a page, so it has no effect.'),
  'misspelt-element': notice('An element in a page is unknown to browsers, and is nearly the name of an HTML element.'),
  'untitled-page': notice(
    'A page has no `<title>` or an empty one, though its parent has one and a stylesheet prints titles.',
  ),
  'stylesheet-message': notice('A stylesheet printed an `xsl:message`.'),
} satisfies CodeTable;
