import ignore from 'ignore';
import { fail, type Location } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import { Checkout } from '../../system/files/checkout.js';
import { joinPath, realPath, relativePath } from '../../system/files/paths.js';
import { privateKindOf } from '../../system/files/private-files.js';
import type { Project } from '../project.js';

/** Under `--safe`, throws if a file that a page is about to include is private, or leads to a private one. */
export function refusePrivateRead(file: string, { files, settings }: Project, at: Location | undefined): void {
  if (!settings.safe) return;
  const real = relativePath(files.root, realPath(files.absolute(file)));
  const content = { size: () => files.stat(file, files.workspace).size, bytes: () => files.bytes(file) };
  const kind = privateKindOf(real, content);
  if (kind === undefined || (kind === 'a backup' && real === file)) return;
  // The settings may be a stranger's, so they can open only what that stranger already has.
  if (
    ignore({ allowRelativePaths: true })
      .add(settings.site?.include ?? [])
      .ignores(file)
  ) {
    const checkout = new Checkout(files.root);
    if (checkout.isRepository ? checkout.isTracked(joinPath(checkout.prefix, real)) : real === file) return;
  }
  const message = `${quote(real)} looks like ${kind}, which --safe does not let a page read. Build without --safe if you trust the project.`;
  fail('refused-by-safe', message, at);
}
