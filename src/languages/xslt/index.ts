// An XSLT 1.0 processor with EXSLT, and this file is its whole interface. xml/ parses documents, xpath/ and compile/
// turn a stylesheet into closures, run/ executes them, and output/ serialises the result. It is synchronous, reads no
// files and no clock, and throws `DiagnosticError`.
//
// It is our own because Pipp needs calls that run in a fixed order, a limit that counts steps and not time, and a way
// back from each character of the result to its source. The processors on npm are proprietary or fail on real sites.
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { compileProgram } from './compile/stylesheet.js';
import type { CompileOptions, TransformOptions } from './options.js';
import { transform, type TransformResult } from './run/transform.js';
import type { XmlDocument } from './xml/tree.js';

export type { XsltLimits } from './limits.js';
export type {
  ClockPrecision,
  CompileOptions,
  ExtensionCall,
  ExtensionFunction,
  Extensions,
  TransformOptions,
} from './options.js';
export { fileEncodingOf } from './output/encodings.js';
export type { EffectiveOutput } from './output/settings.js';
export type { ExtraDocument, SerializedResult, TransformResult } from './run/transform.js';
export { buildXml, type ElementData } from './xml/build.js';
export { isBlank, isXmlName } from './xml/names.js';
export { locationOf, placeInValue } from './xml/origins.js';
export { parseXml } from './xml/parse.js';
export type { XmlDocument, XmlNode } from './xml/tree.js';
export { asNumber, asString, isNodeSet, placeOfValue, type Value } from './xpath/values.js';

/** Any number of transforms can share a stylesheet and a document. Indexes are built once for each document. */
export interface Stylesheet {
  /** Likely slips that XSLT allows, such as a misspelt parameter. */
  readonly warnings: readonly Diagnostic[];
  /** Synchronous and re-entrant: an extension function may start another transform, also with this stylesheet. */
  transform(source: XmlDocument, options?: TransformOptions): TransformResult;
}

/** Compiles an XSLT 1.0 stylesheet with all that it imports and includes. */
export function compileStylesheet(source: SourceText, options: CompileOptions = {}): Stylesheet {
  const { program, warnings } = compileProgram(source, options);
  return { warnings, transform: (document, transformOptions = {}) => transform(program, document, transformOptions) };
}
