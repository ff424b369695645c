// Names a site whose settings do not. The name of the source folder is never used, since it differs between checkouts.
import type { PlanContext } from '../../engine/contract/format.js';
import { baseName } from '../../system/files/paths.js';
import { entriesOf, textOf } from '../data/fields.js';
import { repositoryOf } from '../links/targets.js';
import type { Page } from '../model.js';

/** These name a page, and would fit any site. */
const NO_NAME = /^[^\p{L}\d]*(?:home|home ?page|index|read ?me)(?:\.md|\.html)?[^\p{L}\d]*$|^$/iu;
/** These serve only if nothing better is known. */
const WEAK_NAME = /^(?:introduction|overview|welcome|summary|preface|foreword)!?$/i;
/** The settings of Jekyll and of mdBook, which keeps its pages one folder further down. */
const OTHER_SETTINGS = [
  ['_config.yml', /^title:[ \t]*(?:"([^"\\\n]+)"|'([^'\n]+)'|([^\s"'>|&*#[{].*?))[ \t]*(?:[ \t]#.*)?$/m],
  ['../book.toml', /^title *= *(?:"([^"\\\n]+)"|'([^'\n]+)')/m],
] as const;

function nameInOtherSettings(context: PlanContext): string | undefined {
  for (const [path, pattern] of OTHER_SETTINGS) {
    if (context.find(path, context.workspace).kind !== 'file') continue;
    const match = pattern.exec(context.readBytes(path, { within: context.workspace }).toString());
    if (match) return match[1] ?? match[2] ?? match[3];
  }
  return undefined;
}

/** `homes` are the home pages of the site's languages. `fallback` is a word such as "Documentation". */
export function siteNameOf(homes: readonly Page[], fallback: string, context: PlanContext): string {
  const given = context.setting('site')?.title;
  if (given !== undefined) return given;
  const isName = (name: string | undefined): name is string => name !== undefined && !NO_NAME.test(name);
  // A home page of VitePress has the site's name in its `hero`.
  const title = homes
    .filter(({ language }) => language === homes[0]?.language)
    .flatMap((home) => [home.title, textOf(entriesOf(home.fields.get('hero'))?.get('name'))])
    .find(isName);
  if (title !== undefined && !WEAK_NAME.test(title)) return title;
  return [nameInOtherSettings(context), baseName(repositoryOf(context, context) ?? ''), title].find(isName) ?? fallback;
}
