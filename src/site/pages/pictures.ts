// Gives the pictures of a page's text their width and height, so that the text does not jump as they arrive, and has
// those below the first screen load only when the reader comes near them.
import { imageSize } from 'image-size';
import { applyEdits, type Edit } from '../../diagnostics/edits.js';
import type { MappedText } from '../../diagnostics/mapped-text.js';
import type { Derivation, RenderContext } from '../../engine/contract/context.js';
import { type Tag, valueOf } from '../../languages/html/attributes.js';
import { readTags, type TagListener } from '../../languages/html/tags.js';
import { percentDecode } from '../../languages/html/text.js';
import { SIZED_ATTRIBUTE } from '../../steps/content-files.js';
import { joinPath, parentPath } from '../../system/files/paths.js';
import { HAS_SCHEME_OR_HOST, type Links } from '../links/links.js';
import type { SiteModel } from '../model.js';

interface Size {
  readonly width: number;
  readonly height: number;
}

const PICTURE_FILE = /\.(?:a?png|jpe?g|gif|webp|avif|bmp|svg)$/i;
/** From this EXIF orientation on, a picture lies on its side. */
const FIRST_SIDEWAYS = 5;
const HEADER_BYTES = 4096;

/** An SVG with only a `viewBox`, or with percentages, has no size: a browser fits it to the room that it has. */
function hasOwnSize(svg: Buffer): boolean {
  const root = /<svg\s[^>]*>/.exec(svg.toString('latin1', 0, HEADER_BYTES))?.[0] ?? '';
  return ['width', 'height'].every((name) => new RegExp(`\\s${name}=["'][\\d.]+(?:px|pt|in|cm|mm)?["']`).test(root));
}

function measure(bytes: Buffer): Size | null {
  const { width, height, type, orientation = 1 } = imageSize(bytes);
  if (!(width > 0 && height > 0) || (type === 'svg' && !hasOwnSize(bytes))) return null;
  // AVIF keeps its rotation in this box, which image-size does not read.
  if (type === 'avif' && bytes.subarray(0, HEADER_BYTES).includes('irot')) return null;
  return orientation >= FIRST_SIDEWAYS ? { width: height, height: width } : { width, height };
}

/** The size at which a browser shows a picture of the repository. A page depends on that, and not on the pixels. */
export const pictureSize: Derivation<SiteModel, [source: string], Size | null> = {
  name: 'picture size',
  compute(_, context, source) {
    if (context.find(source, context.workspace).kind !== 'file') return null;
    try {
      return measure(context.readBytes(source, { within: context.workspace }));
    } catch {
      // A file that is missing or cannot be read is reported where it is linked or copied.
      return null;
    }
  },
  describe: (source) => `the size of the picture ${source}`,
};

/** In pixels: a rough model of the theme on a desktop, which only has to tell the first screen from the rest. */
const LAYOUT = { screen: 1000, column: 720, line: 27, charactersPerLine: 90, unknownPicture: 100 };
const ENDS_LINE = /^(?:p|li|tr|h[1-6]|pre|summary)$/;

const pixelsOf = (value: string): number => (/^\s*\d+(?:\.\d+)?(?:px)?\s*$/.test(value) ? parseFloat(value) : NaN);

/** The size that keeps a picture's shape and what the author has given. Undefined for a percentage or the like. */
function scaled(natural: Size, tag: Tag): Size | undefined {
  const [width, height] = [valueOf(tag, 'width'), valueOf(tag, 'height')];
  let scale = 1;
  if (width !== undefined) scale = pixelsOf(width) / natural.width;
  else if (height !== undefined) scale = pixelsOf(height) / natural.height;
  const times = (length: number): number => Math.max(1, Math.round(length * scale));
  return scale > 0 ? { width: times(natural.width), height: times(natural.height) } : undefined;
}

class PictureListener implements TagListener {
  readonly edits: Edit[] = [];
  /** How far down the page the text has come. */
  #top = 0;
  #isInPicture = false;

  constructor(
    private readonly html: string,
    private readonly sizeOf: (url: string) => Size | null,
  ) {}

  onText(start: number, end: number): void {
    const lineBreaks = end - start > 1 ? this.html.slice(start, end).split('\n').length - 1 : 0;
    this.#top += LAYOUT.line * Math.max(lineBreaks, (end - start) / LAYOUT.charactersPerLine);
  }

  onEndTag(name: string): void {
    if (name === 'picture') this.#isInPicture = false;
    if (ENDS_LINE.test(name)) this.#top += LAYOUT.line;
  }

  onStartTag(tag: Tag, end: number): void {
    if (tag.name === 'picture') this.#isInPicture = true;
    const url = tag.name === 'img' ? valueOf(tag, 'src') : undefined;
    if (url === undefined) return;
    const has = (name: string): boolean => tag.attributes.has(name);
    // The browser may choose another file, or the author's style may set one side and leave the other to follow.
    const isLeftAlone = this.#isInPicture || ['srcset', 'style', 'class'].some(has);
    const natural = isLeftAlone ? null : this.sizeOf(url);
    const size = natural && scaled(natural, tag);

    let text = '';
    if (size && !has('width')) text += ` width="${size.width}"`;
    if (size && !has('height')) text += ` height="${size.height}"`;
    if (text !== '') text += ` ${SIZED_ATTRIBUTE}`;
    if (this.#top > LAYOUT.screen && !has('loading') && !has('fetchpriority')) text += ' loading="lazy"';
    // A slash before the bracket closes the tag, unless it ends a value without quotes.
    const at = end - (/["'\s]\/>$/.test(this.html.slice(end - 3, end)) ? 2 : 1);
    if (text !== '') this.edits.push({ from: at, to: at, text });
    this.#top += size ? size.height * Math.min(1, LAYOUT.column / size.width) : LAYOUT.unknownPicture;
  }
}

/** `html` is the text of the page at the output path `page`, whose URLs `links` has rewritten already. */
export function withPictureAttributes(
  html: MappedText,
  page: string,
  links: Links,
  context: RenderContext<SiteModel>,
): MappedText {
  if (!/<img\s/i.test(html.text)) return html;
  const listener = new PictureListener(html.text, (url) => {
    const [, name = '', fragment] = /^([^?#]*)[^#]*(?:#(.+))?/.exec(url) ?? [];
    // A fragment may choose a part of an SVG. GitHub's two only say in which colour scheme the picture shows.
    const isPart = fragment !== undefined && !fragment.startsWith('gh-');
    if (isPart || HAS_SCHEME_OR_HOST.test(url) || name.startsWith('/') || !PICTURE_FILE.test(name)) return null;
    const path = joinPath(parentPath(page), percentDecode(name));
    const source = links.borrowed.find((copy) => copy.path === path)?.source;
    // What lies above the top of this site belongs to another project.
    return source === undefined && path.startsWith('../') ? null : context.derive(pictureSize, source ?? path);
  });
  readTags(html.text, 'html', listener);
  return listener.edits.length > 0 ? applyEdits(html, listener.edits, context.textOptions.tracing) : html;
}
