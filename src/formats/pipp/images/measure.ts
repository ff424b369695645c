import { imageSize } from 'image-size';
import { fail } from '../../../diagnostics/diagnostic.js';
import { quote } from '../../../diagnostics/suggest.js';
import type { Derivation } from '../../../engine/contract/context.js';
import type { PageContext, Size } from '../model.js';
import { inWorkspace } from '../paths.js';

/** What sharp both reads and writes, as image-size names them. */
const SCALABLE = ['jpg', 'png', 'gif', 'webp', 'tiff', 'avif'];
const JPEG = { marker: 0xff, start: 0xd8, scan: 0xda, end: 0xd9, comment: 0xfe };

interface ImageFacts {
  /** Absent for a file that is no image. */
  readonly size?: Size;
  readonly type?: string;
  readonly comment: string;
}

/** The first comment segment ahead of the image data. */
function jpegComment(bytes: Buffer): string {
  if (bytes[0] !== JPEG.marker || bytes[1] !== JPEG.start) return '';
  for (let offset = 2; offset + 4 <= bytes.length && bytes[offset] === JPEG.marker;) {
    const kind = bytes[offset + 1];
    if (kind === JPEG.scan || kind === JPEG.end) break;
    // A marker may be padded with more of its first byte.
    const end = kind === JPEG.marker ? offset + 1 : offset + 2 + bytes.readUInt16BE(offset + 2);
    if (kind === JPEG.comment) return bytes.toString('latin1', offset + 4, end).replace(/\0+$/, '');
    offset = end;
  }
  return '';
}

function measure(bytes: Buffer): Pick<ImageFacts, 'size' | 'type'> {
  try {
    const { width, height, type } = imageSize(bytes);
    return width > 0 && height > 0 ? { size: { width, height }, type } : {};
  } catch {
    return {};
  }
}

/** A page depends on these, and not on the pixels. */
export const imageFacts: Derivation<unknown, [path: string], ImageFacts> = {
  name: 'image-facts',
  compute(_shared, context, path) {
    const bytes = context.readBytes(path, inWorkspace(context));
    return { ...measure(bytes), comment: jpegComment(bytes) };
  },
  describe: () => 'the size and comment of an image',
};

/** The size of an image whose pixels are going to be needed. */
export function rasterSize(path: string, context: PageContext): Size {
  const { size, type = '' } = context.derive(imageFacts, path);
  if (size && SCALABLE.includes(type)) return size;
  return fail('invalid-image', `${quote(path)} is not a JPEG, PNG, GIF, WebP, TIFF or AVIF image. Save it as one.`);
}
