export interface Style {
  readonly background: string;
  /** The background of a marked line. */
  readonly markedLine?: string;
  readonly lineNumbers?: readonly [color: string, background: string, specialColor: string, specialBackground: string];
  /**
   * Entries such as `k,ow=#008000,bold`, separated by white space. A class with no entry looks like its parent type,
   * and in the end like `text`. A look lists a colour, `bold`, `italic`, `underline`, `bg#...` and `border#...`.
   */
  readonly tokens: string;
}
