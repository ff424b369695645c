import type { Diagnostic, Location } from '../../diagnostics/diagnostic.js';
import type { MappedText } from '../../diagnostics/mapped-text.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import type { XsltLimits } from './limits.js';
import type { XmlDocument, XmlNode } from './xml/tree.js';
import type { Value } from './xpath/values.js';

export interface CompileOptions {
  /**
   * Supplies the stylesheet that the file at path `from` imports or includes, or `undefined` if there is none.
   * Its `path` identifies it: meeting a path again among its own imports is a cycle.
   */
  readonly load?: (href: string, from: string) => SourceText | undefined;
  readonly limits?: Partial<XsltLimits>;
}

export interface ExtensionCall {
  /** The call in the stylesheet. */
  readonly location: Location | undefined;
  /** The node that `current()` gives. */
  readonly node: XmlNode;
  /** Where `node` is written, unless it was built in code. */
  readonly sourceLocation: Location | undefined;
  /** The call opens an `xsl:value-of` that prints its result with `<` and `&` escaped. */
  readonly isEscaped: boolean;
  /** The steps taken so far, to hand to a transform that this call starts. */
  readonly meter: { steps: number };
}

/**
 * A function of the host. It is called once for each evaluation and in order, and never skipped or cached. A fault that
 * it throws without a place is placed at its call.
 */
export interface ExtensionFunction {
  readonly arity: number;
  /**
   * Convert arguments with `asString` or `asNumber`. A result of `undefined` is the empty string, and a `MappedText`
   * keeps its origins.
   */
  call(args: readonly Value[], call: ExtensionCall): string | number | boolean | MappedText | undefined;
}

/** Extension functions by namespace URI, then by local name. */
export type Extensions = Readonly<Record<string, Readonly<Record<string, ExtensionFunction>>>>;

/** How much of the current time a function is going to use. */
export type ClockPrecision = 'day' | 'second';

export interface TransformOptions {
  readonly extensions?: Extensions;
  /** Values of top-level parameters, by name or by `{uri}name`. */
  readonly parameters?: Readonly<Record<string, string | number | boolean>>;
  /** Serves `document()`: the document that the file at path `from` refers to, or `undefined` if there is none. */
  readonly loadDocument?: (href: string, from: string) => XmlDocument | undefined;
  /** Receives each `xsl:message` that does not terminate. */
  readonly onMessage?: (text: string, location: Location | undefined) => void;
  /** Receives what does not stop the transform, such as a date that cannot be read. */
  readonly onWarning?: (warning: Diagnostic) => void;
  /** Shows the main result before it is serialised. A node that was copied keeps the place of its original. */
  readonly onResultTree?: (tree: XmlDocument) => void;
  /** The current time for EXSLT's date functions, in whole Unix seconds. For `day`, any time of that day will do. */
  readonly now?: (precision: ClockPrecision) => number;
  /**
   * Record where each part of the result came from: copies and values of nodes map to the source, literal results to
   * the stylesheet, and other values to their expression.
   */
  readonly tracing?: boolean;
  /** From the call that starts this transform, so that both count against one limit. */
  readonly meter?: ExtensionCall['meter'];
  /** The path of a stylesheet that the user does not have. A fault in it is placed at the node being processed. */
  readonly builtIn?: string;
  readonly limits?: Partial<XsltLimits>;
}
