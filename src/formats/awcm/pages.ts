import type { Location } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import type { RenderContext } from '../../engine/contract/context.js';
import { valueOf } from '../../languages/html/attributes.js';
import { hashOf } from '../../system/text/hash.js';
import { isSpace, type Page, parsePage, type Token } from './html/parse.js';
import { definesAnchor } from './html/write.js';

export const NO_TITLE = '[[NO TITLE FOUND]]';
export const NO_CONTENT = '[[YOUR CONTENT SHOULD GO HERE]]';

export type ValueCache = Pick<RenderContext, 'remember'>;

/** A name, and the place that gives it. */
export interface Named {
  readonly name: string;
  readonly at: Location;
}

/** What the rest of the site needs to know of a page. */
export interface PageFacts {
  readonly title: string;
  readonly theme?: Named;
  readonly tags: readonly Named[];
  readonly categories: readonly Named[];
  readonly anchors: readonly string[];
}

export function isPage(path: string): boolean {
  return /\.html?$/.test(path);
}

export function isEmpty({ body }: Page): boolean {
  return body.every((token) => token.kind === 'comment' || isSpace(token));
}

/** The theme or template that a page asks for. */
export function choiceOf({ metas, source }: Page, name: 'theme' | 'template'): Named | undefined {
  const given = metas.filter((meta) => meta.isComplete && meta.name === name && meta.value.trim());
  const [first] = given;
  return first && { name: given.map(({ value }) => value.trim()).join(', '), at: locationAt(source, first.offset) };
}

function listOf({ metas, source }: Page, ...wanted: string[]): Named[] {
  return metas
    .filter(({ name, isComplete }) => isComplete && wanted.includes(name))
    .flatMap(({ value, offset }) =>
      value.split(',').map((name) => ({ name: name.trim(), at: locationAt(source, offset) })),
    )
    .filter(({ name }) => name);
}

/** The ids and names that links can lead to. */
export function anchorsIn(tokens: readonly Token[]): Set<string> {
  const anchors = new Set<string>();
  for (const token of tokens) {
    if (token.kind !== 'open') continue;
    for (const attribute of ['id', 'name']) {
      const anchor = definesAnchor(token, attribute) ? valueOf(token, attribute) : undefined;
      if (anchor) anchors.add(anchor);
    }
  }
  return anchors;
}

const hashes = new WeakMap<SourceText, string>();

/** Text made from one page. It is cached by the page's content, so that an unchanged page is not parsed again. */
export async function fromPage(
  context: ValueCache,
  source: SourceText,
  key: unknown,
  compute: (page: Page) => string,
): Promise<string> {
  let hash = hashes.get(source);
  if (hash === undefined) hashes.set(source, (hash = hashOf(source.text)));
  const made = await context.remember([source.path, hash, JSON.stringify(key)], () =>
    Buffer.from(compute(parsePage(source))),
  );
  return made.toString();
}

export async function factsOf(context: ValueCache, source: SourceText): Promise<PageFacts> {
  const json = await fromPage(context, source, 'facts', (page) =>
    JSON.stringify({
      title: page.title ?? NO_TITLE,
      theme: choiceOf(page, 'theme'),
      tags: listOf(page, 'tags'),
      categories: listOf(page, 'category', 'categories'),
      anchors: [...anchorsIn(page.body)],
    } satisfies PageFacts),
  );
  return JSON.parse(json) as PageFacts;
}
