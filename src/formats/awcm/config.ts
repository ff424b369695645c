import { diagnostic, fail } from '../../diagnostics/diagnostic.js';
import { misspeltFrom } from '../../diagnostics/misspelling.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import type { Copy } from '../../engine/contract/format.js';
import { textOfCopy } from '../../engine/sources/stray-syntax.js';
import { parseJsonc } from '../../system/text/jsonc.js';
import { CONFIG_FILE } from './detect.js';
import type { Named } from './pages.js';

export interface Config {
  readonly theme: Named;
  readonly template: Named | undefined;
}

/** Only these two values leave here: the other keys may hold FTP details. */
export function readConfig(context: Context): Config {
  const document = parseJsonc(context.read(CONFIG_FILE, { at: { file: CONFIG_FILE } }), 'invalid-config', {
    strict: true,
  });
  const written = new Map<string, unknown>(
    document.tree?.type === 'object' ? Object.entries(document.value as object) : [],
  );
  const named = (key: string): Named | undefined => {
    const name = written.get(key);
    if (name === undefined) return undefined;
    const at = document.locate([key]);
    if (typeof name === 'string' && name.trim()) return { name: name.trim(), at };
    return fail('invalid-config', `"${key}" must be a name in double quotes. Write one, such as "oak".`, at);
  };
  const theme =
    named('theme') ??
    fail(
      'invalid-config',
      'The key "theme" is missing. Name a folder of themes/, as in {"theme": "oak"}.',
      document.locate([]),
    );
  const template = named('default_template');
  const misspelt = [...written.keys()].find((key) => key === 'template' || misspeltFrom(key, ['default_template']));
  if (!template && misspelt !== undefined) {
    const message = `The key ${quote(misspelt)} does nothing. Did you mean "default_template"?`;
    context.report(diagnostic('ignored-config-key', message, document.locate([misspelt], true), { subject: misspelt }));
  }
  return { theme, template };
}

const LOGIN_KEY = /"(?:ftp|[\w-]*passw)[\w-]*"\s*:\s*"[^"]/i;

/** Recognises `config.json` among the files to publish, where a link, a component or a person has put a copy. */
export function configCopyTest(context: Context): (copy: Copy) => string | undefined {
  const { size } = context.stat(CONFIG_FILE);
  return ({ source }) => {
    const mayBeCopy = /config[^/]*\.json[^/]*$/i.test(source) || context.stat(source).size === size;
    const text = mayBeCopy ? (textOfCopy(source, context)?.text ?? '') : '';
    return LOGIN_KEY.test(text) && /"theme"\s*:/.test(text) ? `${CONFIG_FILE} with its FTP details` : undefined;
  };
}
