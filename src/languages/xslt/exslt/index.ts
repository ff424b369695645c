// The functions of EXSLT (https://exslt.org), one file for each module. Where its pages leave a result open, it is the
// one that xsltproc gives. The elements `func:function`, `func:result` and `exsl:document` are compiled in ../compile.
import { inFrame } from '../run/program.js';
import type { XmlNode } from '../xml/tree.js';
import type { Compiled } from '../xpath/context.js';
import type { FunctionDefinition } from '../xpath/functions.js';
import { ExsltCall, type ExsltModule } from './call.js';
import { COMMON } from './common.js';
import { DATES } from './dates/functions.js';
import { MATH } from './math.js';
import { EXSLT } from './namespaces.js';
import { SETS } from './sets.js';
import { STRINGS } from './strings.js';

export const EXSLT_MODULES: ReadonlyMap<string, ExsltModule> = new Map([
  [EXSLT.common, COMMON],
  [EXSLT.dates, DATES],
  [EXSLT.math, MATH],
  [EXSLT.sets, SETS],
  [EXSLT.strings, STRINGS],
]);

/** The function of that name, for a call that stands in the stylesheet element `site`. */
export function exsltFunction(uri: string, local: string, site: XmlNode): FunctionDefinition | undefined {
  const module = EXSLT_MODULES.get(uri);
  const found = module && Object.hasOwn(module, local) ? module[local] : undefined;
  if (!found) return undefined;
  const { type, arity, apply } = found;
  const compile = (...args: Compiled[]): Compiled => {
    const evaluate = inFrame((frame) => apply(new ExsltCall(frame, site), ...args.map((one) => one.evaluate(frame))));
    // `returning` has tied the type to the result.
    return { type, evaluate } as Compiled;
  };
  return { arity, compile };
}
