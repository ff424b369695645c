// Whether a project is a vault of Obsidian or Foam, and which file a name in a wiki link stands for there.
import type { Context, Derivation } from '../../engine/contract/context.js';
import type { Outline } from '../../languages/html/outline.js';
import { MARKDOWN_FILE } from '../../languages/markdown/file-name.js';
import { baseName, fromTop, joinPath, parentPath } from '../../system/files/paths.js';
import { addTo } from '../../system/multimap.js';
import { itemsOf, textOf } from '../data/fields.js';
import type { Page, SiteModel } from '../model.js';
import { isAtOrBelow } from '../sources/names.js';
import { peekText } from '../sources/peek.js';

const VAULT_SIGNS = ['.obsidian', '.foam', '.vscode/foam.json'];
/** Foam is an extension of VS Code, so a workspace recommends it or has settings for it. */
const EDITOR_FILES = ['.vscode/extensions.json', '.vscode/settings.json'];

function hasVaultSign(folder: string, context: Context): boolean {
  return (
    VAULT_SIGNS.some((sign) =>
      /^(?:file|folder)$/.test(context.find(joinPath(folder, sign), context.workspace).kind),
    ) || EDITOR_FILES.some((file) => /^(?![ \t]*\/\/).*"foam\./m.test(peekText(joinPath(folder, file), context)))
  );
}

/** The vault may start above the source folder. `prefix` is that folder's path in the repository. */
export function isVault(prefix: string, context: Context): boolean {
  const folders = ['', ...prefix.split('/').filter(Boolean)].map((_, depth) => '../'.repeat(depth));
  return context.setting('site')?.wikiLinks ?? folders.some((folder) => hasVaultSign(folder, context));
}

export const readsAsVault: Derivation<SiteModel, [], boolean> = {
  name: 'reads as vault',
  compute: ({ checkout }, context) => isVault(checkout.prefix, context),
};

/** Names match in any letter case, and a note's with or without its extension. */
function keyOf(path: string): string {
  return path.normalize().toLowerCase().replace(MARKDOWN_FILE, '');
}

function aliasesOf({ fields }: Page): string[] {
  return ['aliases', 'alias'].flatMap((key) => {
    const field = fields.get(key);
    return itemsOf(field)?.flatMap((item) => textOf(item) ?? []) ?? textOf(field)?.split(',') ?? [];
  });
}

/** The files of a site by name. Drafts and private files are among them, so that a link to one is reported as such. */
class NameIndex {
  readonly #byName = new Map<string, string[]>();
  readonly #byAlias = new Map<string, string[]>();
  readonly #prefix: string;

  constructor({ bySource, copies, copiesOfDrafts, drafts, privateFiles, unmade, checkout }: SiteModel) {
    this.#prefix = checkout.prefix;
    const files = [...bySource.keys(), ...unmade.keys(), ...copies, ...copiesOfDrafts, ...drafts, ...privateFiles];
    for (const file of new Set(files)) addTo(this.#byName, keyOf(baseName(file)), file);
    for (const [file, page] of bySource) {
      for (const alias of aliasesOf(page)) addTo(this.#byAlias, keyOf(alias.trim()), file);
    }
  }

  /** `folder` holds the note that links. Foam lets a folder's name stand for its index. */
  find(name: string, folder: string): string | undefined {
    return (
      this.#byPath(name, folder) ??
      closest(this.#byAlias.get(keyOf(name)) ?? [], folder) ??
      this.#byPath(`${name.replace(/\/$/, '')}/index`, folder) ??
      this.#byPath(`${name.replace(/\/$/, '')}/readme`, folder)
    );
  }

  #byPath(name: string, folder: string): string | undefined {
    const named = this.#byName.get(keyOf(baseName(name))) ?? [];
    const at = (path: string): string | undefined => named.find((file) => keyOf(file) === keyOf(path));
    if (/^\.\.?\//.test(name)) return at(joinPath(folder, name));
    const end = `/${keyOf(fromTop(name))}`;
    const inRepository = (file: string): string => `/${keyOf(joinPath(this.#prefix, file))}`;
    if (name.startsWith('/')) return at(fromTop(name)) ?? named.find((file) => inRepository(file) === end);
    return (
      at(name) ??
      closest(
        named.filter((file) => inRepository(file).endsWith(end)),
        folder,
      )
    );
  }
}

/** Of several files, one in or below the linking note's folder wins, and then the one with the shortest path. */
function closest(files: readonly string[], folder: string): string | undefined {
  const isFar = (file: string): number => Number(!isAtOrBelow(folder, file));
  const depth = (file: string): number => file.split('/').length;
  return files.toSorted((a, b) => isFar(a) - isFar(b) || depth(a) - depth(b) || (a < b ? -1 : 1))[0];
}

const indexes = new WeakMap<SiteModel, NameIndex>();

/** Obsidian drops punctuation from a heading when it links to it, so only letters and digits are compared. */
function idIn({ ids, headings }: Outline, wanted: string): string {
  const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  if (wanted.startsWith('^') || ids.some(([id]) => id === wanted)) return wanted;
  return headings.find(({ title }) => letters(title) === letters(wanted))?.id ?? wanted;
}

export interface WikiTarget {
  /** From the source folder. */
  readonly file: string;
  readonly id: string;
  /** How to read the file, if it is a published note whose text another can show. */
  readonly note?: { readonly within: string; readonly start: number };
}

/** What a wiki link in the file `from` leads to. An empty name is that file itself, and an empty id its top. */
export const wikiTarget: Derivation<SiteModel, [from: string, name: string, id: string], WikiTarget | undefined> = {
  name: 'wiki target',
  compute(site, _, from, name, id) {
    const index = indexes.get(site) ?? new NameIndex(site);
    indexes.set(site, index);
    const file = name === '' ? from : index.find(name, parentPath(from));
    if (file === undefined) return undefined;
    const { body, document } = site.bySource.get(file) ?? {};
    return {
      file,
      id: id !== '' && document ? idIn(document.details.outline, id) : id,
      note: body && document && !body.isTemplate ? { within: body.within, start: body.start } : undefined,
    };
  },
  describe: (_, name) => `where the link to [[${name}]] leads`,
  sources: () => [],
};
