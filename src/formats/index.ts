// The formats. Each folder here reads one kind of project and imports no other; docs/formats/ has a page for each.
// To add one, give it a `detect.ts` and a `format.ts`, and a line in this list.
import type { FormatDefinition } from '../engine/contract/format.js';
import { awcm } from './awcm/detect.js';
import { cullfront } from './cullfront/detect.js';
import { fil } from './fil/detect.js';
import { fillpouch } from './fillpouch/detect.js';
import { heckweasel } from './heckweasel/detect.js';
import { markdown } from './markdown/detect.js';
import { pipp } from './pipp/detect.js';

/** Only detection is loaded here; the rest of a format loads when a project needs it. */
const formats: FormatDefinition[] = [
  { ...fillpouch, load: async () => (await import('./fillpouch/format.js')).format },
  { ...cullfront, load: async () => (await import('./cullfront/format.js')).format },
  { ...fil, load: async () => (await import('./fil/format.js')).format },
  { ...awcm, load: async () => (await import('./awcm/format.js')).format },
  { ...heckweasel, load: async () => (await import('./heckweasel/format.js')).format },
  { ...pipp, load: async () => (await import('./pipp/format.js')).format },
  { ...markdown, load: async () => (await import('./markdown/format.js')).format },
];

export const FORMATS: readonly FormatDefinition[] = formats;

/** A format of the same name is replaced, so that a user's own keeps working when a later release brings one of that name. */
export function addFormat(definition: FormatDefinition): void {
  const index = formats.findIndex(({ name }) => name === definition.name);
  formats[index < 0 ? formats.length : index] = definition;
}
