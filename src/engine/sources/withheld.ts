// Keeps private files out of the older formats' sites. Their manuals promise to copy every file, so this is narrower
// than the Markdown format's rule: what git ignores is still published, since it may be an asset that a tool has built.
import ignore from 'ignore';
import { diagnostic, rethrowUnlessDiagnostic } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import { joinPath } from '../../system/files/paths.js';
import { privateKindOf } from '../../system/files/private-files.js';
import type { Copy, PlanContext } from '../contract/format.js';

/** People choose these endings themselves, also for files that they offer, so each counts only beside its original. */
const BACKUP_BY_HAND = /\.(?:bak|bkp|backup|old|save|tmp)$/i;

function kindOf({ source, within }: Copy, context: PlanContext): string | undefined {
  const { checkout } = context;
  const file = {
    size: () => context.stat(source, within).size,
    bytes: () => context.readBytes(source, { within }),
  };
  try {
    const kind = privateKindOf(source, file);
    const isOffered =
      kind === 'a backup' &&
      BACKUP_BY_HAND.test(source) &&
      context.find(source.replace(BACKUP_BY_HAND, ''), within).kind === 'missing';
    if (kind) return isOffered ? undefined : kind;
    const own = joinPath(checkout.prefix, source);
    const target = checkout.realPath(own);
    return target === own ? undefined : privateKindOf(target, file);
  } catch (thrown) {
    // Copying it will report why it cannot be read.
    rethrowUnlessDiagnostic(thrown);
    return undefined;
  }
}

/**
 * The copies that may be published. Each of the others gets a notice. `ownKindOf` names what else the format knows to be
 * private, in words that follow "looks like".
 */
export function withoutPrivateFiles(
  copies: readonly Copy[],
  context: PlanContext,
  ownKindOf?: (copy: Copy) => string | undefined,
): Copy[] {
  // Under --safe the settings may be a stranger's, who must not be able to ask for a runner's credentials.
  const isSafeMode = context.setting('safe');
  const patterns = isSafeMode ? undefined : context.setting('site')?.include;
  const included = patterns && ignore({ ignoreCase: false, allowRelativePaths: true }).add(patterns);
  return copies.filter((copy) => {
    const { source } = copy;
    const kind = included?.ignores(source) ? undefined : (ownKindOf?.(copy) ?? kindOf(copy, context));
    if (kind === undefined) return true;
    const way = `list it in site.include${isSafeMode ? ' and build without --safe' : ''}`;
    const message = `${quote(source)} looks like ${kind}, so it is not published. To publish it, ${way}.`;
    context.report(diagnostic('withheld-file', message, { file: source }, { subject: source }));
    return false;
  });
}
