// What a compiled stylesheet consists of. The rest of this folder runs one: transform.ts is the way in.
import type { DateFormat } from '../exslt/dates/date-format.js';
import type { DecimalFormat } from '../output/format-number.js';
import type { OutputSettings } from '../output/settings.js';
import type { Place, XmlDocument, XmlNode } from '../xml/tree.js';
import type { Context, Evaluate } from '../xpath/context.js';
import type { Value } from '../xpath/values.js';
import type { Paused } from './pausing.js';
import type { RuleTable } from './rule-table.js';
import type { Transformation } from './transformation.js';

/** The context of an instruction: XPath's, and what XSLT adds to it. */
export class Frame implements Context {
  /** The node that `current()` gives. Predicates leave it alone. */
  current: XmlNode;

  constructor(
    readonly run: Transformation,
    public node: XmlNode,
    public position: number,
    public size: number,
    /** Local variables, by the slots that the compiler gave them. */
    public variables: (Value | undefined)[],
    /** The template rule that `xsl:apply-imports` continues from. */
    public rule: Rule | undefined,
  ) {
    this.current = node;
  }

  fork(): Frame {
    const copy = new Frame(this.run, this.node, this.position, this.size, this.variables, this.rule);
    copy.current = this.current;
    return copy;
  }
}

/** Under XSLT, each XPath context is a frame: expressions start from one, and `fork` keeps the class. */
export function inFrame<Result>(evaluate: (frame: Frame) => Result): Evaluate<Result> {
  return evaluate as Evaluate<Result>;
}

export type Instruction = (frame: Frame) => Paused | undefined;
export type Matcher = (node: XmlNode, frame: Frame) => boolean;

/** Code with local variables of its own: a template, a function, a top-level variable or an attribute set. */
export interface Routine {
  body: Instruction;
  slotCount: number;
  /** Slots by parameter name, in the order of the parameters. */
  readonly parameters: Map<string, number>;
}

export interface Rule {
  readonly routine: Routine;
  readonly mode: string;
  readonly matches: Matcher;
  readonly priority: number;
  readonly precedence: number;
  /** What the rule's stylesheet imports has the precedences from this one up to `precedence - 1`. */
  readonly lowestImported: number;
}

export interface GlobalVariable {
  readonly name: string;
  readonly key: string;
  readonly isParameter: boolean;
  /** It leaves the value in slot 0. */
  readonly routine: Routine;
}

export interface Key {
  readonly definitions: { readonly matches: Matcher; readonly use: (frame: Frame) => Value }[];
  /** Its index depends on nothing but the document, so transforms can share it. */
  isPure: boolean;
}

/** A compiled stylesheet. Tables are keyed by `Name.key`; the default mode and decimal format have the empty key. */
export interface Program {
  readonly place: Place;
  readonly templates: Map<string, Routine>;
  /** Those of `func:function`. */
  readonly functions: Map<string, Routine>;
  readonly modes: Map<string, RuleTable>;
  readonly globals: Map<string, GlobalVariable>;
  readonly attributeSets: Map<string, Routine[]>;
  readonly keys: Map<string, Key>;
  readonly decimalFormats: Map<string, DecimalFormat>;
  readonly dateFormat: DateFormat;
  /** Result namespaces by the namespaces that stand for them. */
  readonly aliases: Map<string, string>;
  readonly output: OutputSettings;
  /** The document as `xsl:strip-space` leaves it. */
  readonly strip: (document: XmlDocument) => XmlDocument;
}
