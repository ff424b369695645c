import type { Syntax } from '../syntax.js';
import { alerts } from './alerts.js';
import { callouts, vaultCallouts } from './callouts.js';
import { codeOptions } from './code-options.js';
import { containers } from './containers.js';
import { emoji } from './emoji.js';
import { highlighting } from './highlighting.js';
import { mathematics } from './mathematics.js';
import { mermaid } from './mermaid.js';
import { vaultComments } from './vault-comments.js';
import { wikiLinks } from './wiki-links.js';

/** The extensions for any text, in the order in which they see a node. The Markdown format takes them all. */
export const SYNTAX: readonly Syntax[] = [
  mathematics,
  mermaid,
  containers,
  callouts,
  alerts,
  emoji,
  codeOptions,
  highlighting,
];

/** These change the meaning of text that is sound on GitHub, so only a vault gets them. They go before the others. */
export const VAULT_SYNTAX: readonly Syntax[] = [vaultComments, wikiLinks, vaultCallouts];
