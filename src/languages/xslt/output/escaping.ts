import { fail } from '../../../diagnostics/diagnostic.js';
import { characterReference as reference } from '../../html/text.js';
import type { Encoding } from './encodings.js';

/** How text is written in one kind of place. */
export interface Escaping {
  /** What must be replaced, with the `g` flag. Without it, text is written as it is. */
  readonly pattern: RegExp | undefined;
  readonly replace: (special: string) => string;
}

export type Escapings = Readonly<
  Record<'text' | 'attribute' | 'htmlAttribute' | 'htmlUrl' | 'cdata' | 'unescaped' | 'verbatim', Escaping>
>;

export function percentEncoded(character: string): string {
  return Array.from(Buffer.from(character), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
}

function createEscapings({ name, lacks }: Encoding): Escapings {
  const escaping = (specials: string | undefined, replace: Escaping['replace']): Escaping => {
    const source = [specials, lacks].filter(Boolean).join('|');
    return { pattern: source ? new RegExp(source, 'gu') : undefined, replace };
  };
  return {
    text: escaping('[&<>\\r]', reference),
    attribute: escaping('[&<>"\\t\\n\\r]', reference),
    htmlAttribute: escaping('["\\r]|&(?!\\{)', reference),
    htmlUrl: escaping('["\\r\\x80-\\u{10FFFF}]|&(?!\\{)', (one) =>
      one < '\x80' ? reference(one) : percentEncoded(one),
    ),
    cdata: escaping('(?<=\\]\\])>', (one) => (one === '>' ? ']]><![CDATA[>' : `]]>${reference(one)}<![CDATA[`)),
    unescaped: escaping(undefined, reference),
    verbatim: escaping(undefined, (character) => {
      const cause = `The encoding ${name} lacks "${character}", and no reference can stand for it in a name, a script, a style or plain text.`;
      return fail('xslt-error', `${cause} Set encoding="UTF-8" on xsl:output.`);
    }),
  };
}

const known = new Map<string, Escapings>();

export function escapingsFor(encoding: Encoding): Escapings {
  const escapings = known.get(encoding.name) ?? createEscapings(encoding);
  known.set(encoding.name, escapings);
  return escapings;
}
