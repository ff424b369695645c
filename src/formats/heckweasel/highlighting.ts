import { diagnostic, fail } from '../../diagnostics/diagnostic.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import {
  highlight,
  type Language,
  languageByFileName,
  languageByName,
  languageNames,
  styleCss,
  styleNames,
} from '../../languages/highlight/index.js';
import {
  bindArguments,
  defineFunction,
  expectText,
  JinjaFunction,
  spend,
  type Value,
} from '../../languages/jinja/index.js';

function cssOf(style: Value): string {
  const name = style === null ? 'default' : expectText(style);
  const css = styleCss(name);
  if (css !== undefined) {
    spend(css.length);
    return css;
  }
  const names = styleNames();
  const message = `There is no style ${quote(name)}.${didYouMean(name, names)} Known: ${names.join(', ')}.`;
  return fail('unknown-style', message, undefined, { subject: name });
}

/** A MIME type names its language last: `text/x-python`, `application/json`, `image/svg+xml`. */
function languageOf(name: string): Language | undefined {
  const subtype = /^\w+\/(?:.*\+|x-)?(.+)$/.exec(name)?.[1];
  return languageByFileName(name) ?? languageByName(subtype === 'plain' ? 'text' : (subtype ?? name));
}

export const getCss = defineFunction('pygments_get_css', [['style', null]], cssOf);

export const markUp = new JinjaFunction('pygments_markup_contents_html', (call) => {
  const [text, fileType, style] = bindArguments(call, ['input', 'filetype', ['style', null]]);
  const code = expectText(text);
  const name = expectText(fileType);
  if (style !== null) cssOf(style);
  spend(code.length);
  const language = languageOf(name);
  if (!language) {
    const advice = didYouMean(name, languageNames()) || ' Write "text" if that is intended.';
    const message = `There is no language ${quote(name)}, so the code is not highlighted.${advice}`;
    call.caller.warn(diagnostic('unknown-language', message, undefined, { subject: name }));
  }
  return `<div class="highlight"><pre><span></span>${highlight(code, language)}</pre></div>\n`;
});
