import { type Diagnostic, diagnostic, formatLocation, type Location } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';

/** Two sources that claim one path of the site. It is reported at the second. */
export function outputConflict(path: string, first: Location, second: Location, how = ''): Diagnostic {
  const both = `${formatLocation(first)} and ${formatLocation(second)} both produce ${quote(path)}${how}.`;
  return diagnostic('output-conflict', `${both} Rename or remove one.`, second, { related: [first] });
}
