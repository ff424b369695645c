import { CODES } from '../../diagnostics/codes/index.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Settings } from '../../settings/settings.js';

/** A fault that no rule, pattern or baseline can let pass, because a page is missing or incomplete. */
export function isFatal({ code, severity }: Diagnostic): boolean {
  const definition = CODES.get(code);
  return definition ? definition.fatal === true : severity === 'error';
}

export function withLevels<Found extends Diagnostic>(diagnostics: readonly Found[], rules: Settings['rules']): Found[] {
  return diagnostics.flatMap((found) => {
    const level = rules[found.code];
    if (level === undefined) return [found];
    return level === 'off' ? [] : [{ ...found, severity: level }];
  });
}
