import { ACTION_CODES } from './action.js';
import { AWCM_CODES } from './awcm.js';
import { CHECK_CODES } from './checks.js';
import { COMMAND_CODES } from './commands.js';
import { CULLFRONT_CODES } from './cullfront.js';
import type { CodeDefinition } from './definition.js';
import { DETECTION_CODES } from './detection.js';
import { ENGINE_CODES } from './engine.js';
import { FIL_CODES } from './fil.js';
import { FILLPOUCH_CODES } from './fillpouch.js';
import { HECKWEASEL_CODES } from './heckweasel.js';
import { JINJA_CODES } from './jinja.js';
import { MARKDOWN_CODES } from './markdown.js';
import { PIPP_CODES } from './pipp.js';
import { READER_CODES } from './reader.js';
import { XSLT_CODES } from './xslt.js';

/** Every code, under the heading that the reference gives it. A released code never changes its meaning. */
export const CODE_GROUPS = {
  'Every format': ENGINE_CODES,
  'Choosing the format': DETECTION_CODES,
  'Site checks': CHECK_CODES,
  Markdown: MARKDOWN_CODES,
  'Markdown text': READER_CODES,
  FillPouch: FILLPOUCH_CODES,
  'Cull Front': CULLFRONT_CODES,
  AWCM: AWCM_CODES,
  Heckweasel: HECKWEASEL_CODES,
  'Jinja templates': JINJA_CODES,
  Pipp: PIPP_CODES,
  'XML and XSLT': XSLT_CODES,
  Fil: FIL_CODES,
  'Commands, joined projects and the library': COMMAND_CODES,
  'The Action': ACTION_CODES,
};

type KeysOfEach<Table> = Table extends unknown ? keyof Table : never;
export type Code = KeysOfEach<(typeof CODE_GROUPS)[keyof typeof CODE_GROUPS]>;

const codes = new Map(Object.values(CODE_GROUPS).flatMap((table) => Object.entries<CodeDefinition>(table)));

export const CODES: ReadonlyMap<string, CodeDefinition> = codes;

/** For the codes that a rule, or a format registered through the library, brings along. */
export function addCode(code: string, definition: CodeDefinition): void {
  codes.set(code, definition);
}
