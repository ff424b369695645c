// opentype.js ships no types. This is the part that lettering.ts uses.
declare module 'opentype.js/dist/opentype.mjs' {
  export type Command = { readonly type: string } & Partial<Record<'x1' | 'y1' | 'x2' | 'y2' | 'x' | 'y', number>>;

  export interface Path {
    readonly commands: Command[];
    getBoundingBox(): Record<'x1' | 'y1' | 'x2' | 'y2', number>;
  }

  export interface Glyph {
    readonly advanceWidth?: number;
    getPath(x: number, y: number, emSize: number): Path;
  }

  export interface Font {
    readonly unitsPerEm: number;
    charToGlyph(character: string): Glyph;
    getKerningValue(left: Glyph, right: Glyph): number;
  }

  export function parse(bytes: ArrayBuffer): Font;
}
