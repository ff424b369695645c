import { diagnostic, fail } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import type { RenderContext } from '../../engine/contract/context.js';
import type { Rendered } from '../../engine/contract/format.js';
import { findTagsAndCode, withAdditions } from './additions.js';
import { type Node, placeOf } from './nodes.js';
import { IdResolver } from './resolve.js';
import { BODY, HEAD } from './rows.js';
import { type OutputJob, type BuildPlan, tablesOf, type Usage } from './build-plan.js';
import { HtmlWriter } from './write.js';

/** The nodes that an output starts from. A fault here has no place, so the engine puts it on the build row. */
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
  const { tags, code } = needsTags ? findTagsAndCode(html.text) : { tags: [], code: [] };
  const unresolved = writer.unresolved.filter(
    ([, offset]) => !code.some(({ start, end }) => start <= offset && offset < end),
  );
  for (const [{ id, position, chain, misspelt }] of unresolved) {
    if (misspelt !== undefined) {
      const message = `${quote(misspelt)} is not a magic marker, so it is published as it stands. Did you mean !=!${id}?`;
      context.report(diagnostic('misspelt-name', message, placeOf(position), { chain, subject: misspelt }));
      continue;
    }
    const message = `The magic marker names ${quote(id)}, which has no row.${resolver.adviceFor(id)}`;
    context.report(diagnostic('unknown-element', message, placeOf(position), { chain, subject: id }));
  }

  const content = withAdditions(html, tags, tables, context.textOptions);
  return {
    outputs: [{ path: job.output, content, partial: !isPage, definitions: writer.definitions }],
    summary: {
      elements: [...resolver.usedElements],
      reached: [...resolver.reached],
      ids: tags.map(({ id }) => id),
      isComplete: resolver.isComplete && unresolved.length === 0,
    },
  };
}
