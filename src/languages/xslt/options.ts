import type { Location } from '../../diagnostics/diagnostic.js';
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
  /** The steps taken so far, to hand to a transform that this call starts. */
  readonly meter: { steps: number };
}

export interface ExtensionFunction {
  readonly arity: number;
  /** Convert arguments with `asString`, `asNumber` or `asBoolean`. A result of `undefined` is the empty string. */
  call(args: readonly Value[], call: ExtensionCall): string | number | boolean | MappedText | undefined;
}

/** Extension functions by namespace URI, then by local name. */
export type Extensions = Readonly<Record<string, Readonly<Record<string, ExtensionFunction>>>>;

export interface TransformOptions {
  readonly extensions?: Extensions;
  /** Values of top-level parameters, by name or by `{uri}name`. */
  readonly parameters?: Readonly<Record<string, string | number | boolean>>;
  /** Serves `document()`: the document that the file at path `from` refers to, or `undefined` if there is none. */
  readonly loadDocument?: (href: string, from: string) => XmlDocument | undefined;
  /** Receives each `xsl:message` that does not terminate. */
  readonly onMessage?: (text: string, location: Location | undefined) => void;
  /** Record where each part of the result came from. */
  readonly tracing?: boolean;
  /** From the call that starts this transform, so that both count against one limit. */
  readonly meter?: ExtensionCall['meter'];
  /** The path of a stylesheet that the user does not have. A fault in it is placed at the node being processed. */
  readonly builtIn?: string;
  readonly limits?: Partial<XsltLimits>;
}
