// Any key is allowed in front matter, since templates may use it. So `titel` or `darft` would pass in silence.
import { distance } from 'fastest-levenshtein';
import { diagnostic } from '../../diagnostics/diagnostic.js';
import { nearest, quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import { entriesOf, type Field, type Fields, placeOf } from '../../site/data/fields.js';
import { DRAFT_KEYS, flagOf, isMisspeltNo, KNOWN_KEYS, knownKey, SWITCHES } from '../../site/data/keys.js';
import type { Body } from '../../site/model.js';
import { LAYOUT_FOLDER } from '../../site/sources/names.js';

/** Words and other generators' keys that happen to be one slip away from a known key. */
const OTHER_WORDS = new Set(
  `clones close dare dart data dates descriptions drift languages layouts older orders publisher sitemaps
   tabs taps tile titles update updater updates weights`.split(/\s+/),
);
/** What people write when they do not remember the key. */
const OTHER_NAMES = new Map([
  ['isdraft', 'draft'],
  ['unpublished', 'draft'],
  ['ispublished', 'published'],
]);

/** Only one wrong, missing, extra or swapped letter counts, and not in the first place. */
function intendedKey(written: string): string | undefined {
  const name = written.toLowerCase().trim();
  if (knownKey(name) !== undefined || OTHER_WORDS.has(name)) return undefined;
  const letters = (key: string): string => Array.from(key).sort().join('');
  const isOneSlipAway = (key: string): boolean =>
    key.length > 3 && key[0] === name[0] && distance(name, key) <= (letters(name) === letters(key) ? 2 : 1);
  return (
    OTHER_NAMES.get(name.replace(/[-_]/g, '')) ??
    (name.length > 3 ? nearest(name, KNOWN_KEYS.filter(isOneSlipAway)) : undefined)
  );
}

/**
 * An indent too many makes `draft: true` a part of the value above it. In TOML, a key at the end joins the last table.
 */
function nestedDraft(field: Field): Field | undefined {
  const { value, source, offset } = field;
  const entry = entriesOf(field)?.get('draft');
  if (flagOf(entry) === true) return entry;
  const line = typeof value === 'string' ? /\s(draft: ?true)\s*$/i.exec(value)?.[1] : undefined;
  return line === undefined ? undefined : { ...field, offset: Math.max(offset, source.text.indexOf(line, offset)) };
}

export class MisspeltKeys {
  /** Most pages of a site have the same few keys. */
  readonly #intended = new Map<string, string | undefined>();

  constructor(private readonly context: Context) {}

  /** Warns of each slip. The result is the fields, made a draft's if a slip was meant to make one. */
  check(fields: Fields, body: Body): Fields {
    const hasDraftKey = [...DRAFT_KEYS.keys()].some((key) => flagOf(fields.get(key)) !== undefined);
    let draft: Field | undefined;
    for (const [written, field] of fields) {
      const nested = hasDraftKey ? undefined : nestedDraft(field);
      if (nested) {
        this.#report(`This "draft" is a part of ${quote(written)}`, 'Move it to the top level', 'draft', nested, true);
        draft = nested;
      }
      if (SWITCHES.includes(written) && isMisspeltNo(field)) {
        const message = `This value of ${quote(written)} cannot be used. Did you mean false?`;
        this.context.report(diagnostic('ignored-value', message, placeOf(field), { subject: written }));
      }
      if (!this.#intended.has(written)) this.#intended.set(written, intendedKey(written));
      const key = this.#intended.get(written);
      if (key === undefined || fields.has(key) || this.#isUsedByTemplate(written, body)) continue;
      const withholds = DRAFT_KEYS.has(key) && flagOf(field) === DRAFT_KEYS.get(key);
      if (DRAFT_KEYS.has(key) && (hasDraftKey || !withholds)) continue;
      this.#report(`Nothing reads the key ${quote(written)}`, `Write ${quote(key)}`, written, field, withholds);
      if (withholds) draft = field;
    }
    return draft ? new Map(fields).set('draft', { ...draft, value: true, written: undefined }) : fields;
  }

  #report(cause: string, advice: string, subject: string, field: Field, withholds: boolean): void {
    const message = withholds
      ? `${cause}. To be safe, the page is left out as a draft. ${advice}, or add "draft: false" to publish the page.`
      : `${cause}. ${advice}, if you mean that.`;
    this.context.report(diagnostic('misspelt-key', message, placeOf(field), { subject }));
  }

  #isUsedByTemplate(key: string, { isTemplate, source, start }: Body): boolean {
    const { context } = this;
    if (isTemplate && source.text.includes(key, start)) return true;
    return context.memo(`layouts use ${key}`, (inner) =>
      inner.walk(LAYOUT_FOLDER).some(({ kind, path }) => kind === 'file' && inner.readBytes(path).includes(key)),
    );
  }
}
