import { type CodeTable, fatal, notice, warning } from './definition.js';

export const AWCM_CODES = {
  'invalid-config': fatal('`config.json` is not strict JSON, or does not name a theme.'),
  'missing-theme': fatal('`config.json` or a page names a theme that is not in `themes/`.'),
  'invalid-data-file': fatal('A component left a data file in `_meta/` malformed.'),
  'incomplete-theme': warning('A theme in use lacks `common.thtml` or `navigation.thtml`.'),
  'template-fallback': warning("A page's template does not exist, so `common.thtml` was used."),
  'missing-title': warning('A page has no `<title>`, so it shows a placeholder.'),
  'empty-body': warning('A page has nothing in its body, so it shows a placeholder.'),
  'unsafe-tag-name': warning('A tag or category cannot be part of a file name as it is written.'),
  'page-replaced': warning('A file in `_meta/` takes the place of one in `content/`.'),
  'ignored-config-key': warning('A key in `config.json` is a slip for `default_template`, and does nothing.'),
  'ignored-meta': warning("A page's `<meta>` is misspelt, has no `content`, or marks a draft, and does nothing."),
  'text-dropped': warning(
    'A part of a page is lost, after `</body>` or in a comment, script or quote that is never closed.',
  ),
  'jinja-in-content': warning("A page uses a theme's variable, which only templates can."),
  'similar-tag': notice('A tag or category of a single page is one slip from another.'),
  'head-dropped': notice("A style or script in a page's head is not published."),
  'script-not-ascii': notice('A script or style in a page holds a character that becomes a character reference.'),
} satisfies CodeTable;
