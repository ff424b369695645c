import { fail } from '../../../diagnostics/diagnostic.js';
import { quote } from '../../../diagnostics/suggest.js';
import { asNumber, asString, type Value } from '../../../languages/xslt/index.js';
import { joinPath } from '../../../system/files/paths.js';
import { imageFacts, rasterSize } from '../images/measure.js';
import type { Size } from '../model.js';
import type { Page, PippFunctions } from '../page.js';

/** The most that every format of a thumbnail can hold, and a bound on memory. */
const MAX_SIDE = 16_383;
const MAX_PIXELS = 50_000_000;

function sizeOf(page: Page, argument: Value): Size {
  const path = page.resolve(argument);
  const recipe = page.recipes.get(path);
  if (recipe && 'width' in recipe) return recipe;
  return (
    page.context.derive(imageFacts, path).size ??
    fail('invalid-image', `${quote(path)} is not an image whose size can be read. Save it as PNG, JPEG or GIF.`)
  );
}

/** Whole pixels. An absent attribute counts as zero. */
function pixels(argument: Value, what: string): number {
  const text = asString(argument);
  const count = text === '' ? 0 : Math.floor(asNumber(argument));
  if (count >= 0 && count <= MAX_SIDE) return count;
  return fail(
    'invalid-argument',
    `The ${what} is ${quote(text)}. Give a number of pixels up to ${MAX_SIDE}, with no unit.`,
  );
}

function bounded({ width, height }: Size): Size {
  if (Math.max(width, height) <= MAX_SIDE && width * height <= MAX_PIXELS) return { width, height };
  return fail(
    'invalid-argument',
    `The image would be ${width} by ${height} pixels, which is too large. Make it smaller.`,
  );
}

function scaled(original: Size, width: number, height: number): Size {
  if (width === 0 && height === 0) {
    fail('invalid-argument', 'A thumbnail needs a size. Give a width, a height or both.');
  }
  return bounded({
    width: width || Math.max(1, Math.floor((original.width * height) / original.height)),
    height: height || Math.max(1, Math.floor((original.height * width) / original.width)),
  });
}

export const IMAGE_FUNCTIONS: PippFunctions = {
  'image-width': { arity: 1, call: (page, _call, path) => sizeOf(page, path).width },

  'image-height': { arity: 1, call: (page, _call, path) => sizeOf(page, path).height },

  'jpeg-comment': {
    arity: 1,
    call(page, _call, argument) {
      const path = page.resolve(argument);
      return page.recipes.has(path) ? '' : page.madeFrom(argument, page.context.derive(imageFacts, path).comment);
    },
  },

  thumbnail: {
    arity: 3,
    call(page, call, path, width, height) {
      const source = page.resolve(path);
      const size = scaled(rasterSize(source, page.context), pixels(width, 'width'), pixels(height, 'height'));
      const name = asString(path).replace(/(?:\.[^./\\]*)?$/, '_thumb$&');
      page.generate(page.resolve(name), { kind: 'thumbnail', source, ...size }, page.locate(call, path));
      return page.madeFrom(path, name);
    },
  },

  gtitle: {
    arity: 5,
    call(page, call, fontPath, height, texturePath, _background, textArgument) {
      const { context } = page;
      const [font, texture, text] = [page.resolve(fontPath), page.resolve(texturePath), asString(textArgument)];
      const emSize = pixels(height, 'height');
      if (emSize === 0) fail('invalid-argument', 'A graphical title needs a height. Give one in pixels.');
      rasterSize(texture, context);
      const ink = page.libraries.lettering.outline({ font, emSize, text }, context);
      const at = page.locate(call, textArgument);
      if (!ink) page.warn('blank-title', `The graphical title ${quote(text)} has nothing to draw. Give it text.`, at);
      const name = `${text.replace(/[^A-Za-z0-9]/gu, '_') || '_'}.png`;
      const size = bounded(ink ?? { width: 1, height: 1 });
      page.generate(joinPath(page.folder, name), { kind: 'title', font, emSize, texture, text, ...size }, at);
      return page.madeFrom(textArgument, name);
    },
  },
};
