export type Severity = 'error' | 'warning' | 'notice';

export interface CodeDefinition {
  readonly severity: Severity;
  /** One sentence for the reference table and for SARIF. */
  readonly summary: string;
  /** The site cannot be built past this fault, so no rule or baseline may lower it. */
  readonly fatal?: true;
  /** Its `chain` holds stack frames, and not inclusions. */
  readonly hasStack?: true;
}

export type CodeTable = Readonly<Record<string, CodeDefinition>>;

export const fatal = (summary: string): CodeDefinition => ({ severity: 'error', summary, fatal: true });
export const error = (summary: string): CodeDefinition => ({ severity: 'error', summary });
export const warning = (summary: string): CodeDefinition => ({ severity: 'warning', summary });
export const notice = (summary: string): CodeDefinition => ({ severity: 'notice', summary });
