import type { Context } from '../../engine/contract/context.js';
import type { Fields } from '../data/fields.js';
import { Keys } from '../data/keys.js';
import type { Page } from '../model.js';

/** What other generators call `order`. */
const FOREIGN_ORDER_KEYS = ['sidebar_position', 'nav_order', 'weight'];

/** The keys that a folder without an index shares with a page. */
export function placement(
  fields: Fields,
  context: Context,
): Pick<Page, 'description' | 'order' | 'label' | 'isHidden'> {
  const keys = new Keys(fields, context);
  return {
    description: keys.text('description'),
    order:
      keys.number('order') ??
      FOREIGN_ORDER_KEYS.map((key) => fields.get(key)?.value).find((value) => typeof value === 'number'),
    label: keys.text('nav_title'),
    isHidden: fields.get('nav')?.value === false,
  };
}
