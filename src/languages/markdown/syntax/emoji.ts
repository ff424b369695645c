import type { RootContent } from 'mdast';
import type { Syntax } from '../syntax.js';
import { markup } from '../tree/nodes.js';

const SHORTCODE = /(?<![\w:]):([a-z\d_+-]+):(?!\w)/g;

let table: ReadonlyMap<string, string> | undefined;

/** GitHub's emoji codes, such as `:tada:`. The code stays in an attribute, since a heading's id is made from it. */
export const emoji: Syntax = {
  name: 'emoji',
  // The table is large, so it is imported only for a text that may need it. An escape or an entity may hide a code.
  load(text) {
    if (table || !/:[\w\\+-]+:|&(?:#|colon|lowbar|plus|UnderBar)/.test(text)) return undefined;
    return import('gemoji').then(({ nameToEmoji }) => (table = new Map(Object.entries(nameToEmoji))));
  },
  rewrite(node) {
    if (node.type !== 'text' || !table || !node.value.includes(':')) return undefined;
    const nodes: RootContent[] = [];
    let done = 0;
    for (const { 0: code, 1: name = '', index } of node.value.matchAll(SHORTCODE)) {
      const character = table.get(name);
      if (character === undefined) continue;
      nodes.push(
        { type: 'text', value: node.value.slice(done, index) },
        markup(`<span data-emoji="${name}">${character}</span>`),
      );
      done = index + code.length;
    }
    return done === 0 ? undefined : [...nodes, { type: 'text', value: node.value.slice(done) }];
  },
};
