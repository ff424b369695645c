import type { Diagnostic } from '../diagnostics/diagnostic.js';

/** The flags that messages suggest, and what a workflow has in place of each. */
const IN_A_WORKFLOW: Readonly<Record<string, string>> = {
  '--cache-dir': 'is the input "cache-dir"',
  '--format': 'is the input "format"',
  '--markdown': 'is the input "markdown"',
  '--offline': 'is the input "offline: true"',
  '--out': 'is the input "out"',
  '--safe': 'is the input "safe: true", which pull_request_target always sets',
  '--update-baseline': 'has no input: run it on your own machine, and commit the baseline',
};

/**
 * Messages are written for the command line, so each flag that one names gets a line that gives its input. The message
 * itself is not rewritten, since it may quote a user's text that only looks like a flag.
 */
export function flagsAsInputs(diagnostics: readonly Diagnostic[]): string[] {
  const named = new Set(diagnostics.flatMap(({ message }) => message.match(/(?<=^| )--[a-z-]+/g) ?? []));
  return Object.entries(IN_A_WORKFLOW)
    .filter(([flag]) => named.has(flag))
    .map(([flag, meaning]) => `In a workflow, ${flag} ${meaning}.`);
}
