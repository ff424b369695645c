// HTMX and Alpine rows add their attributes to the finished HTML, so that they also reach elements written in templates.
import { type MappedText, TextBuilder, type TextOptions } from '../../diagnostics/mapped-text.js';
import { valueOf } from '../../languages/html/attributes.js';
import { readTags } from '../../languages/html/tags.js';
import type { Tables } from './build-plan.js';
import { withoutRepeats, writeAttribute } from './write.js';

interface Range {
  readonly start: number;
  readonly end: number;
}

interface TagWithId {
  readonly id: string;
  /** In the order in which they are written. */
  readonly attributes: readonly (Range & { readonly name: string })[];
}

/** The start tags that have an id, and the ranges that are a script or an attribute. */
export function findTagsAndCode(html: string): { tags: TagWithId[]; code: Range[] } {
  const tags: TagWithId[] = [];
  const code: Range[] = [];
  let attributes: TagWithId['attributes'][number][] = [];
  let script: { start: number; end: number } | undefined;
  readTags(html, 'html', {
    onAttribute(name, start, end) {
      attributes.push({ name, start, end });
      code.push({ start, end });
    },
    onStartTag(tag, end) {
      const id = valueOf(tag, 'id');
      if (id !== undefined) tags.push({ id, attributes });
      attributes = [];
      if (tag.name === 'script') code.push((script = { start: end, end: html.length }));
    },
    onEndTag(name, start) {
      if (name !== 'script' || !script) return;
      script.end = start;
      script = undefined;
    },
  });
  return { tags, code };
}

/** An attribute that the tag already has is replaced where it stands. The others follow its last one. */
export function withAdditions(
  html: MappedText,
  tags: readonly TagWithId[],
  { additions }: Tables,
  options: TextOptions,
): MappedText {
  const result = new TextBuilder(options);
  let done = 0;
  for (const { id, attributes } of tags) {
    const added = withoutRepeats(additions.flatMap((table) => table.rows.get(id)?.attributes ?? []));
    for (const { name, start, end } of attributes) {
      const replacement = added.get(name);
      if (!replacement) continue;
      added.delete(name);
      result.append(html, done, start);
      writeAttribute(replacement, result);
      done = end;
    }
    if (added.size === 0) continue;
    const end = attributes.at(-1)?.end ?? done;
    result.append(html, done, end);
    done = end;
    for (const attribute of added.values()) {
      result.plain(' ');
      writeAttribute(attribute, result);
    }
  }
  result.append(html, done);
  return result.finish();
}
