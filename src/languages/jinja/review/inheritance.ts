// A template that extends another shows only the blocks that its parents ask for. Jinja drops all else in silence.
import { diagnostic } from '../../../diagnostics/diagnostic.js';
import type { SourceText } from '../../../diagnostics/source-text.js';
import { didYouMean, quote } from '../../../diagnostics/suggest.js';
import { locate } from '../runtime/position.js';
import type { Render } from '../runtime/render.js';
import type { Template } from '../runtime/scope.js';
import type { Statement } from '../syntax/tree.js';
import type { SuspicionSink } from './names.js';
import { findResemblance } from './spelling.js';

const BLANK = /(?:\s|<!--[^]*?-->)*/y;

/** The offset of the first thing that the statements would show, apart from blocks and HTML comments. */
function firstOutput(statements: readonly Statement[], source: SourceText): number | undefined {
  for (const node of statements) {
    let offset: number | undefined;
    if (node.kind === 'print') offset = node.offset;
    else if (node.kind === 'if') {
      offset = firstOutput([...node.branches.flatMap(({ body }) => body), ...node.otherwise], source);
    } else if (node.kind === 'for' || node.kind === 'with') offset = firstOutput(node.body, source);
    else if (node.kind === 'text') {
      const text = source.text.slice(node.offset, node.end);
      BLANK.lastIndex = 0;
      const { length } = BLANK.exec(text)?.[0] ?? '';
      // A comment that holds a tag is split into several statements, and hides whatever comes next.
      if (text.startsWith('<!--', length)) return undefined;
      if (length < text.length) offset = node.offset + length;
    }
    if (offset !== undefined) return offset;
  }
  return undefined;
}

/** The offset of text that follows an unconditional `extends` and stands in no block. */
export function findDroppedText(statements: readonly Statement[], source: SourceText): number | undefined {
  const index = statements.findIndex(({ kind }) => kind === 'extends');
  return index < 0 ? undefined : firstOutput(statements.slice(index + 1), source);
}

/** The author cannot edit `child`, so where its block finds no place, the slip is in the author's parent. */
function reviewParents(child: Template, parents: readonly Template[], sink: SuspicionSink): void {
  if (!parents.some(({ isReviewed }) => isReviewed)) return;
  const unplaced = [...child.blocks].filter(
    ([name, { isNested }]) => !isNested && !parents.some(({ blocks }) => blocks.has(name)),
  );
  for (const { blocks, source } of parents.filter(({ isReviewed }) => isReviewed)) {
    for (const [name, { position }] of blocks) {
      const meant = findResemblance(
        name,
        unplaced.map(([other]) => other),
      );
      if (meant?.kind !== 'typo') continue;
      const message = `The theme's templates have no block ${quote(name)} to show here. Did you mean ${quote(meant.name)}?`;
      const finding = diagnostic('never-shown', message, locate(position), { subject: name });
      sink.suspect(source.path, `block ${name}`, { ...finding, severity: 'error' });
    }
  }
}

/** Reports what `child` holds in vain. `parents` are the templates above it, which have all run. */
export function reviewInheritance(child: Template, parents: readonly Template[], render: Render): void {
  const sink = render.names?.sink;
  if (!sink) return;
  if (!child.isReviewed) {
    reviewParents(child, parents, sink);
    return;
  }
  const { source, droppedText } = child;
  if (droppedText !== undefined) {
    const message = 'This stands outside any block of a template that extends another, so it is never shown.';
    const at = locate({ source, offset: droppedText });
    render.settings.report?.(diagnostic('never-shown', `${message} Move it into a block.`, at));
  }
  for (const [name, block] of child.blocks) {
    if (block.isNested || block.isEmpty) continue;
    // The parent may differ from page to page, so one page that has a place for the block is enough.
    const key = `block ${name}`;
    if (render.shownBlocks.has(block) || parents.some(({ blocks }) => blocks.has(name))) {
      sink.clearSuspicion(source.path, key);
      continue;
    }
    const names = [...new Set(parents.flatMap(({ blocks }) => [...blocks.keys()]))];
    const way =
      didYouMean(name, names) || (names.length > 0 ? ` They have ${names.join(', ')}.` : ' They have no blocks.');
    const message = `The templates that this one extends have no block ${quote(name)}, so it is never shown.${way}`;
    const finding = diagnostic('never-shown', message, locate(block.position), { subject: name });
    sink.suspect(source.path, key, findResemblance(name, names) ? { ...finding, severity: 'error' } : finding);
  }
}
