// Finds the variables that are set and never read. A clone with such a slip silently shows the default in its place.
import { diagnostic, formatLocation, type Location } from '../../diagnostics/diagnostic.js';
import { misspeltFrom } from '../../diagnostics/misspelling.js';
import { locationAt } from '../../diagnostics/source-text.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import type { ProjectData, VariableUsage } from './project-data.js';

export function review(usages: readonly (VariableUsage | undefined)[], project: ProjectData, context: Context): void {
  // The part of a page that a fault left out may have read any variable.
  if (!project.isComplete || !usages.every((usage) => usage !== undefined)) return;
  // The original makes its own tag clouds from `tags`, so an old project has them whether or not it lists pages here.
  const read = new Set(['tags', ...usages.flatMap((usage) => usage.read)]);
  const advice = new Map<string, string>();
  const reported = new Set<string>();
  const warn = (name: string, at: Location): void => {
    if (reported.has(formatLocation(at))) return;
    reported.add(formatLocation(at));
    const way = advice.get(name) ?? (didYouMean(name, read) || ` Read it with v("${name}"), or remove it.`);
    advice.set(name, way);
    const message = `No page reads the variable ${quote(name)}, so this value is not shown anywhere.${way}`;
    context.report(diagnostic('unread-variable', message, at, { subject: name }));
  };

  const { projectText, globals, entries } = project;
  for (const variables of entries.values()) {
    for (const [name, { offset }] of variables) if (!read.has(name)) warn(name, locationAt(projectText, offset));
  }
  for (const [name, at] of usages.flatMap((usage) => usage.unreadLocals)) if (!read.has(name)) warn(name, at);
  // A global that nothing reads yet harms no page, unless it was meant to replace a built-in variable.
  const builtIn = [...read].filter((name) => !globals.has(name));
  for (const [name, { offset }] of globals) {
    if (!read.has(name) && misspeltFrom(name, builtIn) !== undefined) warn(name, locationAt(projectText, offset));
  }
}
