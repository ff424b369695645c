// The Markdown format: any folder of `.md` and `.html` files, read as GitHub reads it. This folder decides which files
// are pages and what keys they have. site/ does the rest.
import { META_FOLDER } from '../../engine/contract/components.js';
import type { Context } from '../../engine/contract/context.js';
import type { Copy } from '../../engine/contract/format.js';
import { SYNTAX, VAULT_SYNTAX } from '../../languages/markdown/syntax/index.js';
import { hasDraftFrontMatter } from '../../site/data/front-matter.js';
import { themedFormat } from '../../site/format.js';
import { isDraft } from '../../site/sources/drafts.js';
import { GitIgnore } from '../../site/sources/gitignore.js';
import { DATA_FOLDER, LAYOUT_FOLDER } from '../../site/sources/names.js';
import { peekText } from '../../site/sources/peek.js';
import { Privacy } from '../../site/sources/privacy.js';
import { joinPath } from '../../system/files/paths.js';
import { clonesOf } from './clones.js';
import { findFiles } from './files.js';
import { MetaFields } from './meta-fields.js';
import { isPageFile, readPages } from './pages.js';

const IN_DRAFTS_FOLDER = /(?:^|\/)_drafts?\//i;
/** Other generators make pages of these. Here they are copied, with all their text. */
const FOREIGN_PAGE = /\.(?:mdx|mdoc|mdown|mkdn?|[rq]md|adoc|asciidoc|rst|org|textile|njk|liquid)$/i;

/** The drafts that are known without reading them as pages. A fault in one of these does not stop the build. */
function isDraftFile({ source }: Copy, meta: MetaFields, context: Context): boolean {
  if (IN_DRAFTS_FOLDER.test(source)) return true;
  if (isPageFile(source)) return false;
  if (isDraft(meta.ofCopy(source), context)) return true;
  return FOREIGN_PAGE.test(source) && hasDraftFrontMatter(peekText(source, context));
}

/** Every file that a template can read, apart from the pages. `fragment()` takes a `.crl` file from any folder. */
function templateInputs(context: Context): string[] {
  const inFolders = [LAYOUT_FOLDER, DATA_FOLDER, META_FOLDER].flatMap((folder) =>
    context.walk(folder, context.workspace),
  );
  return [...inFolders, ...context.walk('').filter(({ path }) => /\.crl$/i.test(path))].map(({ path }) => path);
}

export const format = themedFormat({
  syntax: SYNTAX,
  vaultSyntax: VAULT_SYNTAX,
  async read(context) {
    const gitIgnore = new GitIgnore(context, context.checkout);
    const privacy = new Privacy(context, gitIgnore);
    const { files, metaFiles, ...rest } = findFiles(context, gitIgnore, privacy);
    if (context.setting('safe')) {
      for (const path of [...metaFiles, ...templateInputs(context)]) privacy.refuseAsInput(path);
    }
    const meta = new MetaFields(context, metaFiles);
    meta.reportUnmatched((path) => gitIgnore.ignores(joinPath(context.checkout.prefix, path), false));

    const drafts = new Set(
      context.setting('site')?.drafts ? [] : files.filter((file) => isDraftFile(file, meta, context)),
    );
    const wanted = files.filter((file) => !drafts.has(file));
    const { sources, unmade } = await readPages(
      wanted.filter(({ path }) => isPageFile(path)),
      meta,
      context,
    );
    // A fault in a clone ends the plan, since every link to one of its pages would seem broken on top of it.
    const pages = sources.flatMap((source) => {
      const clone = source.fields.get('clone');
      return clone ? clonesOf(source, clone, context) : [source];
    });
    return {
      ...rest,
      pages,
      unmade,
      copies: wanted.filter(({ path }) => !isPageFile(path)),
      drafts: Array.from(drafts, ({ source }) => source),
      isReadOnGitHub: true,
      fieldsOfFolder: (folder) => meta.ofFolder(folder),
    };
  },
});
