import { stripVTControlCharacters } from 'node:util';

/**
 * Text from a site, a file name or a component, made harmless for a log. It cannot move a terminal's cursor, and the
 * Actions runner finds no command in it: neither `::name::` at the start of a line nor `##[name]` anywhere.
 */
export function inert(text: string): string {
  return stripVTControlCharacters(text)
    .replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n')
    .replace(/[^\P{Cc}\n\t]/gu, '\uFFFD')
    .replace(/^(\s*:):/gm, '$1 :')
    .replaceAll('##[', '## [');
}
