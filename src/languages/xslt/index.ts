import type { SourceText } from '../../diagnostics/source-text.js';
import { compileProgram } from './compile/stylesheet.js';
import type { CompileOptions, TransformOptions } from './options.js';
import { transform, type TransformResult } from './run/transform.js';
import type { XmlDocument } from './xml/tree.js';

export type { XsltLimits } from './limits.js';
export type { CompileOptions, ExtensionCall, ExtensionFunction, Extensions, TransformOptions } from './options.js';
export { fileEncodingOf } from './output/encodings.js';
export type { EffectiveOutput } from './output/settings.js';
export type { TransformResult } from './run/transform.js';
export { buildXml, type ElementData } from './xml/build.js';
export { isXmlName } from './xml/names.js';
export { locationOf } from './xml/origins.js';
export { parseXml } from './xml/parse.js';
export type { XmlDocument, XmlNode } from './xml/tree.js';
export { asNumber, asString, isNodeSet, placeOfValue, type Value } from './xpath/values.js';

export interface Stylesheet {
  /** Synchronous and re-entrant: an extension function may start another transform, also with this stylesheet. */
  transform(source: XmlDocument, options?: TransformOptions): TransformResult;
}

/** Compiles an XSLT 1.0 stylesheet with all that it imports and includes. Faults are thrown as `DiagnosticError`. */
export function compileStylesheet(source: SourceText, options: CompileOptions = {}): Stylesheet {
  const program = compileProgram(source, options);
  return { transform: (document, transformOptions = {}) => transform(program, document, transformOptions) };
}
