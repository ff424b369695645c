import { type Command, type Font, type Glyph, parse, type Path } from 'opentype.js/dist/opentype.mjs';
import { fail } from '../../../diagnostics/diagnostic.js';
import { quote } from '../../../diagnostics/suggest.js';
import type { Context } from '../../../engine/contract/context.js';
import type { Size, Title } from '../model.js';
import { inWorkspace } from '../paths.js';

/** A line of text, cropped to its ink. */
export interface Outline extends Size {
  svg(): string;
}

/** The library parses lazily, so a damaged font can fail at any step. */
function usingFont<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch {
    return fail('invalid-image', `${quote(path)} is not a font that can be read. Use a TrueType or OpenType file.`);
  }
}

/** Glyph by glyph, with kerning. The library's own layout throws on substitution tables that common fonts have. */
function layOut(font: Font, text: string, emSize: number): Path[] {
  const scale = emSize / font.unitsPerEm;
  let previous: Glyph | undefined;
  let x = 0;
  return Array.from(text.replace(/[ \t\r\n]+/g, ' ').normalize(), (character) => {
    const glyph = font.charToGlyph(character);
    if (previous) x += ((previous.advanceWidth ?? 0) + font.getKerningValue(previous, glyph)) * scale;
    previous = glyph;
    return glyph.getPath(x, 0, emSize);
  }).filter(({ commands }) => commands.length > 0);
}

/** The library's `toPathData` can print NaN. */
function commandText({ type, x1, y1, x2, y2, x, y }: Command): string {
  return type + [x1, y1, x2, y2, x, y].flatMap((number) => number?.toFixed(3) ?? []).join(' ');
}

/** Undefined when the text leaves no ink. */
export function outline(title: Pick<Title, 'font' | 'emSize' | 'text'>, context: Context): Outline | undefined {
  const font = context.memo(`font ${title.font}`, (inner) => {
    const bytes = inner.readBytes(title.font, inWorkspace(inner));
    return usingFont(title.font, () => parse(new Uint8Array(bytes).buffer));
  });
  const paths = title.text.trim() === '' ? [] : usingFont(title.font, () => layOut(font, title.text, title.emSize));
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const path of paths) {
    const { x1, y1, x2, y2 } = path.getBoundingBox();
    // Rounding errors must not add a row of empty pixels.
    [left, top] = [Math.min(left, Math.floor(x1 + 1e-6)), Math.min(top, Math.floor(y1 + 1e-6))];
    [right, bottom] = [Math.max(right, Math.ceil(x2 - 1e-6)), Math.max(bottom, Math.ceil(y2 - 1e-6))];
  }
  const [width, height] = [right - left, bottom - top];
  if (!(width > 0 && height > 0)) return undefined;
  const svg = (): string => {
    const shapes = paths.map(({ commands }) => `<path d="${commands.map(commandText).join('')}"/>`).join('');
    const frame = `width="${width}" height="${height}" viewBox="${left} ${top} ${width} ${height}"`;
    return `<svg xmlns="http://www.w3.org/2000/svg" ${frame}>${shapes}</svg>`;
  };
  return { width, height, svg };
}
