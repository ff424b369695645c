import { diagnostic, fail } from '../../diagnostics/diagnostic.js';
import { type MappedText, TextBuilder, type TextOptions } from '../../diagnostics/mapped-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { RenderContext } from '../../engine/contract/context.js';
import type { Rendered } from '../../engine/contract/format.js';
import { type Node, placeOf } from './nodes.js';
import { IdResolver } from './resolve.js';
import { BODY, HEAD } from './rows.js';
import { type OutputJob, type BuildPlan, type Tables, tablesOf, type Usage } from './build-plan.js';
import { scanStartTags, type StartTag } from './start-tags.js';
import { withoutRepeats, writeAttribute, HtmlWriter } from './write.js';

/** A fault without a place is put on the build row by the engine. */
function rootsOf({ fragment, tree }: OutputJob, resolver: IdResolver): Node[] {
  const { rows } = resolver.tables.tree;
  const lacking = [HEAD, BODY].filter((id) => !rows.has(id) && !resolver.tables.tree.mayLack(id));
  if (fragment === undefined && lacking.length > 0) {
    const needed = lacking.map((id) => `${id},[…] for <${id === HEAD ? 'head' : 'body'}>`).join(' and ');
    fail(
      'missing-root-row',
      `A page needs the row ${needed} in ${tree.path}. Add it, or make this output a fragment with ";id".`,
    );
  }
  return (fragment === undefined ? [HEAD, BODY] : [fragment]).map(
    (id) =>
      resolver.resolve(id, undefined) ??
      fail('unknown-element', `The fragment's root ${quote(id)} has no row.${resolver.adviceFor(id)}`),
  );
}

/** Adds the HTMX and Alpine attributes to every start tag that has their id, wherever it was written. */
function withAdditions(
  html: MappedText,
  tags: readonly StartTag[],
  { additions }: Tables,
  options: TextOptions,
): MappedText {
  const result = new TextBuilder(options);
  let done = 0;
  for (const tag of tags) {
    const added = withoutRepeats(additions.flatMap((table) => table.rows.get(tag.id)?.attributes ?? []));
    for (const [name, { start, end }] of tag.attributes) {
      const replacement = added.get(name);
      if (!replacement) continue;
      added.delete(name);
      result.append(html, done, start);
      writeAttribute(replacement, result);
      done = end;
    }
    if (added.size === 0) continue;
    result.append(html, done, tag.end);
    done = tag.end;
    for (const attribute of added.values()) {
      result.plain(' ');
      writeAttribute(attribute, result);
    }
  }
  result.append(html, done);
  return result.finish();
}

export function render(job: OutputJob, context: RenderContext<BuildPlan>): Rendered<Usage> {
  const tables = tablesOf(job, context);
  const resolver = new IdResolver(tables, context);
  const roots = rootsOf(job, resolver);
  const isPage = job.fragment === undefined;

  const writer = new HtmlWriter(resolver.uses, context.textOptions);
  if (isPage) writer.html.plain('<!DOCTYPE html>\n<html>\n');
  writer.write({ kind: 'group', nodes: roots, lines: true });
  writer.html.plain(isPage ? '\n</html>\n' : '\n');
  const html = writer.html.finish();

  const needsTags = tables.additions.length > 0 || writer.unresolved.length > 0;
  const { tags, code } = needsTags ? scanStartTags(html.text) : { tags: [], code: [] };
  const unresolved = writer.unresolved.filter(
    ([, offset]) => !code.some(({ start, end }) => start <= offset && offset < end),
  );
  for (const [{ id, position, chain }] of unresolved) {
    const message = `The magic marker names ${quote(id)}, which has no row.${resolver.adviceFor(id)}`;
    context.report(diagnostic('unknown-element', message, placeOf(position), { chain, subject: id }));
  }

  const content = withAdditions(html, tags, tables, context.textOptions);
  return {
    outputs: [{ path: job.output, content, partial: !isPage, definitions: writer.definitions }],
    summary: {
      elements: [...resolver.usedElements],
      ids: tags.map(({ id }) => id),
      isComplete: resolver.isComplete && unresolved.length === 0,
    },
  };
}
