// The site's logo, and the picture in the preview of a shared link.
import { diagnostic } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Derivation, RenderContext } from '../../engine/contract/context.js';
import { percentDecode } from '../../languages/html/text.js';
import { SETTINGS_FILE } from '../../settings/settings.js';
import { joinPath, parentPath } from '../../system/files/paths.js';
import { addressOf } from '../../steps/addresses.js';
import { target } from '../links/targets.js';
import type { SiteModel } from '../model.js';

const LOGO_FOLDERS = ['', 'assets', 'images', 'img', 'assets/images', 'assets/img', 'static', 'static/img', 'public'];
const LOGOS = LOGO_FOLDERS.flatMap((folder) =>
  ['svg', 'png', 'webp', 'jpg'].map((extension) => joinPath(folder, `logo.${extension}`)),
);

/** The logo as a path or URL, and the file beside it that is meant for a dark page, such as `logo-dark.svg`. */
export const logos: Derivation<SiteModel, [], { light?: string; dark?: string }> = {
  name: 'logos',
  compute({ copies }, context) {
    const light = context.setting('site')?.logo ?? LOGOS.find((path) => copies.has(path));
    if (!light) return {};
    const dark = light.replace(/^\.?\//, '').replace(/(?:-light)?(\.\w+)?$/, '-dark$1');
    return { light, dark: copies.has(dark) ? dark : undefined };
  },
  describe: () => "the site's logo",
};

/** Those who show a preview need a full URL, so a file of the site has none until the site's host is known. */
function addressOfPicture(
  written: string,
  folder: string,
  context: RenderContext<SiteModel>,
): string | undefined | null {
  if (/^https?:\/\//i.test(written)) return written;
  const name = percentDecode(written);
  for (const path of name.startsWith('/') ? [name] : [joinPath(folder, name), name]) {
    const found = context.derive(target, path, 'embed');
    if (found.kind === 'file') return addressOf(found.path, context) ?? null;
  }
  return undefined;
}

/**
 * The full URL of a page's `image`, or else of the site's. Other generators and users' layouts give that key meanings of
 * their own, so a value that names no file is passed over in silence.
 */
export function shareImage(own: unknown, source: string, context: RenderContext<SiteModel>): string | null {
  const ofPage = typeof own === 'string' && own ? addressOfPicture(own, parentPath(source), context) : undefined;
  const written = context.setting('site')?.image;
  if (ofPage !== undefined || written === undefined) return ofPage ?? null;
  const ofSite = addressOfPicture(written, '', context);
  if (ofSite === undefined) {
    const message = `site.image is ${quote(written)}, which is no file of the site. Name one from the top of the source folder.`;
    context.report(diagnostic('ignored-value', message, { file: SETTINGS_FILE }, { subject: written }));
  }
  return ofSite ?? null;
}
