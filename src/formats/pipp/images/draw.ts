import type Sharp from 'sharp';
import { fail } from '../../../diagnostics/diagnostic.js';
import { quote } from '../../../diagnostics/suggest.js';
import { hashOf } from '../../../system/text/hash.js';
import type { PageContext, Size, Thumbnail, Title } from '../model.js';
import { inWorkspace } from '../paths.js';

const RGBA = 4;

async function loadSharp(): Promise<typeof Sharp> {
  try {
    return (await import('sharp')).default;
  } catch {
    return fail(
      'sharp-unavailable',
      'Thumbnails and graphical titles need the package sharp, which is missing or does not run here. ' +
        'Install Pagekiln with its optional dependencies: npm install --include=optional.',
    );
  }
}

/** `source` is the image to blame if sharp refuses the work. */
async function withSharp(source: string, work: (sharp: typeof Sharp) => Promise<Buffer>): Promise<Buffer> {
  const sharp = await loadSharp();
  try {
    return await work(sharp);
  } catch (thrown) {
    const [reason = ''] = (thrown instanceof Error ? thrown.message : '').split('\n');
    return fail('invalid-image', `${quote(source)} cannot be decoded: ${quote(reason)}. Save it again.`);
  }
}

/** Old cameras and editors write files that decoders warn about, and show all the same. */
const TOLERANT = { failOn: 'error' } as const;

export function drawThumbnail({ source, width, height }: Thumbnail, context: PageContext): Promise<Buffer> {
  const bytes = context.readBytes(source, inWorkspace(context));
  return context.remember(['thumbnail', hashOf(bytes), width, height], () =>
    withSharp(source, (sharp) => sharp(bytes, TOLERANT).resize(width, height, { fit: 'fill' }).toBuffer()),
  );
}

/** Tiles a texture over a mask from its top left corner. The mask keeps its alpha. */
function paint(mask: Buffer, { width, height }: Size, texture: Buffer, tile: Size): Buffer {
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++, to += RGBA) {
      const from = ((y % tile.height) * tile.width + (x % tile.width)) * RGBA;
      const alpha = Math.round((mask.readUInt8(to + 3) * texture.readUInt8(from + 3)) / 255);
      if (alpha > 0) mask.writeUIntBE(texture.readUIntBE(from, 3), to, 3);
      mask[to + 3] = alpha;
    }
  }
  return mask;
}

export async function drawTitle(title: Title, context: PageContext): Promise<Buffer> {
  const { width, height } = title;
  const svg = (await import('./lettering.js')).outline(title, context)?.svg();
  const bytes = context.readBytes(title.texture, inWorkspace(context));
  return context.remember(['title', svg ?? '', hashOf(bytes)], () =>
    withSharp(title.texture, async (sharp) => {
      const mask = svg ? await sharp(Buffer.from(svg)).ensureAlpha().raw().toBuffer() : Buffer.alloc(RGBA);
      const texture = sharp(bytes, TOLERANT).toColourspace('srgb').ensureAlpha().raw();
      const { data, info } = await texture.toBuffer({ resolveWithObject: true });
      return sharp(paint(mask, title, data, info), { raw: { width, height, channels: RGBA } })
        .png()
        .toBuffer();
    }),
  );
}
