import type * as Highlighter from '../../languages/highlight/index.js';
import type * as Lettering from './images/lettering.js';

/** The large modules behind `pipp:code` and `pipp:gtitle`. */
export interface Libraries {
  readonly highlighter: typeof Highlighter;
  readonly lettering: typeof Lettering;
}

let loading: Promise<Libraries> | undefined;

/**
 * A transform cannot wait for an import, so they are loaded before the first page. A build from the cache needs none.
 */
export function loadLibraries(): Promise<Libraries> {
  return (loading ??= Promise.all([import('../../languages/highlight/index.js'), import('./images/lettering.js')]).then(
    ([highlighter, lettering]) => ({ highlighter, lettering }),
  ));
}
